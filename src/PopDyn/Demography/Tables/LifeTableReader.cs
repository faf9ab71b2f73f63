using PopDyn.Data;
using PopDyn.Data.Reading;
using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Series;
using PopDyn.Data.Reading.Tables;
using PopDyn.Reporting;

namespace PopDyn.Demography.Tables;

/// <summary>The survivors or deaths, and perhaps the births, at ages that rise from 0 in equal steps.</summary>
internal sealed record AgeSchedule(double[] Counts, bool AreDeaths, double[]? Births, double AgeStep);

/// <summary>Reads a file's table as an <see cref="AgeSchedule"/>.</summary>
internal static class LifeTableReader
{
    public static AgeSchedule Read(DataFile file)
    {
        AgeClasses.KeepStarts(file);
        CellUnits.Lift(file);
        var table = TableFinder.Find(file, block =>
            block.Lead.Concat(block.Rows.Take(1)).Any(LifeTableRoles.AreNamedIn)
        );
        var hasAgesDown = table.Rows[0].First.IsValue || table.Columns.Any(column => Vocabulary.IsAge(column.Name));
        table = RowFilter.Apply(hasAgesDown ? table : TimesAcross.Find(table)?.Turned() ?? table);
        var columns = table.CheckedColumns();
        var age = LifeTableRoles.AgeIn(table, columns);
        if (age is not null)
        {
            CheckIsOneTable(table, columns, age);
            table = table.With(table.Rows.OrderBy(row => row[age.Index].Rough));
        }

        var (counts, kind, births) = new LifeTableRoles(table, [.. columns.Where(column => column != age)], age).Find();
        var step = file.Options.AgeStep ?? 1;
        Column[] used = [.. new[] { age, counts, births }.OfType<Column>()];
        file.Note(
            $"Read {counts} as {Meaning(kind)}"
                + (births is null ? "" : $" and {births} as births for each individual")
                + (
                    age is null
                        ? $", with the rows as ages 0, {Words.Number(step)}, {Words.Number(2 * step)} and so on."
                        : $", with {age} as the age."
                )
        );
        if (columns.Except(used).ToArray() is [_, ..] unused)
        {
            var mayBeBirths =
                births is null
                && unused is [{ IsNumeric: true } only]
                && !LifeTableRoles.HasRole(only.Heading)
                && !table.IsConstant(only);
            var advice = mayBeBirths
                ? $" If it is the births, give {file.Spell(file.Options with { Births = unused[0].Name })}."
                : "";
            file.Note($"Did not use {Heading.List(unused.Select(column => column.Heading))}.{advice}");
        }

        if (births is not null && kind == CountKind.Survivors)
        {
            // Where nobody is left, books leave the births out.
            bool IsMoot(Row row) =>
                row[counts.Index].Rough == 0 && row[births.Index] is { IsValue: false, IsText: false };
            table = table.With(
                table.Rows.Select(row => IsMoot(row) ? row.With(births.Index, CellMarkings.Nought) : row)
            );
        }

        var numbers = new NumberReader(table, used);
        var ages = age is null ? null : numbers.ReadComplete(age, "Every row needs an age.");
        if (ages is not null && ages.Zip(ages.Skip(1)).Any(pair => pair.First > pair.Second))
        {
            // The decimal mark has changed the order.
            table = table.With(table.Rows.Zip(ages).OrderBy(row => row.Second).Select(row => row.First));
            numbers = numbers.For(table);
            ages = [.. ages.Order()];
        }

        var values = numbers.ReadComplete(counts, "A life table needs a number at every age.");
        var schedule = new AgeSchedule(
            kind switch
            {
                CountKind.Survival => Survivorship(table, counts, values),
                CountKind.Mortality => Survivorship(table, counts, Array.ConvertAll(values, chance => 1 - chance)),
                _ => values,
            },
            kind == CountKind.Deaths,
            births is null ? null : numbers.ReadComplete(births, "Write 0 for an age without births."),
            step
        );
        schedule = ages is null ? schedule : AgeClasses.InEqualSteps(table, age!, ages, schedule);
        return schedule.Births?.Length < schedule.Counts.Length
            ? schedule with
            {
                Births = [.. schedule.Births, 0],
            }
            : schedule;
    }

    private static string Meaning(CountKind kind) =>
        kind switch
        {
            CountKind.Survivors => "survivors",
            CountKind.Deaths => "deaths",
            CountKind.Survival => "the chance of surviving each age",
            _ => "the chance of dying at each age",
        };

    /// <summary>Tables for several years, or both sexes, often stand one below another.</summary>
    private static void CheckIsOneTable(Table table, IReadOnlyList<Column> columns, Column age)
    {
        var others = columns.Where(column => column != age && !LifeTableRoles.HasRole(column.Heading)).ToArray();
        if (LabelFinder.Explaining(table, others, LabelCells.Groups(table, age)) is [_, ..] labels)
        {
            var choices = labels.Select(label => $"{label} ({RowFilter.Choices(table.CellsOf(label))})");
            throw table.File.Ask(
                $"the ages are repeated, because there is a life table for each {Words.List(choices)}. "
                    + "Which should be read?",
                [
                    new(
                        RowFilter.Like(table.Rows[0], labels, table.File.Options),
                        "for the first, or the like for another"
                    ),
                ]
            );
        }
    }

    /// <summary>lₓ from the chance, or the percentage, that survives each age. It has one age more.</summary>
    private static double[] Survivorship(Table table, Column column, double[] survival)
    {
        var whole = survival.Max() > 1 ? 100 : 1;
        if (Array.FindIndex(survival, chance => chance > whole) is >= 0 and var bad)
        {
            throw table.BadCell(table.Rows[bad], column, ", which is neither a chance nor a percentage.");
        }

        if (whole > 1)
        {
            table.File.Note($"Read {column} as percentages, because it goes above 1.");
        }

        var alive = new List<double> { 1 };
        foreach (var chance in survival)
        {
            alive.Add(alive[^1] * chance / whole);
        }

        return [.. alive];
    }
}
