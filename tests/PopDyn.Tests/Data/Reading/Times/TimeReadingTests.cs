using System.Globalization;
using PopDyn.Data;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Data.Reading.Times;

public sealed class TimeReadingTests
{
    [Theory]
    [InlineData("Relevé", "3 févr. 2019|17 avr. 2019|2 août 2019", "0 73 180")]
    [InlineData("Дата", "3 января 2019|3 февраля 2019|5 марта 2019", "0 31 61")]
    [InlineData("Periode", "Nov-13|Dec-13|Feb-14", "0 1 3")]
    [InlineData("Periodo", "201611|201612|201702", "0 1 3")]
    [InlineData("Saison", "1998/99|1999/00|2001/02", "1998 1999 2001")]
    [InlineData("Kvartal", "2011K3|2011K4|2012K2", "0 1 3")]
    [InlineData("Semana", "2019-W51|2019-W52|2020-W01", "0 1 2")]
    [InlineData("Semana", "2020-W52|2021-W01|2021-W02", "0 2 3")]
    [InlineData("epiweek", "201452|201453|201501", "0 1 2")]
    [InlineData("KW", "01/2017|02/2017|04/2017", "0 1 3")]
    [InlineData("Woche", "2016.51|2016.52|2017.01", "0 1 2")]
    [InlineData("week", "51|52|1|2", "51 52 53 54")]
    [InlineData("month", "Nov|Dec|Jan", "11 12 13")]
    [InlineData("date", "30 Dec|31 Dec|2 Jan", "0 1 3")]
    [InlineData("time", "22:00|23:30|01:00", "22 23.5 25")]
    [InlineData("time (mm:ss)", "00:30|01:00|10:00", "30 60 600")]
    [InlineData("sample", "30 min|1 h|1 h 30 min|1 d", "0.5 1 1.5 24")]
    [InlineData("Stand", "1990.5|1991.5|1993.5", "1990.5 1991.5 1993.5")]
    [InlineData("ano;semana", "2019;51|2019;52|2020;1", "0 1 2")]
    [InlineData("Jahr;Quartal", "2011;III|2011;IV|2012;II", "0 1 3")]
    [InlineData("year;month", "2011;11|;12|2012;1", "0 1 2")]
    [InlineData("year;doy", "2019;300|2019;365|2020;2", "0 65 67")]
    [InlineData("yr;mon;day;hour", "2019;12;30;6|2019;12;30;18|2020;1;2;6", "0 0.5 3")]
    [InlineData("Tag;Uhrzeit", "1;06:00|1;18:00|2;06:00", "1.25 1.75 2.25")]
    [InlineData("date;year;month", "2019-12-30;2019;12|2019-12-31;2019;12|2020-01-02;2020;1", "0 1 3")]
    public void Times_are_read_however_they_are_written(string header, string cells, string times)
    {
        var data = Series(WithCounts(header, cells));

        Assert.Equal(times, Spaced(data.Times));
        Assert.Equal(["n"], data.Columns);
    }

    [Theory]
    [InlineData("n,x\n1,0.1\n2,0.3\n3,0.7\n")]
    [InlineData("Messung,N\n1,5\n2,9\n3,20\n")]
    [InlineData("Inkubation,cells\n2,5\n6,9\n13,20\n")]
    [InlineData("year,Q1,Q2\n2001,5,3\n2002,9,2\n")]
    public void A_plain_file_keeps_its_first_column(string text) => Assert.Equal(text, Series(text).ToCsv());

    [Fact]
    public void Numbered_days_stay_whole_if_the_clock_is_not_needed() =>
        Assert.Equal([1, 2, 4], Series("day,time,n\n1,07:30,3\n2,08:15,2\n4,07:50,8\n").Times);

    [Fact]
    public void A_day_that_was_measured_is_not_joined_to_its_year() =>
        Assert.Equal("year,doy\n2001,95\n2002,91\n", Series("year,doy\n2001,95\n2002,91\n").ToCsv());

    [Theory]
    [InlineData("Date;Time", "2019-08-14;730|2019-08-14;1930|2019-08-15;730", "Date, Time", "0 0.5 1")]
    [InlineData("year;kuu", "2011;11|2011;12|2012;1", "year, kuu", "0 1 2")]
    [InlineData("Pos;Spanne", "1;2|2;6|3;13", "Spanne", "2 6 13")]
    [InlineData("time", "10:00|08:00|09:00", "time", "8 9 10")]
    public void A_doubt_about_the_time_is_settled_by_the_option_offered(
        string header,
        string cells,
        string time,
        string times
    )
    {
        var text = WithCounts(header, cells);

        AssertRefused(() => Series(text), $"time: \"{time}\"");
        Assert.Equal(times, Spaced(Read(text, path => Observations.Read(path, time: time)).Times));
    }

    [Fact]
    public void A_month_that_differs_between_languages_is_asked_about()
    {
        var text = WithCounts("Data", "5 listopad 2019|19 listopad 2019");

        AssertRefused(() => Series(text), "language: \"pl\" if it is November", "language: \"hr\" if it is October");
        Assert.Equal("days since 5 October 2019", Read(text, path => Observations.Read(path, language: "hr")).TimeUnit);
    }

    [Fact]
    public void A_code_before_the_years_is_not_the_time_even_without_a_header() =>
        AssertRefused(() => Series("1,2013,50\n1,2014,61\n2,2013,7\n2,2014,9\n"), "time: \"column 2\"");

    [Fact]
    public void Each_series_of_a_file_without_times_starts_at_zero()
    {
        const string Text = "strain,od\nwt,1\nwt,2\nwt,4\nwt,8\nmut,3\nmut,5\nmut,6\nmut,7\n";

        AssertRefused(() => Read(Text, path => Observations.Read(path, step: 0.1)), "groupBy: \"strain\"");
        var data = Read(Text, path => Observations.Read(path, step: 0.1, groupBy: "strain"));
        Assert.Equal("time,wt,mut\n0,1,3\n0.1,2,5\n0.2,4,6\n0.3,8,7\n", data.ToCsv());
    }

    private static string WithCounts(string header, string cells) =>
        $"{header};n\n" + string.Concat(cells.Split('|').Select((cell, i) => $"{cell};{(i * i) + 7}\n"));

    private static string Spaced(IEnumerable<double> times) =>
        string.Join(' ', times.Select(time => time.ToString(CultureInfo.InvariantCulture)));
}
