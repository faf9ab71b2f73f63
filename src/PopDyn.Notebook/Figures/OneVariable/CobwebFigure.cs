using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Notebook.Figures.Equilibria;
using PopDyn.Notebook.Figures.Graphs;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures.OneVariable;

/// <summary>A run of a map, drawn on the map's graph.</summary>
internal sealed class CobwebFigure
{
    private const int MostSteps = 5_000;

    // More steps than this are drawn thinner, or they would be a blot.
    private const int MostThickSteps = 60;

    // Arrows stand on the first legs only, and on none that is too short for one or runs far out of the figure.
    private const int LegsWithArrows = 6;
    private const double ShortestLeg = 0.09;
    private const double LongestLeg = 2;
    private const double ArrowPlace = 0.6;

    private readonly Map map;
    private readonly SymbolRange range;
    private readonly double start;
    private readonly int steps;
    private readonly Trajectory run;

    public CobwebFigure(Map map, SymbolRange range, double start, int steps)
    {
        OneVariableModel.RequireFor("cobweb", map, range);
        this.map = map;
        this.range = range;
        this.start = start;
        this.steps = Require.InRange(steps, 0, MostSteps, "The number of steps in a cobweb");
        run = MapRun.Of(map, [start], steps);
    }

    public Sketch Cobweb()
    {
        var values = run[range.Symbol];
        var extent = range.ToExtent();
        var fixedPoints = EquilibriumMarks.Of(map, range);
        var sketch = new Sketch(
            Labels.Of(range.Symbol, "n"),
            Labels.Of(range.Symbol, "n+1"),
            $"A cobweb from {Words.Number(start)} that ends at {Words.Number(values[^1], 4)}. {fixedPoints.Summary}"
        );
        OneVariableModel.DrawWithDiagonal(sketch, map, extent, FunctionGraph.UsualSamples);

        var corners = Corners(values);
        sketch
            .Curve(corners, colour: Palette.Vermilion, width: steps > MostThickSteps ? 0.8 : 1.3)
            .Arrows(FirstArrows(corners, new Viewport(extent, extent)), Palette.Vermilion, shafts: false)
            .Start(corners[0], Palette.Vermilion);
        fixedPoints.Draw(sketch, OneVariableModel.OnDiagonal);
        var staysInside = values.All(extent.Padded().Contains);
        return sketch.Note(run.EndingMessage ?? (staysInside ? null : "The run leaves the range shown."));
    }

    /// <summary>The same run against time, on the vertical scale of its cobweb.</summary>
    public Sketch TimeSeriesBeside(Sketch cobweb) =>
        new Sketch("step n", Labels.Of(range.Symbol, "n"), "Beside it, the same values against time.")
            .Steps(run.Times, run[range.Symbol], colour: Palette.Vermilion)
            .YRange(AxisRanges.Stated(cobweb.Layout, "y"))
            .Set("xaxis.zeroline", false)
            .Aspect(Panel.Square);

    private static IEnumerable<Arrow> FirstArrows(List<PlanePoint> corners, Viewport view)
    {
        foreach (var (from, to) in corners.Zip(corners.Skip(1)).Take(LegsWithArrows))
        {
            if (view.Distance(from, to) is > ShortestLeg and < LongestLeg)
            {
                yield return new(
                    from,
                    new(double.Lerp(from.X, to.X, ArrowPlace), double.Lerp(from.Y, to.Y, ArrowPlace))
                );
            }
        }
    }

    private List<PlanePoint> Corners(Series values)
    {
        List<PlanePoint> corners = [new(start, Math.Clamp(0, range.Low, range.High))];
        foreach (var (now, next) in values.Zip(values.Skip(1)))
        {
            corners.Add(new(now, next));
            corners.Add(new(next, next));
        }

        return corners;
    }
}
