using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Times;

/// <summary>A clock without a date starts again at midnight, and a month without a year at New Year.</summary>
internal static class Rollover
{
    /// <summary>
    /// The times, with a period added wherever they start again; or a question, if that is not clear.
    /// </summary>
    public static double[] Undo(Table table, Column column, double[] times, double period, string periodName)
    {
        var others = table.Columns.Where(other => other.Index != column.Index);
        var unwound = Unwind(times, new int[times.Length], period)
            ?? Unwind(times, LabelFinder.Series(table, others).OfRow, period);
        if (unwound is not null)
        {
            if (!unwound.SequenceEqual(times))
            {
                table.File.Note($"Where {column} starts again, the next {periodName} was taken to begin.");
            }

            return unwound;
        }

        var options = table.File.Options;
        if (options.Time is not null)
        {
            return times;
        }

        var back = Enumerable.Range(1, times.Length - 1).First(row => times[row] < times[row - 1]);
        throw table.File.Ask(
            $"{table.Describe(table.Rows[back], column)}, which comes before the time above it, "
                + $"and nothing says whether a new {periodName} has begun.",
            [
                new(options with { Time = column.Name }, $"if all the rows belong to one {periodName}"),
                TimeQuestion.Stepping(options),
            ]
        );
    }

    /// <summary>Weeks 51, 52, 1, 2 become 51 to 54, and likewise months and days of the year. Others stay.</summary>
    public static double[] UndoNumbered(Table table, Column column, double[] times)
    {
        var period = TimeParts.PartOf(table, column) switch
        {
            TimePart.Month => 12,
            TimePart.Week => Math.Max(52, times.Max()),
            TimePart.DayOfYear => Math.Max(365, times.Max()),
            _ => 0,
        };
        var steps = ColumnOrder.Steps(period > 0 && table.File.Options.Time is null ? times : []);
        if (!steps.Any(step => step < 0) || Unwind(times, new int[times.Length], period) is not { } unwound)
        {
            return times;
        }

        // The step over New Year must be like the others.
        if (steps.Any(step => step < 0 && step + period > steps.Max() + 1))
        {
            return times;
        }

        table.File.Note(
            $"Where {column} starts again, the next year was taken to begin. "
                + $"If it does not, give {table.File.Spell(table.File.Options with { Time = column.Name })}."
        );
        return unwound;
    }

    private static double[]? Unwind(double[] times, int[] series, double period)
    {
        var unwound = new double[times.Length];
        var runs = new Dictionary<int, (double First, double Last, double Added)>();
        foreach (var (row, time) in times.Index())
        {
            var (first, last, added) = runs.GetValueOrDefault(series[row], (time, time, 0));

            // A short step back is a row out of order, and a return to the start may be a replicate.
            if (time < last && (last - time <= period / 2 || (time == first && added == 0)))
            {
                return null;
            }

            added += time < last ? period : 0;
            runs[series[row]] = (first, time, added);
            unwound[row] = time + added;
        }

        return unwound;
    }
}
