using System.Text.RegularExpressions;
using PopDyn.Data;
using PopDyn.Data.Reading;
using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;
using PopDyn.Reporting;

namespace PopDyn.Demography.Tables;

/// <summary>Brings a life table's ages to the form that it needs: from 0, in equal steps.</summary>
internal static partial class AgeClasses
{
    /// <summary>
    /// Ages such as 0.333 and 0.667 are rounded, so they may miss their places by this share of a step.
    /// </summary>
    private const double RoundingOfAges = 1e-3;

    /// <summary>Replaces age classes such as 0–1, "under 1" and 13+ by the age at which they start.</summary>
    public static void KeepStarts(DataFile file)
    {
        var columns = Enumerable
            .Range(0, file.Width)
            .Where(c => file.Rows.Any(row => row[c].IsText && Vocabulary.IsAge(row[c].Text)))
            .DefaultIfEmpty(0)
            .ToHashSet();
        string? example = null;
        TableCell Start(TableCell cell, int c)
        {
            if (!columns.Contains(c) || cell.IsNumber || AgeClass().Match(cell.Text) is not { Success: true } match)
            {
                return cell;
            }

            example ??= cell.Text;
            return TableCell.From(match.Groups["start"].Success ? match.Groups["start"].Value : "0");
        }

        file.Replace(file.Rows.Select(row => row.Change(Start)));
        if (example is not null)
        {
            file.Note($"Read an age class such as {example} as the age at which it starts.");
        }
    }

    /// <summary>
    /// The schedule with the step of its ages, which are in order; or with the step that the user gave.
    /// </summary>
    public static AgeSchedule InEqualSteps(Table table, Column age, double[] ages, AgeSchedule schedule)
    {
        if (ages[0] != 0)
        {
            throw table.BadCell(table.Rows[0], age, ", but a life table starts at birth. Count the ages from 0.");
        }

        var gaps = ColumnOrder.Steps(ages);
        if (Array.IndexOf(gaps, 0) is >= 0 and var repeated)
        {
            throw table.BadCell(table.Rows[repeated + 1], age, ", as another row does. Give each age once.");
        }

        var options = table.File.Options;
        var step = options.AgeStep ?? gaps.FirstOrDefault(1);
        var uneven = Enumerable.Range(0, ages.Length).FirstOrDefault(x => !IsAt(ages[x], x, step), -1);
        if (uneven < 0)
        {
            return schedule with { AgeStep = step };
        }

        if (options.AgeStep is not null)
        {
            return Joined(table.File, ages, schedule, step);
        }

        throw table.File.Ask(
            $"{table.Describe(table.Rows[uneven], age)}, but the ages must rise in equal steps, "
                + $"so {Words.Number(uneven * step)} should come next.",
            new[] { gaps.Max(), ages[uneven] }
                .Distinct()
                .Select(wide => new Offer(
                    options with
                    {
                        AgeStep = wide,
                    },
                    "to join the classes into ones of that width"
                )),
            "Add the missing age."
        );
    }

    private static bool IsAt(double age, int steps, double step) =>
        Math.Abs(age - (steps * step)) <= RoundingOfAges * step;

    /// <summary>Births are weighted by survivors, so that the net reproductive rate stays as it was.</summary>
    private static AgeSchedule Joined(DataFile file, double[] ages, AgeSchedule schedule, double step)
    {
        var alive = (double[])schedule.Counts.Clone();
        for (var x = alive.Length - 2; schedule.AreDeaths && x >= 0; x--)
        {
            alive[x] += alive[x + 1];
        }

        var survivors = new List<double>();
        var births = new List<double>();
        foreach (var (x, age) in ages.Index())
        {
            if (IsAt(age, survivors.Count, step))
            {
                survivors.Add(alive[x]);
                births.Add(0);
            }
            else if (age > survivors.Count * step)
            {
                throw file.Error(
                    $"classes of width {Words.Number(step)} need a row for age {Words.Number(survivors.Count * step)}."
                );
            }

            if (x > 0 && alive[x] > alive[x - 1])
            {
                throw file.Error($"the survivors rise at age {Words.Number(age)}, but a cohort can only shrink.");
            }

            births[^1] += alive[x] > 0 ? alive[x] / survivors[^1] * (schedule.Births?[x] ?? 0) : 0;
        }

        file.Note(
            $"Joined the ages into classes of width {Words.Number(step)}."
                + (schedule.Births is null ? "" : " A row's births were taken to be those of its whole class.")
        );
        return new([.. survivors], AreDeaths: false, schedule.Births is null ? null : [.. births], step);
    }

    [GeneratedRegex(
        """
            ^(?: (?:>=?|≥)? \ ? (?<start>[0-9]{1,3}(?:[.,][0-9]+)?) (?:\ \p{L}{1,6})?? \ ?
                 (?: \+ | (?<=^[>≥].*)
                   | (?:[-–—]|to|a|à|bis) \ ? [0-9]{1,3}(?:[.,][0-9]+)? (?:\ \p{L}+)?
                   | (?:and|or|y|e|o|ou|et|und|en|&) \x20
                     (?:over|older|above|more|up|m[aá]s|mais|plus|più|oltre|mehr|älter|ouder|\+) )
               | (?:<|under|less\ than|menos\ de|moins\ de|unter) \ ? [15] (?:\ \p{L}+)? )$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex AgeClass();
}
