using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Engine.Sketching;

// A trace with a name is in the legend, once however often the name is used. With no colour it takes the next of the
// palette.
internal sealed partial class Sketch
{
    /// <summary>A browser slows down beyond so many points in a series.</summary>
    public const int MostPoints = 6_000;

    /// <summary>Lines between more points than this would hide them.</summary>
    public const int MostJoined = 250;

    public const int MostOnCurve = 12_000;

    /// <summary>The size of a marker: smaller, the more there are.</summary>
    public static double MarkerSize(int count) =>
        count switch
        {
            <= 35 => 7.5,
            <= 70 => 6,
            <= MostJoined => 4.5,
            <= 1500 => 3.2,
            _ => 2.4,
        };

    /// <summary>A line, broken wherever a value is NaN.</summary>
    public Sketch Curve(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        string? name = null,
        string? colour = null,
        string dash = Dash.Solid,
        double width = 2.2,
        Role role = Role.Data
    )
    {
        var trace = Scatter("lines", xs, ys, name, MostOnCurve)
            .Set("line.color", colour ?? NextColour())
            .Set("line.width", width)
            .Set("line.dash", dash);
        return Add(trace, role: role);
    }

    /// <summary>A line, broken at each <see cref="PlanePoint.Gap"/>.</summary>
    public Sketch Curve(
        IReadOnlyList<PlanePoint> path,
        string? name = null,
        string? colour = null,
        string dash = Dash.Solid,
        double width = 2.2,
        Role role = Role.Data
    ) => Curve(path.Select(point => point.X), path.Select(point => point.Y), name, colour, dash, width, role);

    /// <summary>Points, smaller the more there are unless a size is given.</summary>
    public Sketch Points(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        string? name = null,
        string? colour = null,
        double? size = null,
        string symbol = "circle",
        Role role = Role.Data
    )
    {
        var trace = Scatter("markers", xs, ys, name, MostPoints);
        trace
            .Set("marker.color", colour ?? NextColour())
            .Set("marker.size", size ?? MarkerSize(CountOf(trace)))
            .Set("marker.symbol", symbol)
            .Set("cliponaxis", false);
        return Add(trace, role: role);
    }

    /// <summary>A series in discrete time: points, with a faint line to lead the eye while they are few.</summary>
    public Sketch Steps(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        string? name = null,
        string? colour = null,
        string symbol = "circle"
    )
    {
        colour ??= NextColour();
        Points(xs, ys, name, colour, symbol: symbol);
        if (CountOf(Last) <= MostJoined)
        {
            Last.Set("mode", "lines+markers").Set("line.color", Palette.Tint(colour, 0.4)).Set("line.width", 1.2);
        }

        return this;
    }

    /// <summary>Marks where a path begins, with a shape that no equilibrium has.</summary>
    public Sketch Start(PlanePoint point, string colour)
    {
        Points([point.X], [point.Y], colour: colour, size: 8, symbol: "square", role: Role.Ornament);
        Last.Set("hovertext", "start");
        return this;
    }

    /// <summary>Bars from zero. Use <see cref="Ticks"/> to name them.</summary>
    public Sketch Bars(
        IEnumerable<double> xs,
        IEnumerable<double> heights,
        string? name = null,
        string? colour = null,
        double? width = null
    )
    {
        var trace = Scatter(mode: null, xs, heights, name, int.MaxValue)
            .Set("type", "bar")
            .Set("marker.color", colour ?? NextColour())
            .Set("width", width);
        return Add(trace).FromZero();
    }

    /// <summary>A shaded polygon. Give it a <see cref="Palette.Tint"/>.</summary>
    public Sketch Region(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        string colour,
        string? name = null,
        Role role = Role.Fixed
    )
    {
        var trace = Scatter("lines", xs, ys, name, MostOnCurve)
            .Set("fill", "toself")
            .Set("fillcolor", colour)
            .Set("line.width", 0)
            .Set("hoverinfo", "skip");
        return Add(trace, role: role);
    }

    /// <summary>
    /// Arrows whose heads keep their shape at any scale. Without shafts they mark the direction along a curve.
    /// </summary>
    public Sketch Arrows(
        IEnumerable<Arrow> arrows,
        string colour = Palette.Grey,
        double size = 11,
        bool shafts = true,
        double width = 1.2
    )
    {
        // Each is three points: a tail with no marker, a head that points away from it, and a gap.
        List<double> x = [];
        List<double> y = [];
        List<double> sizes = [];
        foreach (var (from, to) in arrows.Where(arrow => arrow.CanBeDrawn))
        {
            x.AddRange([from.X, to.X, double.NaN]);
            y.AddRange([from.Y, to.Y, double.NaN]);
            sizes.AddRange([0, size, 0]);
        }

        if (x.Count == 0)
        {
            return this;
        }

        var head = new Props
        {
            ["symbol"] = "arrow",
            ["angleref"] = "previous",
            ["size"] = sizes.ToArray(),
            ["color"] = colour,
            ["opacity"] = 1,
            ["line"] = new Props { ["width"] = 0 },
        };
        var trace = Scatter(shafts ? "lines+markers" : "markers", x, y, name: null, int.MaxValue)
            .Set("marker", head)
            .Set("hoverinfo", "skip")
            .Set("line.color", colour)
            .Set("line.width", width);
        return Add(trace, role: Role.Ornament);
    }

    private static int CountOf(Props trace) => ((double[])trace["x"]!).Length;

    private static Props Scatter(string? mode, IEnumerable<double> xs, IEnumerable<double> ys, string? name, int most)
    {
        double[] x = [.. xs];
        double[] y = [.. ys];
        if (x.Length != y.Length)
        {
            throw new ArgumentException(
                $"There are {Words.Count(x.Length, "x value")} but {Words.Count(y.Length, "y value")}. "
                    + "Give one of each for every point."
            );
        }

        (x, y) = Thinning.KeepPeaks(x, y, most);
        var trace = new Props
        {
            ["type"] = "scatter",
            ["x"] = x,
            ["y"] = y,
            ["name"] = Markup.Escape(name ?? ""),
            ["showlegend"] = name is not null,
        };
        return trace.Set("mode", mode);
    }
}
