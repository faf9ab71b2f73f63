using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Engine;

/// <summary>plotly.js's names for kinds of line.</summary>
internal static class Dash
{
    public const string Solid = "solid";
    public const string Dashed = "7px,5px";
    public const string Dotted = "2px,3px";
    public const string DashDot = "9px,3px,2px,3px";
}

/// <summary>How an equilibrium is marked, the same in every chapter.</summary>
internal enum Mark
{
    Stable,
    Unstable,
    SemiStable,
    Neutral,
    Undecided,
}

/// <summary>An arrow from one point to another.</summary>
internal readonly record struct Arrow(double FromX, double FromY, double ToX, double ToY);

// A trace with a name is in the legend, once however often the name is used. With no colour it takes the next of the
// palette.
internal sealed partial class Sketch
{
    private const int MostOnCurve = 12_000;
    private const int MostPoints = 6_000;
    private const int MostJoined = 250;

    private static readonly string[] Symbols =
    [
        "circle",
        "square",
        "diamond",
        "triangle-up",
        "triangle-down",
        "cross",
        "x",
        "star",
    ];

    /// <summary>
    /// A marker shape for each series, so that colour is not all that tells them apart. All are filled: open means
    /// unstable.
    /// </summary>
    public static string SymbolAt(int index) => Symbols[index % Symbols.Length];

    /// <summary>The line for a branch of equilibria: solid when stable, dashed when unstable.</summary>
    public static string DashFor(Mark mark) =>
        mark switch
        {
            Mark.Stable => Dash.Solid,
            Mark.Unstable => Dash.Dashed,
            Mark.SemiStable => Dash.DashDot,
            _ => Dash.Dotted,
        };

    public static string NameOf(Mark mark) =>
        mark == Mark.SemiStable ? "semi-stable" : mark.ToString().ToLowerInvariant();

    /// <summary>A line, broken wherever a value is NaN.</summary>
    public Sketch Curve(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        string? name = null,
        string? colour = null,
        string dash = Dash.Solid,
        double width = 2.2,
        Role role = Role.Data
    ) =>
        Add(
            Scatter("lines", xs, ys, name, MostOnCurve)
                .Set("line.color", colour ?? NextColour())
                .Set("line.width", width)
                .Set("line.dash", dash),
            role: role
        );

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
        size ??= ((double[])trace["x"]!).Length switch
        {
            <= 35 => 7.5,
            <= 70 => 6,
            <= MostJoined => 4.5,
            <= 1500 => 3.2,
            _ => 2.4,
        };
        return Add(
            trace
                .Set("marker.color", colour ?? NextColour())
                .Set("marker.size", size)
                .Set("marker.symbol", symbol)
                .Set("cliponaxis", false),
            role: role
        );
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
        if (((double[])Last["x"]!).Length <= MostJoined)
        {
            Last.Set("mode", "lines+markers").Set("line.color", Palette.Tint(colour, 0.4)).Set("line.width", 1.2);
        }

        return this;
    }

    /// <summary>Marks where an orbit begins, with a shape that no equilibrium has.</summary>
    public Sketch Start(Spot spot, string colour)
    {
        Points([spot.X], [spot.Y], colour: colour, size: 8, symbol: "square", role: Role.Ornament)
            .Last.Set("hovertext", "start");
        return this;
    }

    /// <summary>Bars from zero. Use <see cref="Ticks"/> to name them.</summary>
    public Sketch Bars(
        IEnumerable<double> xs,
        IEnumerable<double> heights,
        string? name = null,
        string? colour = null,
        double? width = null
    ) =>
        Add(
                Scatter(null, xs, heights, name, int.MaxValue)
                    .Set("type", "bar")
                    .Set("marker.color", colour ?? NextColour())
                    .Set("width", width)
            )
            .FromZero();

    /// <summary>A shaded polygon. Give it a <see cref="Palette.Tint"/>.</summary>
    public Sketch Region(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        string colour,
        string? name = null,
        Role role = Role.Fixed
    ) =>
        Add(
            Scatter("lines", xs, ys, name, MostOnCurve)
                .Set("fill", "toself")
                .Set("fillcolor", colour)
                .Set("line.width", 0)
                .Set("hoverinfo", "skip"),
            role: role
        );

    /// <summary>
    /// An equilibrium: filled when stable, open when unstable, half filled when semi-stable, dotted when neutral, a
    /// diamond when undecided.
    /// </summary>
    public Sketch Equilibrium(double x, double y, Mark mark, string? hover = null, bool inLegend = true)
    {
        var symbol = mark switch
        {
            Mark.Neutral => "circle-dot",
            Mark.Undecided => "diamond",
            _ => "circle",
        };
        Points(
            [x],
            [y],
            inLegend ? NameOf(mark) : null,
            mark is Mark.Stable or Mark.SemiStable ? Palette.Ink : Palette.Paper,
            size: 11,
            symbol,
            Role.Fixed
        );
        Last.Set("marker.line.color", Palette.Ink).Set("marker.line.width", 1.8).Set("legendrank", 2000 + (int)mark);
        Last.Set("hovertext", hover is null ? null : Markup.Escape(hover));
        if (mark == Mark.SemiStable)
        {
            Last.Set("marker.gradient.type", "horizontal").Set("marker.gradient.color", Palette.Paper);
        }

        return this;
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
        List<double> x = [],
            y = [],
            sizes = [];
        foreach (var arrow in arrows)
        {
            if (
                double.IsFinite(arrow.FromX + arrow.FromY + arrow.ToX + arrow.ToY)
                && (arrow.FromX != arrow.ToX || arrow.FromY != arrow.ToY)
            )
            {
                x.AddRange([arrow.FromX, arrow.ToX, double.NaN]);
                y.AddRange([arrow.FromY, arrow.ToY, double.NaN]);
                sizes.AddRange([0, size, 0]);
            }
        }

        var marker = new Props
        {
            ["symbol"] = "arrow",
            ["angleref"] = "previous",
            ["size"] = sizes.ToArray(),
            ["color"] = colour,
            ["opacity"] = 1,
        }.Set("line.width", 0);
        var trace = Scatter(shafts ? "lines+markers" : "markers", x, y, null, int.MaxValue)
            .Set("marker", marker)
            .Set("hoverinfo", "skip");
        return x.Count == 0 ? this : Add(trace.Set("line.color", colour).Set("line.width", width), role: Role.Ornament);
    }

    private static Props Scatter(string? mode, IEnumerable<double> xs, IEnumerable<double> ys, string? name, int most)
    {
        double[] x = [.. xs],
            y = [.. ys];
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
