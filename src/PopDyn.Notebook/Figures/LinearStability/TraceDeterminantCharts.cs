using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.LinearStability;

/// <summary>The plane of trace and determinant, with the regions that it has for flows and for maps.</summary>
internal static class TraceDeterminantCharts
{
    private const double Far = StabilityChart.Far;

    // In a larger window the triangle is too small for its labels.
    private const double WidestLabelled = 10;
    private const double TallestLabelled = 6;

    public static Sketch ForFlows(IReadOnlyList<MatrixInvariants> matrices, IReadOnlyList<MatrixInvariants> track)
    {
        // The window keeps the parabola's shape at any scale, so the labels stay in their regions.
        var needed = matrices.Concat(track).Select(HalfWidthToShow).DefaultIfEmpty().Max();
        var right = needed > 0 ? needed : 4;
        var top = right * right / 3;
        var sketch = NewSketch(
            "The trace–determinant plane: stable where the trace is negative and the determinant positive.",
            matrices
        );
        sketch.Region([-Far * right, 0, 0, -Far * right], [0, 0, Far * top, Far * top], StabilityChart.StableShade);
        AddParabola(sketch, new Extent(-right, right).Spread(121));
        sketch.AddBorder([-Far * right, Far * right, double.NaN, 0, 0], [0, 0, double.NaN, 0, Far * top], Palette.Ink);

        NameRegion(sketch, -0.42 * right, 0.8 * top, "stable\nfocus");
        NameRegion(sketch, 0.42 * right, 0.8 * top, "unstable\nfocus");
        NameRegion(sketch, 0, -0.3 * top, "saddle");
        NameRegion(sketch, -0.8 * right, 0.14 * top, "stable\nnode");
        NameRegion(sketch, 0.8 * right, 0.14 * top, "unstable\nnode");
        sketch.Label(0, 0.42 * top, "centre", "right", size: 12).Last.Set("textangle", -90);
        NameBorder(sketch, 0.86 * right, 0.56 * top, "det = tr²/4", "bottom right");

        sketch.XRange(new Extent(-right, right)).YRange(new Extent(-0.45 * top, top));
        return AddMatrices(sketch, matrices, track);
    }

    public static Sketch ForMaps(IReadOnlyList<MatrixInvariants> matrices, IReadOnlyList<MatrixInvariants> track)
    {
        var all = matrices.Concat(track);
        var across = Widened(new Extent(-3, 3), all.Select(matrix => matrix.Trace));
        var up = Widened(new Extent(-1.6, 1.9), all.Select(matrix => matrix.Determinant));
        var sketch = NewSketch("The stability triangle: a map is stable where |tr| < 1 + det < 2.", matrices);
        sketch.Region([-2, 2, 0], [1, 1, -1], StabilityChart.StableShade);
        AddParabola(sketch, new Extent(-2, 2).Spread(81));

        // The lines on which an eigenvalue is 1 or −1.
        double[] traces = [-Far, Far, double.NaN, -Far, Far];
        double[] determinants = [-Far - 1, Far - 1, double.NaN, Far - 1, -Far - 1];
        sketch.Curve(traces, determinants, colour: Palette.Grey, dash: Dash.Dotted, width: 1.2, role: Role.Fixed);
        sketch.AddBorder([-2, 2, 0, -2], [1, 1, -1, 1], Palette.Ink);
        if (across.Length < WidestLabelled && up.Length < TallestLabelled)
        {
            NameRegion(sketch, 0, 0.58, "stable focus");
            NameRegion(sketch, 0, -0.33, "stable\nnode");
            NameRegion(sketch, 0, 1.6, "unstable focus");
            NameRegion(sketch, 0, -1.45, "unstable");
            NameRegion(sketch, -2.2, -0.6, "saddle");
            NameRegion(sketch, 2.2, -0.6, "saddle");
            NameBorder(sketch, 0, 1, "|λ| = 1, complex", "bottom");
            NameBorder(sketch, 1.05, 0, "λ = 1", "top left");
            NameBorder(sketch, -1.05, 0, "λ = −1", "top right");
        }

        return AddMatrices(sketch.XRange(across).YRange(up), matrices, track);
    }

    // A window of half-width w reaches up to w²/3, and down to about w²/7.
    private static double HalfWidthToShow(MatrixInvariants matrix)
    {
        var forDeterminant = Math.Sqrt(Math.Abs(matrix.Determinant) * (matrix.Determinant > 0 ? 3 : 7));
        return 1.25 * Math.Max(Math.Abs(matrix.Trace), forDeterminant);
    }

    private static Extent Widened(Extent usual, IEnumerable<double> values) =>
        Extent.Union(usual, Extent.Of(values.Select(value => 1.15 * value)))!.Value;

    private static Sketch NewSketch(string chart, IReadOnlyList<MatrixInvariants> matrices)
    {
        var sentences = matrices.Take(StabilityChart.MostDescribed).Select(matrix => matrix.ToString()).Prepend(chart);
        return new Sketch("trace", "determinant", string.Join(' ', sentences))
            .WithoutGrid()
            .WithoutZeroLines()
            .Aspect(0.82);
    }

    // Above it the eigenvalues are complex.
    private static void AddParabola(Sketch sketch, double[] traces) =>
        sketch.AddBorder(traces, traces.Select(trace => trace * trace / 4), Palette.Grey);

    private static void NameRegion(Sketch sketch, double x, double y, string name) =>
        sketch.Label(x, y, name, size: 12);

    private static void NameBorder(Sketch sketch, double x, double y, string name, string anchor) =>
        sketch.Label(x, y, name, anchor, Palette.Grey, size: 12);

    private static Sketch AddMatrices(
        Sketch sketch,
        IReadOnlyList<MatrixInvariants> matrices,
        IReadOnlyList<MatrixInvariants> track
    )
    {
        sketch.AddTrack(track.Select(matrix => matrix.Trace), track.Select(matrix => matrix.Determinant));
        foreach (var (index, (name, trace, determinant)) in matrices.Index())
        {
            // The first colour is too like the shade, and the first shape would say "stable".
            sketch.Points([trace], [determinant], name, Palette.At(index + 1), size: 11, MarkerShape.At(index + 1));
        }

        return sketch;
    }
}
