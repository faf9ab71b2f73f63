using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Notebook.Figures.Planes;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    private const int MostCobwebSteps = 5_000;

    /// <summary>
    /// Iterates a map on its graph: up or down to the curve for the next value, then across to the diagonal to start
    /// again. As in <c>Plot.Cobweb(logistic, x.In(0, 1), start: 0.1)</c>.
    /// </summary>
    public static GenericChart Cobweb(
        Map map,
        SymbolRange range,
        double start,
        int steps = 30,
        SymbolRange? slider = null
    ) => WithSlider(map, slider, model => CobwebSketch(model, range, start, steps, out _).ToChart());

    /// <summary>A cobweb beside the same run against time, on one vertical scale.</summary>
    public static GenericChart CobwebAndTimeSeries(
        Map map,
        SymbolRange range,
        double start,
        int steps = 30,
        SymbolRange? slider = null
    ) => WithSlider(map, slider, model =>
        {
            var cobweb = CobwebSketch(model, range, start, steps, out var run);
            var series = new Sketch("step n", Labels.Of(range.Symbol, "n"), "Beside it, the same values against time.")
                .Steps(run.Times, run[range.Symbol], colour: Palette.Vermilion)
                .YRange(AxisRanges.Stated(cobweb.Layout, "y"))
                .Set("xaxis.zeroline", false);
            return SideBySide(cobweb.ToChart(), series.Aspect(Panel.Square).ToChart());
        });

    /// <summary>
    /// The graphs of f, f² and f⁴, or of the iterates that you list. Where fᵏ crosses the diagonal, a point returns to
    /// itself after k steps.
    /// </summary>
    public static GenericChart Iterates(
        Map map,
        SymbolRange range,
        IReadOnlyList<int>? times = null,
        SymbolRange? slider = null
    ) => WithSlider(map, slider, model =>
        {
            RequireOneVariable(model, range, "graph of iterates");
            var all = AtMost(12, times ?? [1, 2, 4], "iterates");
            return Grid(
                all.Length == 4 ? 2 : 3,
                all.Select(count =>
                {
                    // The iterate is built once, not at each position of a slider.
                    var built = model.Structure.Derived(
                        (nameof(Iterates), Require.InRange(count, 1, 12, "The number of an iterate")),
                        () => model.Iterated(count)
                    );
                    var iterate = built.WithValues([
                        .. built.Structure.Parameters.Select(parameter => model[parameter]),
                    ]);
                    var (name, variable) = (count == 1 ? "f" : $"f<sup>{count}</sup>", Labels.Of(range.Symbol));
                    var found = Landmarks.Of(iterate, range);
                    var sketch = new Sketch(
                        variable,
                        $"{name}({variable})",
                        $"The graph of {name} crosses the diagonal at {Words.Count(found.Points.Count, "point")}."
                    );
                    MapGraph(sketch, iterate, range, Math.Max(601, 8 << count));
                    found.Draw(sketch, state => new Spot(state[0], state[0]), small: found.Points.Count > 6);
                    return sketch.ToChart();
                })
            );
        });

    /// <summary>
    /// The graph of a flow's rate of change, with its equilibria, and arrows that show where the variable rises and
    /// falls.
    /// </summary>
    public static GenericChart PhaseLine(Flow flow, SymbolRange range, SymbolRange? slider = null) =>
        WithSlider(flow, slider, model =>
        {
            RequireOneVariable(model, range, "phase line");
            var (rate, extent, found) = (RightSide(model), range.ToExtent(), Landmarks.Of(model, range));
            var graph = new Graph(rate, extent);
            var sketch = new Sketch(
                Labels.Of(range.Symbol, model),
                Labels.Rate(range.Symbol),
                $"The phase line for {Labels.Span(range)}. {found.Summary}"
            );
            sketch
                .Curve(extent.ToArray(), [0, 0], colour: Palette.Ink, width: 1.2, role: Role.Fixed)
                .Curve(graph.X, graph.Y, colour: Palette.Blue);

            var gaps = graph.X.Zip(graph.Y).Where(point => double.IsNaN(point.Second)).Select(point => point.First);
            double[] breaks =
            [
                .. found.Points.Select(point => point.State[0]).Concat(gaps).Concat(extent.ToArray()).Order(),
            ];
            var arrows =
                from stretch in breaks.Zip(breaks.Skip(1), (low, high) => new Extent(low, high))
                where stretch.Length > 0.05 * extent.Length
                let count = (int)Math.Ceiling(4 * stretch.Length / extent.Length)
                from at in Enumerable.Range(0, count).Select(i => stretch.At((i + 0.5) / count))
                let half = 0.011 * extent.Length * rate(at) / Math.Abs(rate(at))
                select new Arrow(at - half, 0, at + half, 0);
            found.Draw(sketch.Arrows(arrows, Palette.Vermilion, size: 16, shafts: false), state => new Spot(
                state[0],
                0
            ));
            return sketch
                .XRange(extent.Padded(0.02))
                .YRange(Extent.Union(graph.View, new Extent(0, 0))?.Padded(0.03))
                .ToChart();
        });

    private static Sketch CobwebSketch(Map map, SymbolRange range, double start, int steps, out Trajectory run)
    {
        RequireOneVariable(map, range, "cobweb");
        run = MapRun.Of(map, [start], Require.InRange(steps, 0, MostCobwebSteps, "The number of steps in a cobweb"));
        var (values, found) = (run[range.Symbol], Landmarks.Of(map, range));
        var sketch = new Sketch(
            Labels.Of(range.Symbol, "n"),
            Labels.Of(range.Symbol, "n+1"),
            $"A cobweb from {Words.Number(start)} that ends at {Words.Number(values[^1], 4)}. {found.Summary}"
        );
        MapGraph(sketch, map, range, 601);

        List<Spot> web = [new(start, Math.Clamp(0, range.Low, range.High))];
        web.AddRange(
            values
                .Zip(values.Skip(1))
                .SelectMany(step => new Spot[] { new(step.First, step.Second), new(step.Second, step.Second) })
        );
        var box = new Box(range.ToExtent(), range.ToExtent());
        var arrows = web.Zip(web.Skip(1))
            .Take(6)
            .Where(leg => box.Distance(leg.First, leg.Second) is > 0.09 and < 2)
            .Select(leg => new Arrow(
                leg.First.X,
                leg.First.Y,
                double.Lerp(leg.First.X, leg.Second.X, 0.6),
                double.Lerp(leg.First.Y, leg.Second.Y, 0.6)
            ));
        sketch
            .Curve(
                web.Select(spot => spot.X),
                web.Select(spot => spot.Y),
                colour: Palette.Vermilion,
                width: steps > 60 ? 0.8 : 1.3
            )
            .Arrows(arrows, Palette.Vermilion, shafts: false)
            .Start(web[0], Palette.Vermilion);
        found.Draw(sketch, state => new Spot(state[0], state[0]));
        return sketch.Note(
            run.EndingMessage ?? (values.All(box.X.Padded().Contains) ? null : "The run leaves the range shown.")
        );
    }

    private static void MapGraph(Sketch sketch, Model map, SymbolRange range, int samples)
    {
        var extent = range.ToExtent();
        var graph = new Graph(RightSide(map), extent, samples);

        // The axes match, unless the hump rises a little above the range.
        var top = Math.Clamp(Extent.Of(graph.Y)?.High ?? extent.High, extent.High, extent.At(1.5));
        sketch
            .Curve(extent.ToArray(), extent.ToArray(), colour: Palette.Grey, width: 1.3, role: Role.Fixed)
            .Curve(graph.X, graph.Y, colour: Palette.Blue)
            .XRange(extent.Padded(0.025))
            .YRange(new Extent(extent.Low, top).Padded(0.025))
            .Aspect(Panel.Square);
    }

    private static Func<double, double> RightSide(Model model)
    {
        var (inputs, result) = (model.Inputs([0]), new double[1]);
        return at =>
        {
            inputs[0] = at;
            model.Structure.RightSides(inputs, result);
            return result[0];
        };
    }

    private static void RequireOneVariable(Model model, SymbolRange range, string figure)
    {
        var fault =
            model.Variables is not [var variable]
                ? $"needs a model of one variable, and this one has {Words.List(model.Variables)}. "
                    + "Use Plot.PhasePlane or Plot.Orbit"
            : !variable.Equals(range.Symbol)
                ? $"needs a range of {variable}, as in {variable}.In(0, 1), not of {range.Symbol}"
            : model.Structure.Delays.Length > 0 || model.Structure.UsesClock
                ? "cannot show a model that uses a delay or the time. Use Plot.TimeSeries or Plot.DelayPlot"
            : null;
        if (fault is not null)
        {
            throw new ArgumentException($"A {figure} {fault}.");
        }
    }
}
