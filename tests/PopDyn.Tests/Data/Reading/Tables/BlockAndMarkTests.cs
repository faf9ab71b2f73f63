using PopDyn.Data;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Data.Reading.Tables;

public sealed class BlockAndMarkTests
{
    private const string Clean = "day,n\n0,5\n1,8\n2,13\n";

    [Theory]
    [InlineData("r,0.3\nK,100\n\n" + Clean)]
    [InlineData("File:,growth.xpt\nDate,10/15/2021\nTime,1:05:58 PM\nReader:,Mark 2\n\n" + Clean)]
    [InlineData("day,n,,name,value\n0,5,,r,0.3\n1,8,,K,100\n2,13,,,\n")]
    [InlineData("day,n\n0,5\n1,8\nPage 1 of 2\nday,n\n2,13\n")]
    public void Settings_and_page_breaks_are_not_data(string text) => Assert.Equal(Clean, Series(text).ToCsv());

    [Fact]
    public void A_range_picks_cells_as_a_spreadsheet_names_them()
    {
        const string Text = "year,m,,day,n\n1900,1,,0,5\n1901,2,,1,8\n1902,3,,2,13\n";

        AssertRefused(() => Series(Text), "range: \"D1:E4\"");
        Assert.Equal(Clean, Read(Text, path => Observations.Read(path, range: "D1:E4")).ToCsv());
    }

    [Fact]
    public void A_dash_is_zero_only_if_the_totals_say_so()
    {
        var unproved = Series("year,a,b,Total\n2009,-,4,6\n2010,3,1,4\n");

        Assert.Equal([0, 3], Series("year,a,b,Total\n2009,-,4,4\n2010,3,1,4\n")["a"]);
        Assert.Equal([double.NaN, 3], unproved["a"]);
        Assert.Contains("zero: \"-\"", Assert.Single(unproved.Notes));
    }

    [Fact]
    public void The_user_names_the_marks_for_missing_and_zero() =>
        Assert.Equal(
            [double.NaN, double.NaN, 0, 0, 7],
            Read("day,n\n0,-999.0\n1,lost\n2,x\n3,\n4,7\n", path =>
                Observations.Read(path, missing: "-999, lost", zero: "x, empty")
            )["n"]
        );

    [Fact]
    public void An_option_that_would_not_read_the_file_is_not_offered()
    {
        // With a decimal comma, the second number is too large.
        const string Text = "day;n\n0;1.234\n1;1.000e307\n";

        var message = Assert.Throws<InvalidDataException>(() => Series(Text)).Message;

        Assert.Contains("decimalMark: '.'", message);
        Assert.DoesNotContain("decimalMark: ','", message);
    }
}
