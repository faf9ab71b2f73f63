using PopDyn.Data.Reading;
using PopDyn.Data.Reading.Formats;
using PopDyn.Data.Reading.Series;
using PopDyn.Tests.Stopping;

namespace PopDyn.Tests.Data.Reading;

public class StoppedReadingTests
{
    [Fact]
    public void Reading_a_large_file_stops()
    {
        var rows = Enumerable.Range(0, 1_500_000).Select(day => $"{day},1.5,2.5,3.5,4.5\n");
        var text = "day,a,b,c,d\n" + string.Concat(rows);

        Files.Read(text, path =>
        {
            Stoppable.AssertStops(() => PopDyn.Data.Observations.Read(path));
            return path;
        });
    }

    [Fact]
    public void The_passes_over_a_table_stop_once_its_file_is_read()
    {
        var file = Files.Read("day,n\n0,1\n1,2\n", path => DataFile.Open(path, new()));

        StopAlready.AssertStops(() => SeriesReader.Read(file));
    }

    [Fact]
    public void A_workbook_that_was_stopped_is_not_called_damaged()
    {
        var workbook = Files.Workbook(
            (
                "counts",
                [
                    ["day", "n"],
                    [0, 1],
                    [1, 2],
                ]
            )
        );
        var file = Files.Read(workbook, path => DataFile.Open(path, new()));

        StopAlready.AssertStops(() =>
        {
            Workbook.Read(workbook, file);
            return file;
        });
    }
}
