using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Notebook.Figures.Equilibria;
using PopDyn.Notebook.Figures.Graphs;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.OneVariable;

/// <summary>A flow's rate of change against its one variable, with arrows along the axis.</summary>
internal static class PhaseLineFigure
{
    private const int ArrowsOnWholeLine = 4;

    // As shares of the range.
    private const double ShortestStretch = 0.05;
    private const double HalfArrow = 0.011;

    public static Sketch Of(Flow flow, SymbolRange range)
    {
        OneVariableModel.RequireFor("phase line", flow, range);
        var rate = OneVariableModel.RightSide(flow);
        var extent = range.ToExtent();
        var equilibria = EquilibriumMarks.Of(flow, range);
        var graph = new FunctionGraph(rate, extent);

        // The direction can change only at an equilibrium, or where the graph breaks.
        var gaps = graph.X.Zip(graph.Y).Where(point => double.IsNaN(point.Second)).Select(point => point.First);
        double[] borders = [.. equilibria.Points.Select(point => point.State[0]), .. gaps, extent.Low, extent.High];

        var sketch = new Sketch(
            Labels.Of(range.Symbol, flow),
            Labels.Rate(range.Symbol),
            $"The phase line for {Labels.Span(range)}. {equilibria.Summary}"
        );
        sketch
            .Curve(extent.ToArray(), [0, 0], colour: Palette.Ink, width: 1.2, role: Role.Fixed)
            .Curve(graph.X, graph.Y, colour: Palette.Blue)
            .Arrows(ArrowsBetween([.. borders.Order()], rate, extent), Palette.Vermilion, size: 16, shafts: false);
        equilibria.Draw(sketch, state => new PlanePoint(state[0], 0));
        return sketch.XRange(extent.Padded(0.02)).YRange(Extent.Union(graph.View, new Extent(0, 0))?.Padded(0.03));
    }

    private static IEnumerable<Arrow> ArrowsBetween(double[] borders, Func<double, double> rate, Extent whole)
    {
        var stretches = borders.Zip(borders.Skip(1), (low, high) => new Extent(low, high));
        foreach (var stretch in stretches.Where(stretch => stretch.Length > ShortestStretch * whole.Length))
        {
            var count = (int)Math.Ceiling(ArrowsOnWholeLine * stretch.Length / whole.Length);
            for (var i = 0; i < count; i++)
            {
                var x = stretch.At((i + 0.5) / count);
                var half = HalfArrow * whole.Length * rate(x) / Math.Abs(rate(x));
                yield return new(new(x - half, 0), new(x + half, 0));
            }
        }
    }
}
