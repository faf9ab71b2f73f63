using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Symbolic;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures.Graphs;

public class GraphTests
{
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
