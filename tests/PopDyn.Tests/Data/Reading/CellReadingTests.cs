using System.Globalization;
using PopDyn.Data;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Data.Reading;

public sealed class CellReadingTests
{
    [Theory]
    [InlineData("3,929,214", 3929214)]
    [InlineData("3.929.214", 3929214)]
    [InlineData("3 929 214", 3929214)]
    [InlineData("3\u202F929\u00A0214", 3929214)]
    [InlineData("3’929’214", 3929214)]
    [InlineData("39,29,214", 3929214)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("0,234", 0.234)]
    [InlineData("−2.5", -2.5)]
    [InlineData("1,5E−03", 0.0015)]
    [InlineData("1,2 × 10³", 1200)]
    [InlineData("1.5x10^-2", 0.015)]
    [InlineData(".5", 0.5)]
    [InlineData("１２", 12)]
    [InlineData("1.1 %", 0.011)]
    public void A_number_is_read_however_it_is_written(string text, double value) =>
        Assert.Equal([0, value], Series($"day;n\n0;0\n1;{text}\n")["n"]);

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("#N/A")]
    [InlineData("-")]
    [InlineData("–")]
    [InlineData("nan")]
    public void A_missing_value_stays_missing(string mark)
    {
        var data = Series($"day,n\n0,{mark}\n1,5\n2,{mark}\n3,0\n4,{mark}\n");
        Assert.Equal([double.NaN, 5, double.NaN, 0, double.NaN], data["n"]);
        Assert.Matches(@"\n2 +missing\n", data.ToString());
    }

    [Theory]
    [InlineData("day;n\n0;1,234\n1;7\n", 1234, 1.234)]
    [InlineData("day,n\n0,\"1,234\"\n1,7\n", 1234, 1.234)]
    [InlineData("day;n\n0;1.234\n1;7\n", 1.234, 1234)]
    [InlineData("day,n\n0,1.200\n1,850\n", 1.2, 1200)]
    public void A_doubtful_decimal_mark_is_asked_for(string text, double withPoint, double withComma)
    {
        AssertRefused(() => Series(text), "row 2, column 2", "decimalMark: ','", "decimalMark: '.'");
        Assert.Equal(withPoint, Read(text, path => Observations.Read(path, decimalMark: '.'))["n"][0]);
        Assert.Equal(withComma, Read(text, path => Observations.Read(path, decimalMark: ','))["n"][0]);
    }

    [Fact]
    public void One_clear_number_settles_the_mark() =>
        Assert.Equal([1.234, 2.5], Series("day;n\n0;1,234\n1;2,5\n")["n"]);

    [Fact]
    public void Percentages_stay_when_the_header_says_percent() =>
        Assert.Equal([12, 15], Series("day,cover (%)\n0,12%\n1,15%\n")["cover"]);

    [Theory]
    [InlineData("2020-02-27|2020-03-01|2020/03/04", "0,3,6")]
    [InlineData("27/02/2020|01/03/2020|04/03/2020", "0,3,6")]
    [InlineData("2/27/20|3/1/20|3/4/20", "0,3,6")]
    [InlineData("01.03.2020|04.03.2020", "0,3")]
    [InlineData("27 Feb 2020|1-Mar-20|March 4, 2020", "0,3,6")]
    [InlineData("20200227|20200301", "0,3")]
    [InlineData("2020-03-01 06:00|2020-03-01T18:00:00Z|2020-03-02T01:30+01:30", "0,0.5,0.75")]
    [InlineData("2019-11|2019-12|2020-03", "0,1,4")]
    [InlineData("1990-06-30|1991-06-30|1995-06-30", "1990,1991,1995")]
    [InlineData("2001-02|2002-03|2003-04", "2001,2002,2003")]
    public void Dates_become_days_months_or_years(string dates, string times) =>
        Assert.Equal(
            times.Split(',').Select(time => double.Parse(time, CultureInfo.InvariantCulture)),
            Series("date;n\n" + string.Concat(dates.Split('|').Select(date => $"{date};5\n"))).Times
        );

    [Fact]
    public void A_doubtful_order_of_day_and_month_is_asked_for()
    {
        const string Text = "date,n\n03/04/2020,1\n03/05/2020,2\n";
        AssertRefused(
            () => Series(Text),
            "row 2, column 1",
            "DateOrder.DayFirst",
            "DateOrder.MonthFirst",
            "3 April",
            "4 March"
        );
        Assert.Equal([0, 30], Read(Text, path => Observations.Read(path, dates: DateOrder.DayFirst)).Times);
        Assert.Equal(
            "days since 4 March 2020",
            Read(Text, path => Observations.Read(path, dates: DateOrder.MonthFirst)).TimeUnit
        );
    }

    [Theory]
    [InlineData("day,n\n0,about 9\n1,18\n2,29\n", "row 2, column 2 (\"n\") holds \"about 9\"")]
    [InlineData("day,n\n0,9\n\n1,1O\n2,29\n", "row 4, column 2")]
    [InlineData("day,n\n0,9\n1,18\n2,<5\n", "row 4, column 2")]
    [InlineData("day,n\n0,9\n1,18\n2,max\n", "row 4, column 2")]
    [InlineData("n,day\n9,0\n18,1\nmax,2\n", "row 4, column 1")]
    [InlineData("n,day\n9,0\n18,1\ntoo many to count,2\n", "row 4, column 1")]
    [InlineData("day,n\nstart,9\n1,18\n2,29\n", "row 2, column 1")]
    [InlineData("day,n\n0,9\n1,18\n2 or 3,29\n", "row 4, column 1")]
    [InlineData("0,about 9\n1,18\n2,29\n", "row 1, column 2")]
    [InlineData("day,n\n0,9\n,18\n2,29\n", "row 3, column 1")]
    [InlineData("day,n\n0,9\n1,1e999\n", "too large")]
    [InlineData("day,n\n0,9\n1,inf\n2,4\n", "row 3, column 2")]
    [InlineData("day;n\n0;9.5\n1;18,3\n", "decimal comma")]
    [InlineData("day,n\n0,9%\n1,18\n", "percent sign")]
    [InlineData("day,n\n0,9 g\n1,18 g\n2,1 kg\n", "row 4, column 2")]
    [InlineData("date,n\n2021-02-28,9\n2021-02-29,18\n", "row 3, column 1")]
    [InlineData("time,n\n08:00,9\n09:00,18\n09:75,20\n", "row 4, column 1")]
    [InlineData("day,n\n1,9,6\n2,18,3\n", "commas inside numbers")]
    [InlineData("year,n\n1790,3,929,214\n1800,5,308,483\n", "commas inside numbers")]
    [InlineData("day,n,note\n0,900,dry\n1,1,200,wet\n2,800,dry\n", "commas inside numbers")]
    [InlineData("0,9,6\n1,18,3\n2,29\n", "row 3 has 2 cells")]
    [InlineData("day a b\n0 1 2\n1   3\n2 4 5\n", "row 3 has 2 cells")]
    [InlineData("day red deer\n0 1\n1 3\n", "more words")]
    [InlineData("day,n,note\n0,9,\"wet\n1,18,dry\n2,29,dry\n", "quotation mark in row 2")]
    [InlineData("day,n\n0,9\n1,18\n\nday,m\n0,3\n1,4\n", "one table")]
    [InlineData("species,1900,1901,1902\nhare,30,x,70\nlynx,4,6,9\n", "row 2, column 3")]
    [InlineData("species,1900,1901,1902\nhare,30,47,70\nlynx,4,6,9\nfox,x,x,1\n", "row 4, column 2")]
    [InlineData("0,1,2,3\n9.6,18,29,47\n", "data or a header")]
    [InlineData("0,1\n1900,30\n1901,47\n", "data or a header")]
    [InlineData("year,n,,year,m\n1900,5,,1950,3\n1901,6,,1951,4\n", "side by side")]
    [InlineData("day,n\n0,5 ± 1\n1,6 ± 2\n", "holds \"5 ± 1\"")]
    [InlineData("day,n,m\n0,<5,4\n1,<5,5\n", "row 2, column 2")]
    [InlineData("n\n9\n18\n", "a column of times")]
    [InlineData("day,n\n", "no rows of numbers")]
    [InlineData("", "empty")]
    [InlineData("{\"day\": [1, 2]}", "not a table")]
    public void A_bad_file_is_refused_with_the_place_and_the_cause(string text, string words) =>
        AssertRefused(() => Series(text), words);

    [Fact]
    public void A_code_for_missing_is_pointed_out() =>
        Assert.Contains("−999", Assert.Single(Series("day,n\n0,5\n1,-999\n").Notes));
}
