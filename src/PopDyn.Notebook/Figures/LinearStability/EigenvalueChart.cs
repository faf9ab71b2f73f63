using System.Numerics;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.LinearStability;

/// <summary>Eigenvalues in the complex plane, over the region in which they are stable.</summary>
internal static class EigenvalueChart
{
    // Values that agree to so many decimals of the window are one point to the eye, and are counted beside it.
    private const int DecimalsSeen = 5;

    public static Sketch Of(
        IReadOnlyList<(string? Name, Complex[] Values)> sets,
        IReadOnlyList<Complex> track,
        bool continuous
    )
    {
        var all = sets.SelectMany(set => set.Values).Where(Complex.IsFinite).ToArray();
        var sizes = all.Concat(track).Select(value => Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary)));
        var largest = sizes.Append(continuous ? 0 : 1).Max();
        var reach = 1.25 * (largest > 0 ? largest : 1);

        var sketch = new Sketch("real part", "imaginary part", Description(all, continuous));
        AddStableRegion(sketch, reach, continuous);
        sketch.AddTrack(track.Select(value => value.Real), track.Select(value => value.Imaginary));
        foreach (var (index, (name, values)) in sets.Index())
        {
            var colour = Palette.At(index + 1);
            var symbol = index == 0 ? "x" : MarkerShape.At(index);
            sketch.Points(
                values.Select(value => value.Real),
                values.Select(value => value.Imaginary),
                name,
                colour,
                size: 11,
                symbol
            );
            CountRepeats(sketch, values, reach, colour);
        }

        var view = new Extent(-reach, reach);
        return sketch.XRange(view).YRange(view).EqualScales().Aspect(Panel.Square);
    }

    private static string Description(Complex[] values, bool continuous)
    {
        var listed = Words.List(values.Take(StabilityChart.MostDescribed).Select(value => Words.Number(value, 4)));
        var subject = values.Length switch
        {
            0 => "none",
            <= StabilityChart.MostDescribed => listed,
            _ => listed + ", and more",
        };
        return $"Eigenvalues against the {(continuous ? "imaginary axis" : "unit circle")}: {subject}.";
    }

    private static void AddStableRegion(Sketch sketch, double reach, bool continuous)
    {
        var far = StabilityChart.Far * reach;
        var angles = new Extent(0, Math.Tau).Spread(181);
        double[] x = continuous ? [0, 0, -far, -far] : Array.ConvertAll(angles, Math.Cos);
        double[] y = continuous ? [-far, far, far, -far] : Array.ConvertAll(angles, Math.Sin);
        sketch.Region(x, y, StabilityChart.StableShade, continuous ? "stable: real part < 0" : "stable: |λ| < 1");
        sketch.AddBorder(x, y, Palette.Ink);
    }

    private static void CountRepeats(Sketch sketch, Complex[] values, double reach, string colour)
    {
        double AsSeen(double part) => Math.Round(part / reach, DecimalsSeen);
        var places = values.GroupBy(value => (AsSeen(value.Real), AsSeen(value.Imaginary)));
        foreach (var repeated in places.Where(place => place.Count() > 1))
        {
            var value = repeated.First();
            sketch.Label(value.Real, value.Imaginary, $" ×{repeated.Count()}", "bottom left", colour);
        }
    }
}
