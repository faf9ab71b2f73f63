using PopDyn.Demography;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Demography;

/// <summary>Draws a life-cycle graph where <see cref="LifeCycleLayout"/> puts its parts.</summary>
internal static class LifeCycleFigure
{
    private const int MostStages = 16;
    private const double TextSize = 12;

    // In pixels. The top margin holds the legend.
    private const int Margin = 4;
    private const int TopMargin = 40;

    public static Sketch Of(ProjectionMatrix matrix)
    {
        StageNames.RequireAtMost(MostStages, matrix, "A life-cycle graph");
        var routes = LifeCycleLayout.Routes(matrix);
        var sketch = new Sketch(
            "",
            "",
            $"A life cycle of {Words.Count(matrix.Size, "stage")} and {Words.Count(routes.Count, "arrow")}: "
                + $"{Words.List(matrix.Stages)}."
        );
        foreach (var route in routes.OrderBy(route => route.Transition.IsBirth))
        {
            AddArrow(sketch, route, matrix.Stages);
            AddNumber(sketch, route);
        }

        foreach (var (stage, name) in matrix.Stages.Index())
        {
            AddBox(sketch, LifeCycleLayout.Level(stage), name);
        }

        return SizeInPixels(sketch, matrix.Size)
            .NoteIf(matrix.BirthsAreGuessed, "Which arrows are births is a guess; WithBirths states it.")
            .NoteIf(
                routes.Any(route => route.Label is null),
                "Some numbers have no room: point at an arrow to read its own."
            );
    }

    private static void AddArrow(Sketch sketch, TransitionRoute route, IReadOnlyList<string> stages)
    {
        var (arrow, path, _) = route;
        var (name, colour, dash) = arrow.IsBirth
            ? ("births", Palette.Vermilion, Dash.Dashed)
            : ("survival", Palette.Blue, Dash.Solid);
        var hover = $"{stages[arrow.From]} → {stages[arrow.To]}: {Words.Number(arrow.Value)}";
        sketch.Curve(path, name, colour, dash, width: 1.7, Role.Fixed);
        sketch.Last.Set("hoverinfo", "text").Set("hovertext", Markup.Escape(hover));
        sketch.Arrows([new(path[^4], path[^1])], colour, size: 10, shafts: false);
    }

    private static void AddNumber(Sketch sketch, TransitionRoute route)
    {
        if (route is not (var arrow, var path, { } place))
        {
            return;
        }

        var number = Words.Number(arrow.Value, 4);
        if (arrow.Side == 0 || arrow.IsLoop)
        {
            // A number beside its arrow hangs from it by one edge, since text does not shrink with a narrow page.
            sketch.Label(path[path.Length / 2].X, place.Y, number, arrow.Side < 0 ? "right" : "left", size: TextSize);
        }
        else
        {
            sketch.Label(place.X, place.Y, number, size: TextSize).Last.Set("bgcolor", Palette.Paper);
        }

        sketch.Last.Set("borderpad", 0);
    }

    private static void AddBox(Sketch sketch, double level, string name)
    {
        const double Right = LifeCycleLayout.BoxHalfWidth;
        var top = level + LifeCycleLayout.BoxHalfHeight;
        var bottom = level - LifeCycleLayout.BoxHalfHeight;
        sketch.Region(
            [-Right, Right, Right, -Right, -Right],
            [top, top, bottom, bottom, top],
            Palette.Tint(Palette.Grey)
        );
        sketch.Last.Set("line.width", 1).Set("line.color", Palette.Grey);
        sketch.Label(0, level, StageNames.InTwoLines(name), size: TextSize);
    }

    // One unit of the vertical axis is one pixel, so that the boxes always fit their text.
    private static Sketch SizeInPixels(Sketch sketch, int stages)
    {
        const double Clearance = LifeCycleLayout.BoxHalfHeight + Margin;
        var heights = new Extent(LifeCycleLayout.Level(stages - 1) - Clearance, Clearance);
        return sketch
            .XRange(new(-LifeCycleLayout.HalfWidth, LifeCycleLayout.HalfWidth))
            .YRange(heights)
            .WithoutAxes()
            .Aspect(Panel.Square)
            .Set("height", heights.Length + TopMargin + Margin)
            .Set("margin.l", Margin)
            .Set("margin.r", Margin)
            .Set("margin.t", TopMargin)
            .Set("margin.b", Margin)
            .Set("legend.x", 0.5)
            .Set("legend.xanchor", "center")
            .Set("legend.y", 1);
    }
}
