using PopDyn.Reporting;

namespace PopDyn.Demography;

/// <summary>
/// The fate of a cohort, age by age from birth: how many are alive, and how many offspring each has. Position 0 of
/// every list is age 0. Any that are alive at the last age are taken to die before the next.
/// </summary>
public sealed partial class LifeTable : IReportable
{
    private const int MostAges = 2000;

    /// <summary>Products and sums of such numbers cannot overflow.</summary>
    private const double LargestValue = 1e100;

    private readonly double[] alive;
    private readonly double[]? births;
    private readonly string[] ageLabels;

    /// <summary>A life table from the number alive at each age.</summary>
    /// <param name="alive">Sₓ: how many of the cohort reach each age, from age 0.</param>
    /// <param name="births">
    /// bₓ: the offspring of one individual at each age (daughters, if only females are counted). May be left out.
    /// </param>
    /// <param name="ageStep">The time from one age to the next: 5 for ages 0, 5, 10 and so on.</param>
    public LifeTable(IReadOnlyList<double> alive, IReadOnlyList<double>? births = null, double ageStep = 1)
    {
        AgeStep = ageStep;
        this.alive = Checked(alive, "number alive", ageStep);
        this.births = births is null ? null : Checked(births, "number of births", ageStep);
        ageLabels = [.. this.alive.Select((_, x) => Words.Number(x * ageStep, 10))];
        if (alive[0] == 0)
        {
            throw new ArgumentException(
                "Nobody is alive at age 0. The first number must be the size of the cohort at birth."
            );
        }

        var rise = Enumerable.Range(1, alive.Count - 1).FirstOrDefault(x => alive[x] > alive[x - 1], -1);
        if (rise >= 0)
        {
            throw new ArgumentException(
                $"The survivors rise from {Words.Number(alive[rise - 1])} at age {ageLabels[rise - 1]} to "
                    + $"{Words.Number(alive[rise])} at age {ageLabels[rise]}, "
                    + "but a cohort can only shrink. Check those numbers; if they are deaths, use LifeTable.FromDeaths."
            );
        }

        if (births is not null && births.Count != alive.Count)
        {
            throw new ArgumentException(
                $"There are {Words.Count(alive.Count, "age")} but births for {births.Count}. "
                    + "Give births for every age, with 0 where there are none."
            );
        }
    }

    /// <summary>The time from one age to the next.</summary>
    public double AgeStep { get; }

    /// <summary>The ages x, from 0.</summary>
    public LabelledVector Ages => ByAge("x", alive.Select((_, x) => x * AgeStep));

    /// <summary>Sₓ: the number alive at each age.</summary>
    public LabelledVector Alive => ByAge("alive", alive);

    /// <summary>dₓ: the number that die between each age and the next.</summary>
    public LabelledVector Deaths => ByAge("deaths", alive.Select((count, x) => count - AliveAt(x + 1)), WhyCutShort());

    /// <summary>lₓ = Sₓ/S₀: the chance of living from birth to each age.</summary>
    public LabelledVector Survivorship => ByAge("survivorship lₓ", alive.Select(count => count / alive[0]));

    /// <summary>
    /// pₓ = Sₓ₊₁/Sₓ: the chance of living from each age to the next. The list covers the ages that somebody reaches.
    /// </summary>
    public LabelledVector Survival =>
        ByAge("survival pₓ", alive[..Reached].Select((count, x) => AliveAt(x + 1) / count), WhyCutShort());

    /// <summary>
    /// eₓ: the mean time still to live, at each age that somebody reaches; <c>[0]</c> is the life expectancy at birth.
    /// Deaths are taken to fall midway between two ages, so eₓ = (lₓ₊₁ + lₓ₊₂ + …)/lₓ + ½ steps of age.
    /// </summary>
    public LabelledVector LifeExpectancy =>
        ByAge(
            "life expectancy eₓ",
            alive[..Reached].Select((count, x) => (alive.Skip(x + 1).Sum() / count + 0.5) * AgeStep),
            WhyCutShort()
        );

    /// <summary>How many of the ages somebody reaches.</summary>
    internal int Reached => alive.Count(count => count > 0);

    /// <summary>
    /// A life table from the number that die at each age, as from a collection of skulls. Births and the step are as in
    /// the constructor.
    /// </summary>
    public static LifeTable FromDeaths(
        IReadOnlyList<double> deaths,
        IReadOnlyList<double>? births = null,
        double ageStep = 1
    )
    {
        var dying = Checked(deaths, "number of deaths", ageStep);
        var alive = new double[dying.Length + 1];
        for (var x = dying.Length - 1; x >= 0; x--)
        {
            alive[x] = alive[x + 1] + dying[x];
        }

        return births is null || births.Count == dying.Length
            ? new(alive, births is null ? null : [.. births, 0], ageStep)
            : throw new ArgumentException(
                $"There are deaths for {Words.Count(dying.Length, "age")} but births for {births.Count}. "
                    + "Give births for every age, with 0 where there are none."
            );
    }

    /// <summary>
    /// A life table from lₓ, which starts at 1 (or at 1000, as many books print it). Births and the step are as in the
    /// constructor.
    /// </summary>
    public static LifeTable FromSurvivorship(
        IReadOnlyList<double> survivorship,
        IReadOnlyList<double>? births = null,
        double ageStep = 1
    ) =>
        Checked(survivorship, "survivorship", ageStep)[0] >= 1
            ? new(survivorship, births, ageStep)
            : throw new ArgumentException(
                $"Survivorship starts at {Words.Number(survivorship[0])}, but everyone is alive at birth. "
                    + "Begin the list with 1, for age 0."
            );

    /// <inheritdoc/>
    public Report ToReport()
    {
        List<(string Header, LabelledVector Values)> columns =
        [
            ("alive Sₓ", Alive),
            ("survivorship lₓ", Survivorship),
            ("survival pₓ", Survival),
            ("life expectancy eₓ", LifeExpectancy),
        ];
        if (HasBirths)
        {
            columns.Add(("births bₓ", Births));
            columns.Add(("lₓbₓ", ByAge("lₓbₓ", Offspring)));
        }

        var report = Report
            .Empty.LongTable(["age x", .. columns.Select(column => column.Header)], alive.Length, x =>
                [
                    ageLabels[x],
                    .. columns.Select(column => x < column.Values.Count ? Words.Number(column.Values[x]) : "–"),
                ]
            )
            .Text(
                $"Life expectancy at birth is {Words.Number(LifeExpectancy[0])}, taking deaths to fall "
                    + "midway between two ages."
            );
        return (HasBirths ? report.Text(GrowthInWords()) : report).Caution(WhyCutShort()).Notes(Notes);
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    private double AliveAt(int x) => x < alive.Length ? alive[x] : 0;

    private LabelledVector ByAge(string title, IEnumerable<double> values, string? caution = null) =>
        new("age", ageLabels, title, values, caution);

    private string? WhyCutShort() =>
        alive[^1] == 0
            ? null
            : $"The table ends with {Words.Number(100 * alive[^1] / alive[0], 3)} % still alive at age "
                + $"{ageLabels[^1]}. They are taken to die before the next age; "
                + $"if they live longer, life expectancy{(HasBirths ? " and perhaps R₀ are" : " is")} too low.";

    private static double[] Checked(IReadOnlyList<double> values, string what, double ageStep)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (!double.IsFinite(ageStep) || ageStep <= 0)
        {
            throw new ArgumentException(
                $"The step from one age to the next must be a positive number, but it is {Words.Number(ageStep)}."
            );
        }

        if (values.Count is 0 or > MostAges)
        {
            throw new ArgumentException(
                $"A life table needs the {what} at 1 to {MostAges} ages, but there are {Words.Whole(values.Count)}."
            );
        }

        double[] copy = [.. values];
        var bad = Array.FindIndex(copy, value => !(value is >= 0 and <= LargestValue));
        return bad < 0
            ? copy
            : throw new ArgumentException(
                $"The {what} at age {Words.Number(bad * ageStep)} is {Words.Number(copy[bad])}. "
                    + "It must be a number from 0 to 10¹⁰⁰."
            );
    }
}
