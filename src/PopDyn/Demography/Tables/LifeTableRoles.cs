using PopDyn.Data;
using PopDyn.Data.Reading;
using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Demography.Tables;

/// <summary>How a column tells the fate of a cohort.</summary>
internal enum CountKind
{
    Survivors,
    Deaths,
    Survival,
    Mortality,
}

/// <summary>
/// Finds what a life table's columns are. A name suggests a role, and arithmetic checks it, because books use "sx" and
/// "mx" for different things. The rows are in order of age.
/// </summary>
internal sealed class LifeTableRoles(Table table, Column[] columns, Column? age)
{
    /// <summary>Printed tables are rounded, so numbers that differ by this share agree.</summary>
    private const double Rounding = 0.03;

    /// <summary>The oldest ages have few survivors and erratic rates, so this share of the rows must agree.</summary>
    private const double AgreeingShare = 0.8;

    /// <summary>Demographers start a table with at least so many.</summary>
    private const double LargeCohort = 1000;

    private const int MostOffered = 3;

    private static readonly HashSet<string> Alive = Vocabulary.Set(
        "alive living survivors surviving sx nx vivos sobreviventes supervivientes vivants survivants "
            + "lebende uberlebende"
    );
    private static readonly HashSet<string> Survivorship = Vocabulary.Set("lx l survivorship");
    private static readonly HashSet<string> Letters = Vocabulary.Set("s");
    private static readonly HashSet<string> Survival = Vocabulary.Set("sx s px p survival survivalrate");
    private static readonly HashSet<string> Mortality = Vocabulary.Set("qx nqx");
    private static readonly HashSet<string> Deaths = Vocabulary.Set(
        "deaths death dead died dying dx ndx d mortes obitos muertes muertos defunciones deces morts tote gestorbene"
    );
    private static readonly HashSet<string> Births = Vocabulary.Set(
        "births birth bx b mx m fx fecundity fertility offspring daughters fecundidade fecundidad fecondite "
            + "nascimentos nacimientos naissances geburten"
    );
    private static readonly HashSet<string> Fillers = Vocabulary.Set(
        "number no n of at age x per female individual individuals proportion count"
    );

    private ReadOptions Options => table.File.Options;

    public static bool AreNamedIn(Row row) =>
        row.Cells.Any(cell => cell.IsText && (HasRole(Heading.Parse(cell.Text)) || Vocabulary.IsAge(cell.Text)));

    public static bool HasRole(Heading name) =>
        new[] { Alive, Survivorship, Survival, Mortality, Deaths, Births }.Any(names => Means(name, names));

    public static Column? AgeIn(Table table, IReadOnlyList<Column> columns)
    {
        var options = table.File.Options;
        if (options.Age is { } given)
        {
            return table.Find(given);
        }

        var named = columns.Where(column => column.IsNamed && Vocabulary.IsAge(column.Name)).ToArray();
        if (named.Length > 1)
        {
            throw AskWhich(table, named, "the age", name => options with { Age = name });
        }

        Column[] taken =
        [
            .. new[] { options.Alive, options.Deaths, options.Survival, options.Births }
                .OfType<string>()
                .Select(table.Find),
        ];
        var free = columns
            .Except(taken)
            .Where(column => !HasRole(column.Heading) && !Means(column.Heading, Letters))
            .ToArray();
        var possible = free.Where(column =>
            Vocabulary.TimeRank(column.Name) > 0 || (column == columns[0] && column.IsNumeric)
        );

        // The year in which a cohort was studied is no age.
        return named.FirstOrDefault()
            ?? possible
                .Concat(free)
                .FirstOrDefault(column =>
                    table.Numbers(column).FirstOrDefault(1) == 0 && (possible.Contains(column) || table.IsEven(column))
                )
            ?? possible.FirstOrDefault(column => columns.Count > 1);
    }

    public (Column Counts, CountKind Kind, Column? Births) Find()
    {
        var (counts, kind) =
            Options.Alive is { } alive ? (table.Find(alive), CountKind.Survivors)
            : Options.Deaths is { } deaths ? (table.Find(deaths), CountKind.Deaths)
            : Options.Survival is { } survival ? (table.Find(survival), CountKind.Survival)
            : FindCounts();
        return (counts, kind, Options.Births is { } births ? table.Find(births) : FindBirths(counts, kind));
    }

    // "proportion surviving to age x (lx)" has its symbol in brackets, where "length (m)" has a unit.
    private static bool Means(Heading heading, HashSet<string> meanings) =>
        Means(heading.Name, meanings)
        || (heading.Unit is { } symbol && Heading.Key(symbol) is [_, 'x'] key && meanings.Contains(key));

    private static bool Means(string name, HashSet<string> meanings) =>
        meanings.Contains(Heading.Key(name))
        || (Heading.WordsIn(name).Except(Fillers).ToArray() is [_, ..] words && words.All(meanings.Contains));

    private static InvalidDataException AskWhich(
        Table table,
        Column[] several,
        string role,
        Func<string, ReadOptions> naming
    ) =>
        table.File.Ask(
            $"{Heading.List(several.Select(column => column.Heading))} could each be {role}.",
            several.Select(column => new Offer(naming(column.Name), "for that column"))
        );

    private static bool Agree(double one, double other) => Math.Abs(one - other) <= Rounding * Math.Max(one, other);

    private static bool Mostly(IEnumerable<bool> tests) =>
        tests.ToArray() is [_, ..] all && all.Count(passed => passed) >= AgreeingShare * all.Length;

    private Column[] Called(HashSet<string> meanings) =>
        Array.FindAll(columns, column => column.IsNamed && column.Values > 0 && Means(column.Heading, meanings));

    private double[] Values(Column column) =>
        [.. table.CellsOf(column).Select(cell => NumberText.IsPercentage(cell.Text) ? cell.Rough / 100 : cell.Rough)];

    /// <summary>Survivors start with the whole cohort, and never rise.</summary>
    // As percentages, survivors start at 100.
    private bool CanBeSurvivors(Column column) =>
        Values(column) is [>= 1 and var first, ..] values
        && (first == 100 || !$"{column.Heading}".Contains('%'))
        && !ColumnOrder.Steps(values).Any(step => step > 0);

    private (Column Counts, CountKind Kind) FindCounts()
    {
        Column? One(Column[] several, string role, Func<string, ReadOptions> naming)
        {
            // Lx, with a capital, is the time lived within a class.
            var small = Array.FindAll(several, column =>
                column.Name.StartsWith('l') && Heading.Key(column.Name) is "l" or "lx"
            );
            var lx = small.Length == 1 ? small : Array.FindAll(several, column => column.Name == "lx");
            return several.Length < 2 ? several.FirstOrDefault()
                : lx is [var only] ? only
                : throw AskWhich(table, several, role, naming);
        }

        var lx = Called(Survivorship);
        var named = Called(Alive);
        var living = Array.FindAll(named, column =>
            CanBeSurvivors(column) && !lx.Any(other => IsRatioOf(column, other))
        );
        var survivors = One(living, "the survivors", name => Options with { Alive = name })
            ?? One(lx, "the survivors", name => Options with { Alive = name });
        if (
            living is [var symbol]
            && Heading.Key(symbol.Name) is "sx" or "nx"
            && lx is [var other]
            && CanBeSurvivors(other)
            && !IsMultipleOf(symbol, other)
        )
        {
            throw AskWhich(table, [other, symbol], "the survivors", name => Options with { Alive = name });
        }

        if (
            survivors is not null
            && !(living.Contains(survivors) && Called(Deaths) is [var dx] && IsSurvivalOfDeaths(survivors, dx))
        )
        {
            return (survivors, CountKind.Survivors);
        }

        if (Called(Letters).Where(CanBeSurvivors).ToArray() is [var letter] && Called(Deaths).Length == 0)
        {
            return (letter, CountKind.Survivors);
        }

        if (One(Called(Deaths), "the deaths", name => Options with { Deaths = name }) is { } deaths)
        {
            return (deaths, CountKind.Deaths);
        }

        if (named.Length == 0 && Called(Mortality) is [var qx] && Values(qx).All(chance => !(chance > 1)))
        {
            return (qx, CountKind.Mortality);
        }

        return named is [var misfit] && Values(misfit)[0] >= 1 && !Means(misfit.Heading, Survival)
            ? (misfit, CountKind.Survivors)
            : throw AskWhatTheyAre(named);
    }

    /// <summary>
    /// Whether a column is the share, or percentage, of the other that is left one age later or earlier.
    /// </summary>
    private bool IsRatioOf(Column ratio, Column survivors) => IsRatioOf(Values(ratio), Values(survivors));

    private static bool IsRatioOf(double[] ratios, double[] alive)
    {
        var ages = Enumerable.Range(0, alive.Length - 1).Where(x => alive[x] > 0).ToArray();
        bool Fits(int shift, double whole) =>
            Mostly(ages.Select(x => Agree(ratios[x + shift] / whole, alive[x + 1] / alive[x])));
        return !IsMultipleOf(ratios, alive) && (Fits(0, 1) || Fits(0, 100) || Fits(1, 1) || Fits(1, 100));
    }

    private bool IsSurvivalOfDeaths(Column ratio, Column deaths) =>
        IsRatioOf(Values(ratio), AliveFrom(deaths, CountKind.Deaths));

    private bool IsMultipleOf(Column counts, Column survivors) => IsMultipleOf(Values(counts), Values(survivors));

    // Small values of lx are printed with few digits, so the difference is measured against the whole cohort.
    private static bool IsMultipleOf(double[] counts, double[] alive) =>
        counts.Zip(alive).All(pair => !(Math.Abs((pair.First / counts[0]) - (pair.Second / alive[0])) > Rounding));

    private InvalidDataException AskWhatTheyAre(Column[] misfits)
    {
        var unknown = columns
            .Where(column =>
                column.IsNumeric && !Means(column.Heading, Births) && !table.IsConstant(column)
                || misfits.Contains(column)
            )
            .OrderBy(column => !misfits.Contains(column) && !Means(column.Heading, Survival))
            .ThenBy(column => !CanBeSurvivors(column))
            .Take(MostOffered);
        IEnumerable<Offer> Meanings(Column column)
        {
            var areChances = Values(column).All(value => !(value > 1));
            if (CanBeSurvivors(column))
            {
                yield return new(Options with { Alive = column.Name }, "if it counts those alive at each age");
            }

            if (Means(column.Heading, Survival) || (areChances && Heading.Key(column.Name) is not ("qx" or "q")))
            {
                yield return new(Options with { Survival = column.Name }, "if it is the chance of surviving each age");
            }

            var isCalledAlive = Heading.WordsIn(column.Name).Any(word => word is "lx" or "alive" or "survivors");
            if (!Means(column.Heading, Survival) && !isCalledAlive && (!areChances || Agree(Values(column).Sum(), 1)))
            {
                yield return new(Options with { Deaths = column.Name }, "if it counts those that die at each age");
            }
        }

        string Fault(Column column) =>
            Values(column)[0] < 1 ? $"starts at {table.Rows[0][column.Index].Text}" : "rises with age";

        return table.File.Ask(
            misfits is [var misfit, ..]
                ? $"{misfit} cannot be the survivors: it {Fault(misfit)}."
                : $"none of {Heading.List(columns.Select(column => column.Heading))} "
                    + "is called \"alive\", \"lx\" or \"deaths\".",
            unknown.SelectMany(Meanings),
            "A life table needs the number alive, or the deaths, at each age."
        );
    }

    private double[] AliveFrom(Column counts, CountKind kind)
    {
        var values = Values(counts);
        var alive = (double[])values.Clone();
        var whole = values.Any(value => value > 1) ? 100 : 1;
        for (var x = alive.Length - 2; kind == CountKind.Deaths && x >= 0; x--)
        {
            alive[x] += alive[x + 1];
        }

        for (var x = 0; kind is CountKind.Survival or CountKind.Mortality && x < alive.Length; x++)
        {
            alive[x] =
                x == 0 ? 1 : alive[x - 1] * (kind == CountKind.Survival ? values[x - 1] / whole : 1 - values[x - 1]);
        }

        return alive;
    }

    private Column? FindBirths(Column counts, CountKind kind)
    {
        var alive = AliveFrom(counts, kind);
        var named = columns
            .Where(column => column.IsNamed && column != counts && Means(column.Heading, Births))
            .ToList();
        foreach (
            var rate in named.FindAll(column => Heading.Key(column.Name) is "mx" or "m" && IsDeathRate(column, alive))
        )
        {
            named.Remove(rate);
            table.File.Note(
                $"{rate} agrees with the deaths, so it is the death rate. "
                    + $"If it is the births, give {table.File.Spell(Options with { Births = rate.Name })}."
            );
        }

        // Fx is often the whole cohort's offspring.
        bool IsTotalOf(Column total, Column each) =>
            Values(total).Zip(Values(each), alive).All(row => Agree(row.First, row.Second * row.Third));
        Column[] rates =
        [
            .. named.Where(total =>
                !named.Exists(each => each != total && IsTotalOf(total, each) && !IsTotalOf(each, total))
            ),
        ];
        return rates.Length < 2
            ? rates.FirstOrDefault()
            : throw AskWhich(table, rates, "the births", name => Options with { Births = name });
    }

    /// <summary>
    /// Deaths over time lived lie between deaths over those who enter a class and over those who leave it.
    /// </summary>
    private bool IsDeathRate(Column column, double[] alive)
    {
        var rates = Values(column);
        var widths = age is null ? null : ColumnOrder.Steps(Values(age));
        bool Fits(int x, double whole)
        {
            var dying = (alive[x] - alive[x + 1]) / (widths?[x] ?? 1);
            var rate = rates[x] / whole;

            // Where counts are whole, each may be half an individual out.
            var slack = alive[0] >= LargeCohort ? 1 / (widths?[x] ?? 1) : 0;
            return rate >= (1 - Rounding) * (dying - slack) / alive[x]
                && rate <= (1 + Rounding) * (dying + slack) / alive[x + 1];
        }

        // Without a demographer's other columns beside it, the rate must also be near that of an even loss.
        var isDemographers =
            alive[0] >= LargeCohort
            || columns.Any(other => other.Name is "Lx" or "ax" or "Tx" || Means(other.Heading, Mortality));
        bool IsNear(int x, double whole)
        {
            var width = widths?[x] ?? 1;
            var linear = 2 * (alive[x] - alive[x + 1]) / (alive[x] + alive[x + 1]) / width;
            var exponential = Math.Log(alive[x] / alive[x + 1]) / width;
            return isDemographers || Agree(rates[x] / whole, linear) || Agree(rates[x] / whole, exponential);
        }

        var ages = Enumerable.Range(0, alive.Length - 1).Where(x => alive[x + 1] > 0).ToArray();
        bool FitsAll(double whole) => Mostly(ages.Select(x => Fits(x, whole) && IsNear(x, whole)));
        return rates[0] > 0 && (FitsAll(1) || FitsAll(1000));
    }
}
