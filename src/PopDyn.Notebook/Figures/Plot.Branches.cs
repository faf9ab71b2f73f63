using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Analysis.Bifurcations;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// A branch diagram, as in <c>Plot.Branches(logistic, r.In(0.5, 3.56), x.In(0, 1))</c>: equilibria and cycles
    /// against a parameter, solid where stable and dashed where not, with the bifurcations marked. It shows the
    /// variable whose range comes first.
    /// </summary>
    public static GenericChart Branches(Model model, SymbolRange parameter, params SymbolRange[] ranges) =>
        Branches(model, parameter, ranges, show: null);

    /// <summary>
    /// A branch diagram with options, as in <c>Plot.Branches(flow, K.In(1, 6), [x.In(0, 8), y.In(0, 8)], show: y,
    /// limitCycles: true)</c>.
    /// </summary>
    /// <param name="model">A map or a flow.</param>
    /// <param name="parameter">The parameter along the horizontal axis.</param>
    /// <param name="ranges">One range for each variable.</param>
    /// <param name="show">The variable on the vertical axis; unless given, the one whose range comes first.</param>
    /// <param name="limitCycles">
    /// Adds the least and greatest values of the limit cycles found from each Hopf point.
    /// </param>
    /// <param name="slider">A second parameter to put on a slider, as in <c>slider: K.In(4, 12)</c>.
    /// It cannot be had with limit cycles, which take too long.</param>
    public static GenericChart Branches(
        Model model,
        SymbolRange parameter,
        SymbolRange[] ranges,
        Variable? show = null,
        bool limitCycles = false,
        SymbolRange? slider = null
    )
    {
        if (slider is not null && (limitCycles || slider.Symbol.Equals(parameter?.Symbol)))
        {
            throw new ArgumentException(
                limitCycles
                    ? "Finding the limit cycles at every position of a slider would take too long. "
                        + "Leave out one of the two."
                    : $"{slider.Symbol} is already on the horizontal axis. Put another parameter on the slider."
            );
        }

        return WithSlider(model, slider, one =>
            Branches(one.Bifurcations(parameter!, ranges), show ?? (Variable)ranges[0].Symbol, limitCycles)
        );
    }

    /// <summary>The branch diagram of a result of <c>Bifurcations</c>.</summary>
    /// <param name="found">The bifurcations, with their branches.</param>
    /// <param name="show">The variable on the vertical axis; unless given, the model's first.</param>
    /// <param name="limitCycles">
    /// Adds the least and greatest values of the limit cycles found from each Hopf point.
    /// </param>
    public static GenericChart Branches(BifurcationSet found, Variable? show = null, bool limitCycles = false)
    {
        ArgumentNullException.ThrowIfNull(found);
        show ??= found.Model.Variables[0];
        var column = found.Model.Structure.PositionOf(show);
        var name = SymbolName.Of(show.Name).ToString();
        var events =
            found.Count == 0
                ? "no bifurcation"
                : Words.List(found.Select(one => $"{one.Name} at {Words.Number(one.Value, 5)}").Distinct().Take(8));
        var sketch = new Sketch(
            found.ParameterName,
            name,
            $"Branch diagram of {name} against {found.ParameterName}, solid where stable and dashed "
                + $"where unstable: {events}."
        );
        var heights = DrawBranches(sketch, found, column);
        var cycles = limitCycles ? DrawCycleExtents(sketch, found, show) : [];
        heights = Extent.Union(heights, Extent.Of(cycles.Select(point => point.Y)));
        var across = new Extent(found.Ranges[^1].Low, found.Ranges[^1].High);
        var up = (heights ?? new Extent(found.Ranges[column].Low, found.Ranges[column].High)).Padded(0.08);
        MarkBifurcations(sketch, found, column, across, up, cycles);
        return sketch
            .XRange(across)
            .YRange(up)
            .Set("xaxis.zeroline", false)
            .Set("yaxis.zeroline", false)
            .Note(found.Branches.Count == 0 ? "No branch could be followed in these ranges." : null)
            .Note(found.Notes.Count == 0 ? null : string.Join(' ', found.Notes))
            .ToChart();
    }

    private static Extent? DrawBranches(Sketch sketch, BifurcationSet found, int column)
    {
        // Stable branches go last, so that they show where an unstable one has the same height.
        Extent? heights = null;
        var lowest = found.Branches.Select(branch => branch.Period).DefaultIfEmpty().Min();
        foreach (
            var alike in found
                .Branches.GroupBy(branch => (IsCycle: branch.Period > 1, branch.Stability))
                .OrderBy(alike => alike.Key.Stability == Stability.Stable)
        )
        {
            (double X, double Y)[] points =
            [
                .. alike.SelectMany(branch =>
                    Enumerable
                        .Range(0, branch.Period)
                        .SelectMany(phase =>
                            Thinned(branch)
                                .Select(point => (point.Value, point.Orbit[phase][column]))
                                .Append((double.NaN, double.NaN))
                        )
                ),
            ];
            var mark = alike.Key.Stability switch
            {
                Stability.Stable => Mark.Stable,
                Stability.Unstable => Mark.Unstable,
                _ => Mark.Undecided,
            };
            var label = $"{Sketch.NameOf(mark)} {(alike.Key.IsCycle ? "cycle" : "equilibrium")}";
            var colour = alike.Key.IsCycle ? Palette.Vermilion : Palette.Blue;
            sketch.Curve(
                points.Select(point => point.X),
                points.Select(point => point.Y),
                label,
                colour,
                Sketch.DashFor(mark),
                mark == Mark.Stable ? 2.6 : 1.6
            );
            sketch.Last.Set("legendrank", (alike.Key.IsCycle ? 20 : 10) + (int)mark);
            heights = Extent.Union(heights, Extent.Of(points.Select(point => point.Y)));
        }

        return heights;

        IEnumerable<BranchPoint> Thinned(Branch branch) =>
            branch.Points.Where((_, i) => i % (1 + branch.Period / lowest / 8) == 0 || i == branch.Points.Count - 1);
    }

    private static List<(double X, double Y)> DrawCycleExtents(Sketch sketch, BifurcationSet found, Variable show)
    {
        List<(double X, double Y)> drawn = [];
        foreach (var alike in HopfCycles.Of(found).GroupBy(sample => sample.Cycle.Stability == Stability.Stable))
        {
            double[] extremes =
            [
                .. alike.SelectMany(sample => new[] { sample.Cycle.Minimum(show), sample.Cycle.Maximum(show) }),
            ];
            double[] values = [.. alike.SelectMany(sample => new[] { sample.Value, sample.Value })];
            var label = $"{(alike.Key ? "stable" : "unstable")} limit cycle (least, greatest)";
            sketch.Points(values, extremes, label, Palette.Vermilion, size: 6, alike.Key ? "circle" : "circle-open");
            drawn.AddRange(values.Zip(extremes));
        }

        sketch.Note(drawn.Count == 0 ? "No limit cycle was found from a Hopf point in these ranges." : null);
        return drawn;
    }

    private static void MarkBifurcations(
        Sketch sketch,
        BifurcationSet found,
        int column,
        Extent across,
        Extent up,
        List<(double X, double Y)> cycles
    )
    {
        (double X, double Y) Share(double value, double height) =>
            ((value - across.Low) / across.Length, (height - up.Low) / up.Length);
        (double X, double Y)[] ink =
        [
            .. found
                .Branches.Where(branch => branch.Period <= 8)
                .SelectMany(branch => branch.Points)
                .SelectMany(point => point.Orbit.Select(state => Share(point.Value, state[column]))),
            .. cycles.Select(point => Share(point.X, point.Y)),
        ];
        List<(double X, double Y)> labelled = [];
        foreach (var one in found)
        {
            double[] heights = [.. one.Point.Orbit.Select(state => state[column])];
            sketch.Points(
                heights.Select(_ => one.Value),
                heights,
                null,
                Palette.Ink,
                size: one.Period switch
                {
                    <= 2 => 8,
                    <= 4 => 6,
                    _ => 3,
                },
                "square",
                Role.Fixed
            );
            sketch
                .Last.Set(
                    "hovertext",
                    Markup.Escape($"{one.Name} at {found.ParameterName} = {Words.Number(one.Value, 10)}")
                )
                .Set("cliponaxis", false);

            // A name that would lie on another is left to the hover text.
            var (x, y) = Share(one.Value, heights.Max());
            if (!labelled.Exists(other => Math.Abs(other.X - x) < 0.12 && Math.Abs(other.Y - y) < 0.06))
            {
                labelled.Add((x, y));
                sketch.Label(one.Value, heights.Max(), one.Name, ClearestCorner(x, y, one.Name.Length, ink));
            }
        }
    }

    /// <summary>
    /// The anchor that keeps a label inside the figure and off the branches. Lengths are shares of the axes.
    /// </summary>
    private static string ClearestCorner(double x, double y, int letters, (double X, double Y)[] ink)
    {
        // The share of the axis that a letter takes in a full figure, and in a panel or on a phone.
        const double WideLetter = 0.015,
            NarrowLetter = 0.028;
        (string Anchor, int Across, int Up)[] corners =
        [
            ("bottom right", -1, 1),
            ("bottom left", 1, 1),
            ("top right", -1, -1),
            ("top left", 1, -1),
        ];
        int Covered(int across, int up) =>
            ink.Count(point =>
                across * (point.X - x) is > 0.005 and var along
                && along < letters * WideLetter
                && up * (point.Y - y) is > 0.01 and < 0.07
            );
        double Overhang(int across) => Math.Max(0, Math.Abs(x + across * letters * NarrowLetter - 0.5) - 0.5);
        return corners.MinBy(corner => (Overhang(corner.Across), Covered(corner.Across, corner.Up))).Anchor;
    }
}
