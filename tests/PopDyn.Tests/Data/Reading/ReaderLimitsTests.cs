using System.Text;
using PopDyn.Data;
using PopDyn.Demography;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Data.Reading;

public sealed class ReaderLimitsTests
{
    [Fact]
    public void A_file_past_a_limit_is_refused()
    {
        AssertRefused(() => Series(new byte[50_000_001]), "50 MB");
        AssertRefused(() => Series(new string('\n', 2_000_002)), "2 000 000 rows");
        AssertRefused(() => Series(string.Join(',', Enumerable.Range(0, 2001))), "2000 columns");
        AssertRefused(() => Series(new string('7', 100_001)), "characters in a line");
    }

    [Fact]
    public void A_missing_file_names_the_folder_that_was_searched() =>
        Assert.Contains(
            Environment.CurrentDirectory,
            Assert.Throws<FileNotFoundException>(() => Observations.Read("no such file.csv")).Message
        );

    [FactWith(Needs.Slow)]
    public void A_million_rows_take_ten_times_the_memory_of_a_tenth_as_many()
    {
        static long Allocated(int rows)
        {
            var bytes = Encoding.UTF8.GetBytes(
                "day;n\n" + string.Concat(Enumerable.Range(0, rows).Select(row => $"{row};{row},5\n"))
            );
            var before = GC.GetAllocatedBytesForCurrentThread();
            var data = Series(bytes);
            Assert.Equal((rows, rows - 0.5), (data.Count, data["n"][^1]));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(1_000_000) / (double)Allocated(100_000), 5, 14);
    }

    [Fact]
    public void Any_jumble_is_read_or_refused_in_words()
    {
        string[] cells =
        [
            "",
            "",
            "0",
            "1",
            "2",
            "3",
            "1900",
            "1901",
            "4.5",
            "4,5",
            "1,234",
            "NA",
            "day",
            "age",
            "alive",
            "dx",
            "Total",
            "a",
            "b (g)",
            "#",
            "\"",
            "5%",
            "3 g",
            "0-1",
            "2020-01-02",
            "03/04/2020",
            "x: y",
            "-1",
            "day 1",
            "day 2",
            "year",
            "month",
            "Jan",
            "Feb",
            "7:30",
            "2011 Q2",
            "201652",
            "week",
            "lx",
            "mx",
            "sx",
            "-",
            "2006/07",
            "site",
            "12",
        ];
        Func<string, object>[] readers =
        [
            path => Observations.Read(path),
            path => ProjectionMatrix.Read(path),
            path => LifeTable.Read(path),
        ];
        var random = new Random(1);
        using var folder = new TempFolder();
        for (var trial = 0; trial < 1000; trial++)
        {
            var (separator, width) = (",;\t "[random.Next(4)], random.Next(1, 5));
            var text = string.Join(
                '\n',
                Enumerable
                    .Range(0, random.Next(1, 6))
                    .Select(_ => string.Join(separator, random.GetItems(cells, width + random.Next(2))))
            );
            var path = folder.Write("jumble.csv", text);
            foreach (var problem in readers.Select(read => Record.Exception(() => read(path))))
            {
                Assert.True(problem is null or InvalidDataException, $"{text}\n{problem}");
            }
        }
    }
}
