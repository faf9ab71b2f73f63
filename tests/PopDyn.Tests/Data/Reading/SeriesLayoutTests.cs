using System.Text;
using PopDyn.Data;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Data.Reading;

public sealed class SeriesLayoutTests
{
    private const string Rows = "1900,30,4\n1901,47.2,6.1\n1902,70.2,9.8\n";
    private const string Clean = "year,hare,lynx\n" + Rows;

    [Theory]
    [InlineData("year\thare\tlynx\n1900\t30\t4\n1901\t47.2\t6.1\n1902\t70.2\t9.8")]
    [InlineData("year hare lynx\n 1900  30.0   4.0\n 1901  47.2   6.1\n 1902  70.2   9.8\n")]
    [InlineData("year hare lynx\n1900 30,0 4,0\n1901 47,2 6,1\n1902 70,2 9,8\n")]
    [InlineData("year;hare;lynx\n1900;30,0;4,0\n1901;47,2;6,1\n1902;70,2;9,8\n")]
    [InlineData("sep=;\nyear;hare;lynx\n1900;30;4\n1901;47,2;6,1\n1902;70,2;9,8\n")]
    [InlineData(
        "| year | hare | lynx |\n|---|---|---|\n| 1900 | 30 | 4 |\n| 1901 | 47.2 | 6.1 |\n| 1902 | 70.2 | 9.8 |\n"
    )]
    [InlineData("year,hare,lynx\n1900,30,4\n1901,\"47,2\",\"6,1\"\n1902,\"70,2\",\"9,8\"\n")]
    [InlineData(" year , \"hare\" ,lynx \n1900 , 3e1,\u00A04\n1901, 4.72E+01 ,6.1\n1902,70.2,98e-1\n")]
    [InlineData("Pelts, from Odum, 1953\n\n" + Clean)]
    [InlineData("Pelts in 1900\n" + Clean)]
    [InlineData("Site:,12\nDate:,2020-01-02\n" + Clean)]
    [InlineData("# Pelts, 3\" wide\n# 1900, 1920\n" + Clean + "# the end\n")]
    [InlineData("# year hare lynx\n1900 30 4\n1901 47.2 6.1\n1902 70.2 9.8\n")]
    [InlineData(
        "Pelts sold in 1900 to 1902\nyear hare lynx\n1900 30 4\n1901 47.2 6.1\n1902 70.2 9.8\nSource: Odum 1953\n"
    )]
    [InlineData(Clean + "Total,147.4,19.9\nMean,49.1,6.6\n")]
    [InlineData(Clean + ",147.4,19.9\n")]
    [InlineData(Clean + "\nSource: Odum, 1953\n* estimated\n")]
    [InlineData(",,,,\n,year,hare,,lynx,\n,,,,\n,1900,30,,4,\n\n,1901,47.2,,6.1,\n,1902,70.2,,9.8,\n,,,,\n")]
    [InlineData(
        "site,year,hare,lynx,note\nnorth,1900,30,4,\nnorth,1901,47.2,6.1,\"wet, "
            + "cold\nspring\"\nnorth,1902,70.2,9.8,12\nTotal,,147.4,19.9,\n"
    )]
    [InlineData("hare,lynx,year\n70.2,9.8,1902\n30,4,1900\n47.2,6.1,1901\n147.4,19.9,Total\n")]
    [InlineData("year,hare,lynx\n1900,30*,4\n1901†,47.2,6.1[a]\n1902,70.2,9.8\n")]
    [InlineData(",Pelts,\n" + Clean)]
    [InlineData("year,Pelts,\n,hare,lynx\n" + Rows)]
    [InlineData("\"\",\"year\",\"hare\",\"lynx\"\n\"1\",1900,30,4\n\"2\",1901,47.2,6.1\n\"3\",1902,70.2,9.8\n")]
    [InlineData("\"year\" \"hare\" \"lynx\"\n\"1\" 1900 30 4\n\"2\" 1901 47.2 6.1\n\"3\" 1902 70.2 9.8\n")]
    [InlineData("  year hare lynx\n1 1900 30.0  4.0\n2 1901 47.2  6.1\n3 1902 70.2  9.8\n")]
    [InlineData(",year,hare,lynx\n0,1900,30,4\n1,1901,47.2,6.1\n2,1902,70.2,9.8\n")]
    [InlineData("Unnamed: 0,year,hare,lynx\n0,1900,30,4\n1,1901,47.2,6.1\n2,1902,70.2,9.8\n")]
    [InlineData("species,1900,1901,1902\nhare,30,47.2,70.2\nlynx,4,6.1,9.8\n")]
    [InlineData("species,X1900,X1901,X1902\nhare,30,47.2,70.2\nlynx,4,6.1,9.8\n")]
    [InlineData(",year 1900,year 1901,year 1902\nhare,30,47.2,70.2\nlynx,4,6.1,9.8\n")]
    [InlineData("year,hare,,year,lynx\n1900,30,,1900,4\n1901,47.2,,1901,6.1\n1902,70.2,,1902,9.8\n")]
    [InlineData("Pelts\nyear;1900;1901;1902\nhare;30;47,2;70,2\nlynx;4;6,1;9,8\n")]
    [InlineData(",1900,1901,1902,Total\nhare,30,47.2,70.2,147.4\nlynx,4,6.1,9.8,19.9\nTotal,34,53.3,80,167.3\n")]
    [InlineData("year,hare,lynx,,\n1900,30,4,,mean,49.1\n1901,47.2,6.1,,\n1902,70.2,9.8,,\n")]
    public void A_file_as_people_save_it_reads_like_the_clean_one(string text) =>
        Assert.Equal(Clean, Series(text).ToCsv());

    [Theory]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-8", true, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("windows-1252", false, "\r\r\n")]
    public void Encodings_and_line_endings_do_not_matter(string name, bool marked, string lineEnd)
    {
        const string Text = "année,lièvre (µg)\n1900,30\n1901,47.2\n";
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var data = Series([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text.Replace("\n", lineEnd))]);
        Assert.Equal(Text, data.ToCsv());
        Assert.Equal([30, 47.2], data["LIEVRE"]);
    }

    [Fact]
    public void Another_code_page_can_be_named()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("год;заяц\n1900;30\n1901;47\n");
        Assert.Equal(["заяц"], Read(bytes, path => Observations.Read(path, encoding: "windows-1251")).Columns);
    }

    [Theory]
    [InlineData("time (h),mass [mg]\n0,9.6\n1,18.3\n")]
    [InlineData("time,mass\nh,mg\n0,9.6\n1,18.3\n")]
    [InlineData("Yeast\n,Culture 1\ntime,mass\n(h),(mg)\n0,9.6\n1,18.3\n")]
    [InlineData("time (h) mass (mg)\n0 9.6\n1 18.3\n")]
    [InlineData("time,mass\n0 h,9.6 mg\n1 h,18.3mg\n")]
    public void Units_are_found_wherever_they_are_written(string text) =>
        Assert.Equal("time (h),mass (mg)\n0,9.6\n1,18.3\n", Series(text).ToCsv());

    [Theory]
    [InlineData("0,9.6\n1,18.3\n", "column 1,column 2")]
    [InlineData("Yeast in a flask\n0;9,6\n1;18,3\n", "column 1,column 2")]
    [InlineData(",amount\n0,9.6\n1,18.3\n", "column 1,amount")]
    [InlineData("when,H\n0,9.6\n1,18.3\n", "when,H")]
    [InlineData("x,data\n0,9.6\n1,18.3\n", "x,data")]
    [InlineData("species,0,1\nyeast,9.6,18.3\n", "time,yeast")]
    [InlineData("day,7\n0,9.6\n1,18.3\n", "day,7")]
    [InlineData("day   red deer\n0     9.6\n1     18.3\n", "day,red deer")]
    [InlineData("when,N\nday 0,9.6\nday 1,18.3\n", "when,N")]
    public void Odd_headers_lose_no_row(string text, string header) =>
        Assert.Equal(header + "\n0,9.6\n1,18.3\n", Series(text).ToCsv());

    [Theory]
    [InlineData(",alone,,mixed,\nday,A,B,A,B\n", "alone A|alone B|mixed A|mixed B")]
    [InlineData("day,A (alone),B (alone),A (mixed),B (mixed)\n", "A (alone)|B (alone)|A (mixed)|B (mixed)")]
    [InlineData("day,N,n,N,N(t)\n", "N|n|N column 4|N(t)")]
    public void Repeated_names_are_told_apart(string header, string names) =>
        Assert.Equal(names.Split('|'), Series(header + "0,1,2,3,4\n1,5,6,7,8\n").Columns);

    [Fact]
    public void Uneven_and_repeated_times_are_sorted_and_kept() =>
        Assert.Equal("0,2 2,9 2,7 7.5,1", Body(Series("day,n\n2,9\n7.5,1\n0,2\n2,7\n").ToCsv()));

    [Fact]
    public void Species_stacked_in_one_column_are_not_mixed_up()
    {
        const string Text =
            "year,species,pelts\n1900,hare,30\n1900,lynx,4\n"
            + "1901,lynx,6.1\n1901,hare,47.2\n1902,hare,70.2\n1902,lynx,9.8\n";
        AssertRefused(() => Series(Text), "groupBy: \"species\"");
        Assert.Equal(Clean, Read(Text, path => Observations.Read(path, groupBy: "species")).ToCsv());
        Assert.Equal(
            [30, 4, 6.1, 47.2, 70.2, 9.8],
            Read(Text, path => Observations.Read(path, columns: ["pelts"]))["pelts"]
        );
    }

    [Theory]
    [InlineData("year,day,n\n2000,1,5\n2001,2,6\n", "day", "1,2")]
    [InlineData("hare,lynx\n30,4\n77,35\n36,59\n", "lynx", "4,35,59")]
    [InlineData("visit,T,n\n1,18,5\n2,12,6\n3,15,9\n", "visit", "1,2,3")]
    [InlineData("amount,tau\n9.6,0\n18.3,1\n29,2\n", "tau", "0,1,2")]
    public void A_doubtful_time_is_asked_for(string text, string time, string times)
    {
        AssertRefused(() => Series(text), $"time: \"{time}\"");
        Assert.Equal(times, string.Join(',', Read(text, path => Observations.Read(path, time: time)).Times));
    }

    [Fact]
    public void The_header_row_can_be_named()
    {
        const string Text = "12,51.2,0.3\n13,1,2\n" + Clean;
        AssertRefused(() => Series(Text), "rows 1 to 2", "range: \"3:6\"");
        Assert.Equal(Clean, Read(Text, path => Observations.Read(path, headerRow: 3)).ToCsv());
    }

    [Fact]
    public void The_report_says_what_was_decided()
    {
        var report = Series("Pelts\nyear;hare;who\n1901;47,2;me\n1900;NA;me\nTotal;47,2;\n").ToString();
        Assert.All(
            [
                "semicolons",
                "row 1, \"Pelts\"",
                "row 5, \"Total 47,2\"",
                "\"who\", which holds text",
                "47,2 is read as 47.2",
                "Sorted",
                "1 value is missing",
            ],
            words => Assert.Contains(words, report)
        );
    }
}
