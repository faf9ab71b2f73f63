using System.Text;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Notebook.Figures.Sliders;
using PopDyn.Symbolic;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures.Sliders;

public class SliderTests
{
    [Fact]
    public void Positions_are_round_and_it_opens_nearest_the_models_own_value()
    {
        var slider = Plot.TimeSeries(Logistic.With(R, 3.51), [0.1], 5, slider: R.In(2.5, 4)).ToDrawing().Slider!;
        Assert.Equal(["2.5", "2.55", "2.6"], slider.Labels[..3]);
        Assert.Equal(("4", "3.5"), (slider.Labels[^1], slider.Labels[slider.Start]));
    }

    [Fact]
    public void Any_range_gets_25_positions_or_more_with_both_ends()
    {
        var random = new Random(1);
        for (var i = 0; i < 300; i++)
        {
            var scale = Math.Pow(10, random.Next(-8, 9));
            var low = scale * (random.NextDouble() - 0.3) * (i % 2 == 0 ? 1 : 1000);
            var range = new Extent(low, low + (scale * (0.01 + random.NextDouble())));
            var values = SliderValues.Round(range, 25);
            Assert.InRange(values.Length, 25, 55);
            Assert.Equal((range.Low, range.High), (values[0], values[^1]));
            Assert.Equal(values.Order(), values);
            Assert.Distinct(SliderValues.Names(values));
        }
    }

    [Fact]
    public void Each_position_holds_the_run_for_its_value()
    {
        var chart = Plot.TimeSeries(Logistic, [0.1], 20, slider: R.In(2.5, 4));
        var position = Array.IndexOf(chart.ToDrawing().Slider!.Labels, "3.3");
        Assert.Equal(0.4796044, chart.Series().Single(trace => trace.Position == position).Values("y")[20], 7);
    }

    [Fact]
    public void A_position_that_overflows_says_so_and_does_not_stretch_the_axes()
    {
        var shown = Plot.TimeSeries(Logistic, [0.5], 40, slider: R.In(2.5, 4.5)).AsShown();
        Assert.Contains("overflowed", shown.Notes(shown.Slider!.Labels.Length - 1));
        Assert.Equal("", shown.Notes(shown.Slider.Start));
        Assert.InRange(shown.Range("y").Length, 1, 1.2);
    }

    [Fact]
    public void Positions_with_ranges_of_their_own_share_one_and_a_far_larger_one_says_so()
    {
        var chart = Plot.Slider("top", [1, 2, 3, 1000], top => Plot.Points([0], [top]).YRange(0, top));
        Assert.Equal(new Extent(0, 3), chart.AsShown().Range("y"));
        Assert.Equal(("", true), (chart.AsShown().Notes(2), chart.AsShown().Notes(3).Contains("beyond the axes")));
        Assert.Equal("", chart.YRange(0, 1000).AsShown().Notes(3));
    }

    [Fact]
    public void A_position_that_cannot_be_drawn_says_why_and_the_others_draw()
    {
        var roots = new Map { [X] = Functions.Sqrt(X - R) };
        var chart = Plot.Slider(R.In(-1, 1), r => Plot.TimeSeries(roots.With(R, r).Simulate([0.5], 10)));
        Assert.Contains("NaN", chart.ToDrawing().Notes(chart.ToDrawing().Slider!.Labels.Length - 1));
        Assert.Contains(chart.Series(), trace => trace.Position == 0);
    }

    [Fact]
    public void A_mistake_that_spoils_every_position_is_raised() =>
        Assert.Contains(
            "1 variable",
            Assert
                .Throws<ArgumentException>(() =>
                    Plot.TimeSeries(
                        Logistic,
                        [
                            [0.1, 0.2],
                        ],
                        5,
                        slider: R.In(1, 2)
                    )
                )
                .Message
        );

    [Fact]
    public void Long_runs_are_thinned_to_fit_3_MB()
    {
        var chart = Plot.TimeSeries(Logistic, [0.1, 0.2, 0.3], 10_000, slider: R.In(3.7, 4));
        var html = FigureHtml.Render(chart);
        Assert.InRange(Encoding.UTF8.GetByteCount(html), 500_000, 3_000_000);
        Assert.Contains("thinned", html);
    }

    [FactWith(Needs.Slow)]
    public void What_cannot_fit_is_refused()
    {
        var random = new Random(2);
        var error = Assert.Throws<ArgumentException>(() =>
            Plot.Slider("k", Enumerable.Range(0, 200), k =>
                Plot.Bars(Enumerable.Range(0, 2000), Enumerable.Range(0, 2000).Select(_ => 1e-9 * random.NextDouble()))
            )
        );
        Assert.Contains("3 MB", error.Message);
    }

    [Fact]
    public void Rasters_get_ten_positions_or_more_within_3_MB()
    {
        var chart = Plot.Slider("start", 0.1, 0.4, start =>
            new Sketch("r", "x", "").Picture(OrbitDiagram(300, start)).ToChart()
        );
        Assert.InRange(chart.ToDrawing().Slider!.Labels.Length, 10, 21);
        Assert.InRange(FigureHtml.Render(chart).Length, 500_000, 3_000_000);
    }

    [Fact]
    public void Finishing_touches_reach_every_position()
    {
        var chart = Plot.Slider("n", [1, 2, 3], n => Plot.Curve([1, 2], [n, 100 * n]))
            .Named("line")
            .Dashed()
            .LogY()
            .Overlay(Plot.Points([1], [5]));
        Assert.Equal(
            [0, 1, 2],
            chart
                .Called("line")
                .Where(trace => Dash.Dashed.Equals(trace.Props.Get("line.dash")))
                .Select(trace => trace.Position!.Value)
        );
        Assert.InRange(chart.AsShown().Range("y").High, Math.Log10(300), Math.Log10(600));
    }

    [Fact]
    public void Two_different_sliders_are_refused_and_two_alike_become_one()
    {
        static Plotly.NET.GenericChart Over(params int[] values) =>
            Plot.Slider("n", values, n => Plot.Points([n], [n]));
        Assert.Equal(2, Plot.SideBySide(Over(1, 2), Over(1, 2)).ToDrawing().Slider!.Labels.Length);
        Assert.Throws<ArgumentException>(() => Plot.SideBySide(Over(1, 2), Over(1, 3)));
        Assert.Throws<ArgumentException>(() => Plot.Slider("m", [1, 2], _ => Over(1, 2)));
        Assert.Contains(
            "is a variable",
            Assert.Throws<ArgumentException>(() => Plot.TimeSeries(Logistic, [0.1], 5, slider: X.In(0, 1))).Message
        );
    }
}
