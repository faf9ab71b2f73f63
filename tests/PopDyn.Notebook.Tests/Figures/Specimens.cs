using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Pages;
using PopDyn.Notebook.Figures.Engine.Rasters;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Tests.Figures;

/// <summary>Models to draw, and ways to read a figure back.</summary>
internal static class Specimens
{
    public static Variable X { get; } = new("x");

    public static Variable Y { get; } = new("y");

    public static Variable Z { get; } = new("z");

    public static Parameter R { get; } = new("r", 3.2);

    public static Map Logistic { get; } = new() { [X] = R * X * (1 - X) };

    public static Flow Competition { get; } = new() { [X] = X * (1 - X - (1.5 * Y)), [Y] = Y * (1 - Y - (1.2 * X)) };

    public static Flow Lorenz { get; } =
        new Flow
        {
            [X] = 10 * (Y - X),
            [Y] = X * (R - Z) - Y,
            [Z] = X * Y - 8.0 / 3 * Z,
        }.With(R, 28);

    public static FigureItem[] Series(this GenericChart chart) =>
        [.. chart.ToDrawing().Traces.Where(trace => trace.Role == Role.Data)];

    public static FigureItem[] Called(this GenericChart chart, string name) =>
        [.. chart.ToDrawing().Traces.Where(trace => name.Equals(trace.Props.Get("name")))];

    public static double[] Values(this FigureItem trace, string letter) => (double[])trace.Props.Get(letter)!;

    public static (double X, double Y)[] Spots(this FigureItem trace) =>
        [.. trace.Values("x").Zip(trace.Values("y")).Where(spot => !double.IsNaN(spot.Second))];

    /// <summary>The figure with the ranges and notes that it is given as it is written.</summary>
    public static Drawing AsShown(this GenericChart chart)
    {
        var drawing = chart.ToDrawing();
        Payload.Write(drawing);
        return drawing;
    }

    public static Extent Range(this Drawing drawing, string letter) =>
        AxisRanges.Stated(drawing.Panels[0].Layout, letter)!.Value;

    public static string Notes(this Drawing drawing, int position = 0) =>
        string.Join(
            ' ',
            drawing
                .Items.Where(item => item.Kind == ItemKind.Note && item.ShowsAt(position))
                .Select(item => item.Props["text"])
        );

    public static Raster OrbitDiagram(int keep, double start = 0.1)
    {
        var density = new Density(new Extent(2.8, 4), new Extent(0, 1));
        foreach (var r in new Extent(2.8, 4).Spread(4000))
        {
            var x = start;
            for (var step = -200; step < keep; step++)
            {
                x = r * x * (1 - x);
                density.Add(step < 0 ? double.NaN : r, x);
            }
        }

        return density.ToRaster();
    }
}
