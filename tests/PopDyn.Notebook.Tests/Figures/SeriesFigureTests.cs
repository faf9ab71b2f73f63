using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Symbolic;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures;

public class SeriesFigureTests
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

    [Theory]
    [InlineData(1.0)]
    [InlineData(1.2345)]
    public void A_graph_is_not_joined_across_a_pole_or_a_jump(double at)
    {
        foreach (var formula in new[] { 1 / (X - at), 1 / ((X - at) * (X - at)), Functions.If(X < at, X, X + 1) })
        {
            var chart = Plot.Function(formula, X.In(0, 3));
            var (x, y) = (chart.Series().Single().Values("x"), chart.Series().Single().Values("y"));
            Assert.DoesNotContain(Enumerable.Range(1, x.Length - 1), i =>
                x[i - 1] < at && x[i] >= at && double.IsFinite(y[i - 1] + y[i])
            );
            Assert.All(x.Where((_, i) => double.IsNaN(y[i])), gap => Assert.Equal(at, gap, 1e-5));
        }

        Assert.InRange(Plot.Function(1 / (X - at), X.In(0, 3)).ToDrawing().Range("y").Length, 5, 100);
    }

    [Fact]
    public void A_steep_rise_is_joined_and_a_narrow_peak_reaches_its_height()
    {
        Assert.DoesNotContain(
            double.NaN,
            Plot.Function(Functions.Tanh(1e4 * (X - 0.1234)), X.In(0, 1)).Series().Single().Values("y")
        );
        Assert.Equal(
            1,
            Plot.Function(t => 1 / (1 + Math.Pow(1e4 * (t - 0.1234), 2)), 0, 1).Series().Single().Values("y").Max(),
            6
        );
    }

    [Fact]
    public void A_formula_with_a_second_variable_is_refused() =>
        Assert.Contains(
            "also uses y",
            Assert.Throws<ArgumentException>(() => Plot.Function(X * Y, X.In(0, 1))).Message
        );

    [Fact]
    public void The_histogram_of_the_logistic_map_at_4_is_the_arcsine_density()
    {
        var bars = Plot.Histogram(Logistic.With(R, 4), [0.1], X.In(0, 1), bins: 20).Series().Single().Spots();
        Assert.Equal(1, bars.Sum(bar => bar.Y) / 20, 9);
        Assert.All(bars[1..^1], bar => Assert.Equal(1, bar.Y * Math.PI * Math.Sqrt(bar.X * (1 - bar.X)), 0.07));
    }

    [Fact]
    public void A_delay_plot_of_a_map_lies_on_its_graph() =>
        Assert.All(Plot.DelayPlot(Logistic.With(R, 3.9).Simulate([0.1], 50), X).Series().Single().Spots(), spot =>
            Assert.Equal(3.9 * spot.X * (1 - spot.X), spot.Y, 12)
        );

    [Fact]
    public void A_long_orbit_on_a_cycle_is_a_few_points()
    {
        var spots = Plot.Orbit(Logistic, [0.1], steps: 50_000, discard: 1000).Series().Single().Spots();
        Assert.Equal([0.5130445, 0.7994555], spots.Select(spot => Math.Round(spot.X, 7)).Order());
    }

    [Fact]
    public void Lists_of_different_lengths_and_endless_lists_are_refused()
    {
        Assert.Contains(
            "3 x values but 2 y values",
            Assert.Throws<ArgumentException>(() => Plot.Points([1, 2, 3], [1, 2])).Message
        );
        Assert.Throws<ArgumentException>(() =>
            Plot.Slider("n", Enumerable.InfiniteSequence(0, 1), n => Plot.Points([n], [n]))
        );
    }
}
