using System.Text.RegularExpressions;
using PopDyn.Data;
using PopDyn.Data.Reading;
using PopDyn.Reporting;

namespace PopDyn.Demography.Tables;

/// <summary>The names of a life table's columns, where the user has given them.</summary>
internal sealed record LifeTableOptions(
    string? Age = null,
    string? Alive = null,
    string? Deaths = null,
    string? Births = null
);

/// <summary>Reads a file's table as the survivors or deaths, and perhaps the births, at each age.</summary>
internal static partial class LifeTableReader
{
    /// <summary>
    /// Ages such as 0.333 and 0.667 are rounded, so they may miss their places by this share of a step.
    /// </summary>
    private const double RoundingOfAges = 1e-3;

    private static readonly HashSet<string> Alive = Vocabulary.Set(
        "alive living survivors surviving sx nx vivos sobreviventes supervivientes vivants survivants lebende"
    );
    private static readonly HashSet<string> Survivorship = Vocabulary.Set("lx l survivorship");
    private static readonly HashSet<string> Deaths = Vocabulary.Set(
        "deaths death dead died dying dx d mortes obitos muertes muertos deces morts tote"
    );
    private static readonly HashSet<string> Births = Vocabulary.Set(
        "births birth bx b mx m fx fecundity fertility offspring daughters fecundidade fecundidad fecondite "
            + "nascimentos nacimientos naissances geburten"
    );

    private static readonly HashSet<string> Fillers = Vocabulary.Set(
        "number no n of at age x per female individual individuals proportion count"
    );

    public static (double[] Counts, bool AreDeaths, double[]? Births, double AgeStep) Read(
        DataFile file,
        LifeTableOptions options
    )
    {
        if (options is { Alive: not null, Deaths: not null })
        {
            throw new ArgumentException(
                "Name the column of those alive or the column of deaths, not both: each follows from the other."
            );
        }

        StartOfAgeClasses(file);
        SeriesLayouts.LiftUnits(file);
        var table = WideTable.FindUpright(file);
        var columns = table.CheckedColumns();
        Column? Pick(string option, string? given, Func<string, bool> answers) =>
            given is not null
                ? table.Find(given)
                : columns.Where(column => column.IsNamed && answers(column.Name)).ToArray() switch
                {
                    [] => null,
                    [var only] => only,
                    var several => several.FirstOrDefault(column => column.Name == "lx")
                        ?? throw file.Error(
                            $"{Heading.List(several.Select(column => column.Heading))} could each be the "
                                + $"column meant by \"{option}\". "
                                + $"Say which, as in {DataFile.Option(option, several[0].ToString())}."
                        ),
                };

        var alive = options.Deaths is not null
            ? null
            : Pick("alive", options.Alive, Means(Alive)) ?? Pick("alive", null, Means(Survivorship));
        var counts = alive
            ?? Pick("deaths", options.Deaths, Means(Deaths))
            ?? throw file.Error(
                $"none of {Heading.List(columns.Select(column => column.Heading))} is called \"alive\", \"lx\" or "
                    + "\"deaths\". Say what the numbers are, "
                    + $"as in {DataFile.Option("alive", columns[^1].ToString())} or "
                    + $"{DataFile.Option("deaths", columns[^1].ToString())}."
            );
        var births = Pick("births", options.Births, Means(Births));
        var age = Pick("age", options.Age, Vocabulary.IsAge)
            ?? columns.FirstOrDefault(column =>
                column != counts
                && column != births
                && (Vocabulary.TimeRank(column.Name) > 0 || (column == columns[0] && column.IsNumeric))
            );

        Column[] used = [.. new[] { age, counts, births }.OfType<Column>()];
        file.Note(
            $"Read {counts} as {(alive is null ? "deaths" : "survivors")}"
                + (births is null ? "" : $" and {births} as births for each individual")
                + (age is null ? ", with the rows as ages 0, 1, 2 and so on." : $", with {age} as the age.")
        );
        if (columns.Except(used).ToArray() is [_, ..] unused)
        {
            file.Note($"Did not use {Heading.List(unused.Select(column => column.Heading))}.");
        }

        var numbers = new NumberReader(table, used);
        var ages = age is null
            ? [.. table.Rows.Select((_, x) => (double)x)]
            : numbers.ReadComplete(age, "Every row needs an age.");
        var order = Enumerable.Range(0, ages.Length).OrderBy(row => ages[row]).ToArray();
        double[] ByAge(double[] values) => Array.ConvertAll(order, row => values[row]);
        return (
            ByAge(numbers.ReadComplete(counts, "A life table needs a number at every age.")),
            alive is null,
            births is null ? null : ByAge(numbers.ReadComplete(births, "Write 0 for an age without births.")),
            age is null ? 1 : Step(table, age, ByAge(ages), order)
        );
    }

    private static Func<string, bool> Means(HashSet<string> meanings) =>
        name =>
            meanings.Contains(Heading.Key(name))
            || (Heading.WordsIn(name).Except(Fillers).ToArray() is [_, ..] words && words.All(meanings.Contains));

    private static double Step(Table table, Column age, double[] ages, int[] order)
    {
        if (ages[0] != 0)
        {
            throw table.BadCell(
                table.Rows[order[0]],
                age,
                ", but a life table starts at birth. Count the ages from 0."
            );
        }

        var step = ages.Length > 1 ? ages[1] : 1;
        for (var x = 1; x < ages.Length; x++)
        {
            if (step == 0 || Math.Abs(ages[x] - (x * step)) > RoundingOfAges * step)
            {
                throw table.BadCell(
                    table.Rows[order[x]],
                    age,
                    ages[x] == ages[x - 1]
                        ? ", as another row does. Give each age once."
                        : $", but the ages must rise in equal steps, so {Words.Number(x * step)} should come next. "
                            + "Add the missing age, or join age classes to make them equal."
                );
            }
        }

        return step;
    }

    /// <summary>Replaces age classes such as 0–1 and 13+ by the age at which they start.</summary>
    private static void StartOfAgeClasses(DataFile file)
    {
        var columns = Enumerable
            .Range(0, file.Width)
            .Where(c => file.Rows.Any(row => row[c].IsText && Vocabulary.IsAge(row[c].Text)))
            .DefaultIfEmpty(0);
        var classes = (
            from c in columns
            from row in file.Rows
            let match = AgeClass().Match(row[c].Text)
            where match.Success
            select (row, c, match)
        ).ToArray();
        foreach (var (row, c, match) in classes)
        {
            row.Cells[c] = TableCell.From(match.Groups[1].Value);
        }

        if (classes.Length > 0)
        {
            file.Note($"Read an age class such as {classes[0].match.Value} as the age at which it starts.");
        }
    }

    [GeneratedRegex(@"^([0-9]{1,3}(?:[.,][0-9]+)?) ?(?:\+|(?:[-–—]|to) ?[0-9]{1,3}(?:[.,][0-9]+)?)$")]
    private static partial Regex AgeClass();
}
