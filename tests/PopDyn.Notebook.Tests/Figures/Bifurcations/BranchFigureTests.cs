using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Tests.Figures.Bifurcations;

public class BranchFigureTests
{
    private static readonly Variable X = new("x"),
        Y = new("y");
    private static readonly Parameter P = new("p", 1);

    [Fact]
    public void Stable_branches_are_solid_and_bifurcations_are_named()
    {
        var chart = Plot.Branches(new Map { [X] = P * X * (1 - X) }, P.In(0.5, 3.4), X.In(0, 1));
        Assert.Equal(Dash.Solid, Named(chart, "stable cycle").Get("line.dash"));
        Assert.Equal(Dash.Dashed, Named(chart, "unstable equilibrium").Get("line.dash"));
        Assert.All(Points(chart, "stable equilibrium"), point =>
            Assert.Equal(Math.Max(0, 1 - 1 / point.X), point.Y, 1e-5)
        );
        Assert.Equal(3, Points(chart, "stable equilibrium").Max(point => point.X), 1e-5);
        Assert.Equal(
            ["transcritical", "flip"],
            chart
                .ToDrawing()
                .Items.Where(item => item.Kind == ItemKind.Annotation)
                .Select(item => item.Props.Get("text"))
        );
    }

    [Fact]
    public void A_subcritical_Hopf_point_shows_both_of_its_cycles()
    {
        var square = X * X + Y * Y;
        var growth = P + square - square * square;
        var chart = Plot.Branches(
            new Flow { [X] = growth * X - Y, [Y] = growth * Y + X },
            P.In(-0.5, 0.2),
            [X.In(-2, 2), Y.In(-2, 2)],
            show: Y,
            limitCycles: true
        );
        foreach (var (name, sign) in new[] { ("stable", 1), ("unstable", -1) })
        {
            var points = Points(chart, $"{name} limit cycle (least, greatest)");
            Assert.Contains(points, point => point.X < -0.2);
            Assert.All(points, point => Assert.Equal(0.5 + sign * Math.Sqrt(0.25 + point.X), point.Y * point.Y, 1e-4));
        }
    }

    [Fact]
    public void A_second_parameter_goes_on_a_slider()
    {
        var q = new Parameter("q", 1);
        var flow = new Flow { [X] = q * X * (1 - X) - P };
        Assert.NotNull(Plot.Branches(flow, P.In(0, 1), [X.In(0, 1)], slider: q.In(1, 3)).ToDrawing().Slider);
        Assert.Contains(
            "horizontal axis",
            Assert
                .Throws<ArgumentException>(() => Plot.Branches(flow, P.In(0, 1), [X.In(0, 1)], slider: P.In(0, 1)))
                .Message
        );
    }

    [Fact]
    public void With_no_branch_the_figure_says_why() =>
        Assert.Contains(
            "line of equilibria",
            FigureHtml.Render(
                Plot.Branches(new Flow { [X] = -P * X * Y, [Y] = P * X * Y - Y }, P.In(1, 2), X.In(0, 1), Y.In(0, 1))
            )
        );

    private static Props Named(GenericChart chart, string name) =>
        chart.ToDrawing().Traces.Single(trace => name.Equals(trace.Props.Get("name"))).Props;

    private static (double X, double Y)[] Points(GenericChart chart, string name) =>
        [
            .. ((double[])Named(chart, name).Get("x")!)
                .Zip((double[])Named(chart, name).Get("y")!)
                .Where(point => double.IsFinite(point.First)),
        ];
}
