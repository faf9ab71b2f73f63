using System.Numerics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Planes;

/// <summary>
/// Charts on which a linear system's place tells its stability. A track is every place along a slider: it is drawn
/// faintly, and fixes the window.
/// </summary>
internal static class StabilityCharts
{
    private const double Far = 1e3;
    private static readonly string StableShade = Palette.Tint(Palette.Sky, 0.2);

    /// <summary>A matrix, by its trace and determinant.</summary>
    public readonly record struct Place(string Name, double Trace, double Determinant);

    public static Sketch TraceDeterminant(IReadOnlyList<Place> places, IReadOnlyList<Place> track)
    {
        // The window keeps the parabola's shape at any scale, so the labels stay in their regions.
        var size = places
            .Concat(track)
            .Select(place =>
                1.25
                * Math.Max(
                    Math.Abs(place.Trace),
                    Math.Sqrt(Math.Abs(place.Determinant) * (place.Determinant > 0 ? 3 : 7))
                )
            )
            .DefaultIfEmpty()
            .Max();
        size = size > 0 ? size : 4;
        var (top, traces) = (size * size / 3, new Extent(-size, size).Spread(121));
        var sketch = NewSketch(
                "The trace–determinant plane: stable where the trace is negative and the determinant positive.",
                places
            )
            .Region([-Far * size, 0, 0, -Far * size], [0, 0, Far * top, Far * top], StableShade);
        Border(sketch, traces, traces.Select(trace => trace * trace / 4), Palette.Grey);
        Border(sketch, [-Far * size, Far * size, double.NaN, 0, 0], [0, 0, double.NaN, 0, Far * top], Palette.Ink);
        Name(sketch, -0.42 * size, 0.8 * top, "stable\nfocus")
            .Name(0.42 * size, 0.8 * top, "unstable\nfocus")
            .Name(0, -0.3 * top, "saddle");
        Name(sketch, -0.8 * size, 0.14 * top, "stable\nnode")
            .Name(0.8 * size, 0.14 * top, "unstable\nnode")
            .Name(0, 0.42 * top, "centre", "right")
            .Last.Set("textangle", -90);
        sketch.Label(0.86 * size, 0.56 * top, "det = tr²/4", "bottom right", Palette.Grey, 12);
        return Mark(sketch.XRange(new Extent(-size, size)).YRange(new Extent(-0.45 * top, top)), places, track);
    }

    public static Sketch Triangle(IReadOnlyList<Place> places, IReadOnlyList<Place> track)
    {
        var view = new Box(
            Window(places.Concat(track).Select(place => place.Trace), -3, 3),
            Window(places.Concat(track).Select(place => place.Determinant), -1.6, 1.9)
        );
        var traces = new Extent(-2, 2).Spread(81);
        var sketch = NewSketch("The stability triangle: a map is stable where |tr| < 1 + det < 2.", places)
            .Region([-2, 2, 0], [1, 1, -1], StableShade);
        Border(sketch, traces, traces.Select(trace => trace * trace / 4), Palette.Grey);
        sketch.Curve(
            [-Far, Far, double.NaN, -Far, Far],
            [-Far - 1, Far - 1, double.NaN, Far - 1, -Far - 1],
            null,
            Palette.Grey,
            Dash.Dotted,
            1.2,
            Role.Fixed
        );
        Border(sketch, [-2, 2, 0, -2], [1, 1, -1, 1], Palette.Ink);
        if (view.X.Length < 10 && view.Y.Length < 6)
        {
            Name(sketch, 0, 0.58, "stable focus")
                .Name(0, -0.33, "stable\nnode")
                .Name(0, 1.6, "unstable focus")
                .Name(0, -1.45, "unstable");
            Name(sketch, -2.2, -0.6, "saddle")
                .Name(2.2, -0.6, "saddle")
                .Label(0, 1, "|λ| = 1, complex", "bottom", Palette.Grey, 12);
            sketch
                .Label(1.05, 0, "λ = 1", "top left", Palette.Grey, 12)
                .Label(-1.05, 0, "λ = −1", "top right", Palette.Grey, 12);
        }

        return Mark(sketch.XRange(view.X).YRange(view.Y), places, track);
    }

    public static Sketch Eigenvalues(
        IReadOnlyList<(string? Name, Complex[] Values)> sets,
        IReadOnlyList<Complex> track,
        bool continuous
    )
    {
        var all = sets.SelectMany(set => set.Values).Where(Complex.IsFinite).ToArray();
        var size = all.Concat(track)
            .Select(value => Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary)))
            .Append(continuous ? 0 : 1)
            .Max();
        var view = new Extent(-1.25, 1.25).ToArray().Select(end => end * (size > 0 ? size : 1)).ToArray();
        var listed =
            Words.List(all.Take(6).Select(value => Words.Number(value, 4))) + (all.Length > 6 ? ", and more" : "");
        var sketch = new Sketch(
            "real part",
            "imaginary part",
            $"Eigenvalues against the {(continuous ? "imaginary axis" : "unit circle")}: "
                + $"{(all.Length == 0 ? "none" : listed)}."
        );
        var angles = new Extent(0, Math.Tau).Spread(181);
        var (x, y) = continuous
            ? ([0, 0, Far * view[0], Far * view[0]], [Far * view[0], Far * view[1], Far * view[1], Far * view[0]])
            : (Array.ConvertAll(angles, Math.Cos), Array.ConvertAll(angles, Math.Sin));
        Border(
            sketch.Region(x, y, StableShade, continuous ? "stable: real part < 0" : "stable: |λ| < 1"),
            x,
            y,
            Palette.Ink
        );
        Track(sketch, track.Select(value => value.Real), track.Select(value => value.Imaginary));
        foreach (var (index, (name, values)) in sets.Index())
        {
            sketch.Points(
                values.Select(value => value.Real),
                values.Select(value => value.Imaginary),
                name,
                Palette.At(index + 1),
                size: 11,
                symbol: index == 0 ? "x" : Sketch.SymbolAt(index)
            );
            foreach (
                var repeated in values
                    .GroupBy(value => (Math.Round(value.Real / view[1], 5), Math.Round(value.Imaginary / view[1], 5)))
                    .Where(group => group.Count() > 1)
            )
            {
                sketch.Label(
                    repeated.First().Real,
                    repeated.First().Imaginary,
                    $" ×{repeated.Count()}",
                    "bottom left",
                    Palette.At(index + 1)
                );
            }
        }

        return sketch
            .XRange(new Extent(view[0], view[1]))
            .YRange(new Extent(view[0], view[1]))
            .EqualScales()
            .Aspect(Panel.Square);
    }

    private static Extent Window(IEnumerable<double> values, double low, double high) =>
        Extent.Union(new Extent(low, high), Extent.Of(values.Select(value => 1.15 * value)))!.Value;

    private static Sketch NewSketch(string description, IReadOnlyList<Place> places) =>
        new Sketch(
            "trace",
            "determinant",
            string.Join(
                ' ',
                places
                    .Take(6)
                    .Select(place =>
                        $"{place.Name} has trace {Words.Number(place.Trace, 4)} and determinant "
                        + $"{Words.Number(place.Determinant, 4)}."
                    )
                    .Prepend(description)
            )
        )
            .WithoutGrid()
            .Set("xaxis.zeroline", false)
            .Set("yaxis.zeroline", false)
            .Aspect(0.82);

    private static void Border(Sketch sketch, IEnumerable<double> x, IEnumerable<double> y, string colour) =>
        sketch.Curve(x, y, colour: colour, width: 1.5, role: Role.Fixed).Last.Set("hoverinfo", "skip");

    private static Sketch Name(this Sketch sketch, double x, double y, string region, string anchor = "") =>
        sketch.Label(x, y, region, anchor, size: 12);

    private static void Track(Sketch sketch, IEnumerable<double> x, IEnumerable<double> y) =>
        sketch.Points(x, y, colour: Palette.Grey, size: 3.5, role: Role.Fixed);

    private static Sketch Mark(Sketch sketch, IReadOnlyList<Place> places, IReadOnlyList<Place> track)
    {
        Track(sketch, track.Select(place => place.Trace), track.Select(place => place.Determinant));
        foreach (var (index, place) in places.Index())
        {
            sketch.Points(
                [place.Trace],
                [place.Determinant],
                place.Name,
                Palette.At(index + 1),
                size: 11,
                Sketch.SymbolAt(index + 1)
            );
        }

        return sketch;
    }
}
