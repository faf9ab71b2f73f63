using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Style;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures.OneVariable;

public class OneVariableFigureTests
{
    [Fact]
    public void A_cobweb_goes_to_the_curve_then_to_the_diagonal_and_marks_the_fixed_points()
    {
        var chart = Plot.Cobweb(Logistic.With(R, 2.5), X.In(0, 1), start: 0.1, steps: 20);
        var web = chart.Series()[^1].Spots();
        Assert.Equal(
            [(0.1, 0), (0.1, 0.225), (0.225, 0.225)],
            web[..3].Select(spot => (Math.Round(spot.X, 9), Math.Round(spot.Y, 9)))
        );
        Assert.Equal(0.5999999, web[^1].Y, 7);
        Assert.Equal(0.6, chart.Called("stable").Single().Values("x")[0], 9);
        Assert.Equal(Palette.Paper, chart.Called("unstable").Single().Props.Get("marker.color"));
    }

    [Fact]
    public void The_second_iterate_marks_the_two_cycle_as_stable()
    {
        var stable = Plot.Iterates(Logistic, X.In(0, 1)).Called("stable").Where(point => point.Panel == 1);
        Assert.Equal([0.5130445, 0.7994555], stable.Select(point => Math.Round(point.Values("x")[0], 7)));
    }

    [Fact]
    public void Arrows_on_a_phase_line_point_away_from_an_Allee_threshold()
    {
        var arrows = Plot.PhaseLine(new Flow { [X] = X * (X - 0.3) * (1 - X) }, X.In(0, 1.2))
            .ToDrawing()
            .Traces.Single(trace => trace.Role == Role.Ornament);
        var pairs = arrows.Spots().Chunk(2).ToArray();
        Assert.True(pairs.Length >= 3);
        Assert.All(pairs, pair => Assert.Equal(pair[0].X is > 0.3 and < 1, pair[1].X > pair[0].X));
    }

    [Theory]
    [InlineData(-1, Palette.Paper, Palette.Ink)]
    [InlineData(1, Palette.Ink, Palette.Paper)]
    public void A_semi_stable_point_is_filled_on_the_side_from_which_it_attracts(int sign, string left, string right)
    {
        var mark = Plot.PhaseLine(new Flow { [X] = sign * X * X }, X.In(-1, 1)).Called("semi-stable").Single().Props;
        Assert.Equal((left, right), (mark.Get("marker.color"), mark.Get("marker.gradient.color")));
    }
}
