using System.CommandLine.Parsing;

namespace PopDyn.Cli.Tests.Data;

/// <summary>The files in Layouts. Each is read rightly, or refused with the offer of the options given here.</summary>
public sealed class HardLayoutTests
{
    private const string Life = "life-table";

    [Theory]
    [InlineData("winters.csv", "", "2006 2007 2009 2010", "grues,cigognes", "310,41")]
    [InlineData("german-month-names.csv", "", "0 53 225 262", "Kröten,Molche", "6,21")]
    [InlineData("italian-month-names.csv", "", "0 121 152 274", "lepri", "23")]
    [InlineData("year-then-month-name.csv", "", "0 1 3 4", "shrews", "17")]
    [InlineData("elapsed-clock.csv", "", "0.125 3.125 11.625 31.125", "Temp,F7,F8", "29.9,0.061,0.058")]
    [InlineData("elapsed-clock-padded.csv", "", "41 2740 5442", "T° 595,D4,D5", "28,0.071,0.069")]
    [InlineData("date-and-hour.csv", "", "0 0.5 1.25 2", "Rädertiere", "12")]
    [InlineData("year-and-month.csv", "", "0 2 3 6", "arvicole", "26")]
    [InlineData("year-and-month-name.csv", "", "0 1 2 4", "muizen", "48")]
    [InlineData("quarters.csv", "", "0 1 3 4", "ratones,lechuzas", "64,5")]
    [InlineData("year-week-code.csv", "", "0 1 2 3 4", "Fälle", "27")]
    [InlineData("row-numbers-first.csv", "", "2 6 13 30", "Wasserlinsen", "16")]
    [InlineData("rownames-first.csv", "", "4 9 21 45", "fronds", "7.5")]
    [InlineData("constant-id-first.csv", "", "152 159 180 187", "aphids", "9")]
    [InlineData("id-rises-first.csv", "--group-by \"PlotID\"", "2004 2005 2008", "3,8", "51,12")]
    [InlineData("unknown-label-first.csv", "--step 1", "0 1 2 3", "tritons,salamandres", "8,31")]
    [InlineData("no-time-column.csv", "--step 1", "0 1 2 3 4", "Well K1,Well K2,Well K3", "0.0921,0.0874,0.0903")]
    [InlineData(
        "no-time-column-rising.csv",
        "--step 1",
        "0 1 2 3 4",
        "Well K1,Well K2,Well K3",
        "0.0921,0.0874,0.0903"
    )]
    [InlineData("second-date-column.csv", "", "0 7 14", "picadas", "21")]
    [InlineData("missing-code-as-time.csv", "--skip \"4\"", "1983 1984 1986", "grebes", "44")]
    [InlineData("years-across-with-code.csv", "", "1995 2005 2008", "Oberlauen,Niedermark", "8400,6100")]
    [InlineData("days-across-numbered.csv", "", "1 4 12", "Bocal 1,Bocal 2,Bocal 3", "10,12,15")]
    [InlineData("months-across.csv", "", "0 1 2 3", "Vila Clara,Porto Fundo,Serra Azul", "14,19,23")]
    [InlineData("across-several-labels.csv", "", "1991 1992 1993", "Dusky pipit,Reed tern,Marsh vole", "40,210,18")]
    [InlineData("r-years-across.csv", "", "1996 1997 1998", "0,1,2", "812,640,505")]
    [InlineData("notes-outvote-the-table.csv", "", "2016 2017 2018", "Funda,Rasa", "120,64")]
    [InlineData(
        "two-runs-on-one-sheet.csv",
        "--range \"1:4\"",
        "0 900.02 1800.07",
        "Temp. (°C),G2,G3",
        "25.1,0.0712,0.0733"
    )]
    [InlineData("two-runs-on-one-sheet.csv", "--range \"8:10\"", "0 900.04", "Temp. (°C),G2,G3", "25,0.1103,0.115")]
    [InlineData("second-block-below.csv", "", "2003 2004 2005", "landings,cpue", "410,1.32")]
    [InlineData("dash-means-zero.csv", "", "2009 2010 2011 2012", "Norte,Sul,Total", "0,4,4")]
    [InlineData(
        "remark-in-unwanted-column.csv",
        "--missing \"pending\"",
        "2011 2012 2013",
        "foxes,hares,snow depth",
        "9,340,41"
    )]
    [InlineData(
        "remark-in-unwanted-column.csv",
        "--columns \"foxes\" --columns \"hares\"",
        "2011 2012 2013",
        "foxes,hares",
        "9,340"
    )]
    [InlineData("bound-as-first-time.csv", "", "1990 1991 1992", "ninhos", "4")]
    [InlineData(
        "two-factors.csv",
        "--group-by \"strain, dose\"",
        "1 2",
        "wt dose 0,wt dose 50,mut dose 0,mut dose 50",
        "0.11,0.1,0.12,0.11"
    )]
    [InlineData(
        "one-name-two-series.csv",
        "--group-by \"series, species\"",
        "1962 1963",
        "series 41 stoat,series 77 stoat,series 90 weasel",
        "18,940,33"
    )]
    [InlineData("numeric-site-labels.csv", "--group-by \"pond\"", "2015 2016 2017", "1,2", "12,240")]
    public async Task A_series_has_its_times_and_columns(
        string file,
        string options,
        string times,
        string names,
        string firstRow
    )
    {
        var rows = (await ReadAsync(file, "series", options)).Select(line => line.Split(',', 2)).ToArray();

        Assert.Equal(times, string.Join(' ', rows[1..].Select(row => row[0])));
        Assert.Equal((names, firstRow), (rows[0][1], rows[1][1]));
    }

    [Fact]
    public async Task A_grid_of_years_and_months_is_one_series()
    {
        int[] counts = [3, 5, 8, 6, 4, 2, 1, 1, 2, 3, 4, 6, 7, 9, 12, 8, 5, 3, 2, 1, 2, 4, 6, 9];

        var rows = await ReadAsync("year-by-month-grid.csv", "series", "");

        Assert.Equal(counts.Select((count, month) => $"{month},{count}"), rows[1..]);
    }

    [Theory]
    [InlineData("matrix-among-other-blocks.csv", "matrix", "", "egg,0,0,37.5 larva,0.08,0.2,0 adult,0,0.35,0.6")]
    [InlineData("life-table-in-two-pages.csv", Life, "", "0,5000 1,4100 2,2800 3,1100")]
    [InlineData("death-rate-mx.txt", Life, "", "0,10000 1,7000 2,4200")]
    [InlineData("survival-rate-sx.csv", Life, "", "0,1,0 1,0.9,1.4 2,0.63,2.2 3,0.252,0.8")]
    [InlineData("life-tables-stacked.txt", Life, "--keep \"Year = 1974\"", "0,2000 1,1500 2,600")]
    [InlineData("survivors-called-s.csv", Life, "", "0,640,0 1,288,3 2,101,7 3,22,9")]
    [InlineData("unequal-ages.csv", Life, "--age-step 5", "0,1,0 5,0.55,0.9 10,0.31,1.3 15,0.08,0.4")]
    [InlineData("survival-percent-sx.csv", Life, "", "0,400,0 1,300,1.1 2,180,2.6 3,45,1.9")]
    public async Task A_table_has_its_numbers(string file, string kind, string options, string rows) =>
        Assert.Equal(rows, string.Join(' ', (await ReadAsync(file, kind, options))[1..]));

    [Theory]
    [InlineData("sample,larvae,pupae\n101,4,0\n102,9,2\n103,15,6", "series", 1, "--step 1")]
    [InlineData("site,year,n\nA,2001,4\nA,2002,9\nB,2003,120\nB,2004,150", "series", 0, "--group-by \"site\"")]
    [InlineData("Age,Sx (%),mx\n0,75,0\n1,60,1\n2,25,2\n3,0,1", Life, 1, "--survival \"Sx\"")]
    public async Task A_doubt_comes_with_the_option_that_settles_it(
        string text,
        string kind,
        int exitCode,
        string option
    )
    {
        using var folder = new TempFolder();
        var finished = await Programs.PopdynAsync("data", folder.Write("counts.csv", text), "--as", kind);
        Assert.Equal(exitCode, finished.ExitCode);
        Assert.Contains(option, finished.Error);
    }

    private static async Task<string[]> ReadAsync(string file, string kind, string options)
    {
        var path = Path.Combine(Machine.Checkout, "tests", "PopDyn.Cli.Tests", "Data", "Layouts", file);
        string[] command = ["data", path, "--as", kind];
        using var output = new StringWriter();
        using var error = new StringWriter();
        if (options.Length > 0)
        {
            Assert.Equal(1, await Commands.RunAsync(command, output, error));
            Assert.Contains($" {options} ", error.ToString());
        }

        var code = await Commands.RunAsync([.. command, .. CommandLineParser.SplitCommandLine(options)], output, error);
        Assert.True(code == 0, error.ToString());
        return output.ToString().TrimEnd().Split('\n');
    }
}
