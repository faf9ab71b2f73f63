using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.Orbits;

/// <summary>Draws a run in three dimensions: points for a map, and a curve for a flow.</summary>
internal static class SpaceOrbitFigure
{
    // WebGL draws so many at once. More would only make the notebook large.
    private const int MostPoints = 40_000;

    // WebGL draws lines thinner, and points larger, than their size.
    private const double LineWidth = 3;
    private const double MarkerScale = 0.6;

    public static GenericChart Of(Trajectory run, Expr x, Expr y, Expr z, double discard)
    {
        ArgumentNullException.ThrowIfNull(run);
        Expr[] quantities = [x, y, z];
        var skipped = OrbitFigure.PointsDiscarded(run, discard);
        var columns = Array.ConvertAll(quantities, quantity => run[quantity].Skip(skipped).ToArray());
        var shown = Thinning.Sample(columns, MostPoints, isCurve: run.Model is Flow);
        var figure = new Drawing
        {
            Panels = [new Panel(Scene(run.Model, quantities), Panel.Square)],
            Description = Description(quantities, columns),
        };

        var orbit = run.Model is Flow ? Curve(shown) : Steps(shown, joined: skipped == 0);
        figure.Items.Add(
            new FigureItem(ItemKind.Trace, orbit) { RunsAway = run.Ending is Ending.Overflowed or Ending.BlewUp }
        );
        if (skipped == 0)
        {
            figure.Items.Add(new FigureItem(ItemKind.Trace, Start(columns), Role.Ornament));
        }

        if (shown[0].Length < columns[0].Length)
        {
            var note =
                $"{Words.Whole(shown[0].Length)} of the run's {Words.Whole(columns[0].Length)} points are drawn.";
            figure.Items.Add(FigureItem.Note(Markup.Escape(note)));
        }

        if (run.EndingMessage is { } ending)
        {
            figure.Items.Add(FigureItem.Note(Markup.Escape(ending)));
        }

        return figure.ToChart();
    }

    private static Props Scene(Model model, Expr[] quantities)
    {
        // Populations differ in size by far too much for one scale. The eye is far enough back to show every label.
        var layout = new Props().Set("scene.aspectmode", "cube");
        layout.Set(
            "scene.camera.eye",
            new Props
            {
                ["x"] = 1.3,
                ["y"] = -1.75,
                ["z"] = 0.7,
            }
        );
        layout.Set(
            "scene.camera.center",
            new Props
            {
                ["x"] = 0,
                ["y"] = 0,
                ["z"] = -0.15,
            }
        );
        foreach (var (letter, quantity) in AxisRanges.LettersOf(layout).Zip(quantities))
        {
            layout.Set(AxisRanges.PathOf(layout, letter) + ".title.text", Markup.Escape(Labels.Of(quantity, model)));
        }

        return layout;
    }

    private static string Description(Expr[] quantities, double[][] columns)
    {
        static string Reach(string name, double[] values) =>
            Extent.Of(values) is { } extent
                ? $"{name} from {Words.Number(extent.Low, 3)} to {Words.Number(extent.High, 3)}"
                : $"no values of {name}";

        var names = quantities.Select(quantity => Markup.WithoutTags(Labels.Of(quantity)));
        return $"An orbit in three dimensions, with {Words.List(names.Zip(columns, Reach))}.";
    }

    private static Props Trace(string mode, double[][] columns) =>
        new()
        {
            ["type"] = "scatter3d",
            ["mode"] = mode,
            ["x"] = columns[0],
            ["y"] = columns[1],
            ["z"] = columns[2],
            ["name"] = "",
            ["showlegend"] = false,
        };

    private static Props Curve(double[][] columns) =>
        Trace("lines", columns).Set("line.color", Palette.Blue).Set("line.width", LineWidth);

    private static Props Steps(double[][] columns, bool joined)
    {
        // An orbit that has settled on a cycle is a few large dots.
        var distinct = Enumerable
            .Range(0, columns[0].Length)
            .DistinctBy(i => ((float)columns[0][i], (float)columns[1][i], (float)columns[2][i]));
        var trace = Trace("markers", columns)
            .Set("marker.color", Palette.Blue)
            .Set("marker.size", MarkerScale * Sketch.MarkerSize(distinct.Count()));
        if (joined && columns[0].Length <= OrbitFigure.MostJoinedSteps)
        {
            trace.Set("mode", "lines+markers").Set("line.color", Palette.Blue).Set("line.width", 1);
        }

        return trace;
    }

    private static Props Start(double[][] columns) =>
        Trace("markers", Array.ConvertAll(columns, values => values[..1]))
            .Set("marker.color", Palette.Blue)
            .Set("marker.size", 3.5)
            .Set("marker.symbol", "square")
            .Set("hovertext", "start");
}
