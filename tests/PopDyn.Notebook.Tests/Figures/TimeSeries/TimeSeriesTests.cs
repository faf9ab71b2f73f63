using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures.TimeSeries;

public class TimeSeriesTests
{
    [Fact]
    public void A_map_is_points_and_a_flow_is_a_curve()
    {
        Assert.Contains("markers", (string)Plot.TimeSeries(Logistic, [0.1], 20).Series().Single().Props["mode"]!);
        var curve = Plot.TimeSeries(new Flow { [X] = 0.5 * X * (1 - X) }, [0.1], until: 10).Series().Single();
        Assert.Equal("lines", curve.Props["mode"]);
        Assert.Equal(0.9428256, curve.Values("y")[^1], 7);
    }

    [Fact]
    public void A_long_series_keeps_its_peak_its_trough_and_its_gap()
    {
        var values = Enumerable
            .Range(0, 1_000_000)
            .Select(i =>
                i switch
                {
                    123_457 => 9,
                    765_433 => -9,
                    500_001 => double.NaN,
                    _ => Math.Sin(i),
                }
            )
            .ToArray();
        var drawn = Plot.Curve(Enumerable.Range(0, values.Length), values).Series().Single();
        Assert.InRange(drawn.Values("y").Length, 1000, 13_000);
        Assert.Contains((123_457, 9), drawn.Spots());
        Assert.Contains((765_433, -9), drawn.Spots());
        Assert.Contains(double.NaN, drawn.Values("y"));
    }

    [Fact]
    public void A_run_that_blows_up_says_so_and_its_start_stays_visible()
    {
        var chart = Plot.TimeSeries(new Flow { [X] = X * X }, [1], until: 2);
        Assert.Contains("blew up", FigureHtml.Description(chart));
        Assert.InRange(chart.AsShown().Range("y").High, 5, 100);
    }

    [Fact]
    public void Observations_take_the_colour_of_the_variable_of_their_name()
    {
        var data = new Observations("day", [0, 1], ("y", [1, 2]), ("x", [3, 4]));
        var chart = Plot.TimeSeries(Competition.Solve([0.1, 0.2], 1), data);
        Assert.Equal(
            chart.Called("y").Single().Props.Get("line.color"),
            chart.Called("y, observed").Single().Props.Get("marker.color")
        );
        Assert.Equal("day", chart.ToDrawing().Panels[0].Layout.Get("xaxis.title.text"));
    }
}
