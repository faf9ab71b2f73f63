using Plotly.NET;
using PopDyn.Demography;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;
using static PopDyn.Notebook.Figures.LifeCycles.LifeCycleLayout;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    private const int MostStagesInGraph = 16;

    /// <summary>
    /// The life-cycle graph: a box for each stage and an arrow for each entry that is not 0. Births are dashed. Up to
    /// 16 stages.
    /// </summary>
    public static GenericChart LifeCycle(ProjectionMatrix matrix)
    {
        RequireStages(matrix, MostStagesInGraph, "A life-cycle graph");
        var routes = Routes(matrix);
        var sketch = new Sketch(
            "",
            "",
            $"A life cycle of {Words.Count(matrix.Size, "stage")} and {Words.Count(routes.Count, "arrow")}: "
                + $"{Words.List(matrix.Stages)}."
        );
        foreach (var (arrow, path, label) in routes.OrderBy(route => route.Transition.IsBirth))
        {
            var (name, colour, dash) = arrow.IsBirth
                ? ("births", Palette.Vermilion, Dash.Dashed)
                : ("survival", Palette.Blue, Dash.Solid);
            sketch
                .Curve(
                    path.Select(point => point.X),
                    path.Select(point => point.Y),
                    name,
                    colour,
                    dash,
                    width: 1.7,
                    Role.Fixed
                )
                .Last.Set("hoverinfo", "text")
                .Set(
                    "hovertext",
                    Markup.Escape(
                        $"{matrix.Stages[arrow.From]} → {matrix.Stages[arrow.To]}: {Words.Number(arrow.Value)}"
                    )
                );
            sketch.Arrows([new(path[^4].X, path[^4].Y, path[^1].X, path[^1].Y)], colour, size: 10, shafts: false);
            if (label is var (x, y))
            {
                // A number beside its arrow hangs from it by one edge, since text does not shrink with a narrow page.
                var beside = arrow.Side == 0 || arrow.From == arrow.To;
                sketch.Label(
                    beside ? path[path.Length / 2].X : x,
                    y,
                    Words.Number(arrow.Value, 4),
                    !beside ? ""
                        : arrow.Side < 0 ? "right"
                        : "left",
                    size: 12
                );
                sketch.Last.Set("bgcolor", beside ? null : Palette.Paper).Set("borderpad", 0);
            }
        }

        double[] across = [-1, 1, 1, -1, -1],
            up = [1, 1, -1, -1, 1];
        for (var stage = 0; stage < matrix.Size; stage++)
        {
            sketch
                .Region(
                    across.Select(side => side * BoxHalfWidth),
                    up.Select(side => Level(stage) + side * BoxHalfHeight),
                    Palette.Tint(Palette.Grey)
                )
                .Last.Set("line.width", 1)
                .Set("line.color", Palette.Grey);
            sketch.Label(0, Level(stage), InTwoLines(matrix.Stages[stage]), size: 12);
        }

        var height = new Extent(Level(matrix.Size - 1) - BoxHalfHeight - 4, BoxHalfHeight + 4);
        return sketch
            .XRange(new(-HalfWidth, HalfWidth))
            .YRange(height)
            .WithoutAxes()
            .Aspect(0.9)
            .Set("height", height.Length + 44)
            .Set(
                "margin",
                new Props
                {
                    ["l"] = 4,
                    ["r"] = 4,
                    ["t"] = 40,
                    ["b"] = 4,
                }
            )
            .Set("legend.x", 0.5)
            .Set("legend.xanchor", "center")
            .Set("legend.y", 1)
            .Note(matrix.BirthsAreGuessed ? "Which arrows are births is a guess; WithBirths states it." : null)
            .Note(
                routes.Any(route => route.Label is null)
                    ? "Some numbers have no room: point at an arrow to read its own."
                    : null
            )
            .ToChart();
    }

    private static void RequireStages(ProjectionMatrix matrix, int most, string figure)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        if (matrix.Size > most)
        {
            throw new ArgumentException(
                $"{figure} can show up to {most} stages, and this matrix has {matrix.Size}. "
                    + "Group some stages together, or read the numbers as a table."
            );
        }
    }

    // Breaks at the space nearest the middle, or else at a hyphen.
    private static string InTwoLines(string name)
    {
        const int Longest = 18;
        static string Cut(string line) => line.Length > Longest ? line[..(Longest - 1)] + "…" : line;
        var gap = Enumerable
            .Range(1, name.Length - 1)
            .Where(i => name[i - 1] is ' ' or '-')
            .OrderBy(i => name[i - 1] == '-')
            .ThenBy(i => Math.Abs(2 * i - 1 - name.Length))
            .FirstOrDefault();
        return name.Length <= 12 || gap == 0 ? Cut(name) : $"{Cut(name[..gap].TrimEnd())}\n{Cut(name[gap..])}";
    }
}
