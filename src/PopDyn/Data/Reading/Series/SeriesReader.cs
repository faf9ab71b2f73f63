using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;
using PopDyn.Reporting;

namespace PopDyn.Data.Reading.Series;

/// <summary>Reads a file's table as observations through time.</summary>
internal static class SeriesReader
{
    public static Observations Read(string path, ReadOptions options) => Adviser.Read(path, options, Read);

    public static Observations Read(DataFile file)
    {
        HeaderTimes.JoinYearsAbove(file);
        var lifted = CellUnits.Lift(file);
        var table = TableFinder.Find(file, block => block.MayRunInTime);
        var found = TimesAcross.Find(table) is { } across ? WideSeries.Read(across) : UprightSeries.Read(table, lifted);
        NoteOddities(file, found);
        var observations = file.Checked(() =>
            new Observations(found.Time.Heading, found.Time.Values, found.Headings, found.Values, file.Notes, null)
        );
        return file.Options.Average is null ? observations : observations.Average();
    }

    private static void NoteOddities(DataFile file, Measurements found)
    {
        var times = found.Time.Values;
        if (times.Zip(times.Skip(1)).Any(pair => pair.First > pair.Second))
        {
            file.Note("Sorted the rows by time.");
        }

        if (times.Length - times.Distinct().Count() is > 0 and var repeats)
        {
            file.Note(
                file.Options.Average is { } replicates
                    ? $"Each value is a mean over \"{replicates}\", without those that are missing."
                    : $"{Words.Count(repeats, "row repeats", "rows repeat")} the time of another. All were kept."
            );
        }

        var coded = found
            .Headings.Zip(found.Values, (heading, column) => (heading, Code: MissingCode(column)))
            .Where(column => column.Code is not null);
        foreach (var columns in coded.GroupBy(column => column.Code!.Value, column => column.heading))
        {
            var code = TableCell.From(PlainCsv.Number(columns.Key));
            var missing = file.Options with { Missing = CellMarkings.Including(file.Options.Missing, [code]) };
            file.Note(
                $"{Heading.List(columns)} {(columns.Count() == 1 ? "holds" : "hold")} {Words.Number(columns.Key)}, "
                    + $"which was read as a number. If it stands for a missing value, give {file.Spell(missing)}."
            );
        }
    }

    private static double? MissingCode(double[] column) =>
        column.Where(value => value < 0).Distinct().Take(2).ToArray() is [var only] && CellMarkings.IsMissingCode(only)
            ? only
            : null;
}
