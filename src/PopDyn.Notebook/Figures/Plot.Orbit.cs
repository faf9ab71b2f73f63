using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// A run in the plane of two variables or formulas: points for a map, a curve with arrows for a flow.
    /// </summary>
    /// <param name="run">The run.</param>
    /// <param name="across">What the horizontal axis shows.</param>
    /// <param name="up">What the vertical axis shows.</param>
    /// <param name="discard">
    /// How many steps, or how much time, to leave out at the start, so that only the long-run behaviour shows.
    /// </param>
    public static GenericChart Orbit(Trajectory run, Expr across, Expr up, double discard = 0)
    {
        var skip = Discarded(run, discard);
        var sketch = new Sketch(
            Labels.Of(across, run.Model),
            Labels.Of(up, run.Model),
            $"An orbit in the plane of {Labels.Of(across)} and {Labels.Of(up)}."
        );
        return OrbitFigure(
            sketch,
            run,
            [.. run[across].Skip(skip)],
            [.. run[up].Skip(skip)],
            fromStart: skip == 0,
            joinSteps: true
        );
    }

    /// <summary>
    /// Runs a map and draws its orbit in the plane of its first two variables. A single variable is drawn against its
    /// value a step before.
    /// </summary>
    public static GenericChart Orbit(
        Map map,
        IReadOnlyList<double> start,
        int steps,
        int discard = 0,
        SymbolRange? slider = null
    ) => WithSlider(map, slider, model =>
        {
            var run = MapRun.Of(model, start, steps);
            return model.Variables is [var only]
                ? DelayPlot(run, only, 1, discard)
                : Orbit(run, model.Variables[0], model.Variables[1], discard);
        });

    /// <summary>Solves a flow and draws its orbit in the plane of its first two variables.</summary>
    public static GenericChart Orbit(
        Flow flow,
        IReadOnlyList<double> start,
        double until,
        double discard = 0,
        SymbolRange? slider = null
    ) =>
        flow.Variables.Count < 2
            ? throw new ArgumentException(
                "An orbit in a plane needs two variables, and this flow has one. "
                    + "Use Plot.TimeSeries, Plot.PhaseLine or Plot.DelayPlot."
            )
            : WithSlider(flow, slider, model =>
                Orbit(SolveToDraw(model, start, 0, until), model.Variables[0], model.Variables[1], discard)
            );

    /// <summary>
    /// A variable against its own earlier value, <paramref name="lag"/> steps or units of time before.
    /// </summary>
    public static GenericChart DelayPlot(Trajectory run, Variable variable, double lag = 1, double discard = 0)
    {
        var isMap = run.Model is Map;
        if (!(lag > 0) || !double.IsFinite(lag) || (isMap && !double.IsInteger(lag)))
        {
            throw new ArgumentException(
                $"The lag is {Words.Number(lag)}, but it must be "
                    + $"{(isMap ? "a whole number of steps, 1 or more" : "a time above 0")}."
            );
        }

        var skip = Discarded(run, discard + lag);
        var now = isMap ? Labels.Of(variable, "n") : $"{Labels.Of(variable)}(t)";
        var before = isMap
            ? Labels.Of(variable, "n−" + Words.Number(lag))
            : $"{Labels.Of(variable)}(t − {Words.Number(lag)})";
        double[] earlier =
        [
            .. run.Times.Skip(skip).Select(time => run.At(Math.Max(run.StartTime, time - lag), variable)),
        ];
        var sketch = new Sketch(before, now, $"{now} against its earlier value, {before}.");

        // Lines between a map's points would hide the curve that they lie on.
        return OrbitFigure(
            sketch,
            run,
            earlier,
            [.. run[variable].Skip(skip)],
            fromStart: discard == 0,
            joinSteps: false
        );
    }

    private static int Discarded(Trajectory run, double discard) =>
        discard >= 0 && (discard <= run.EndTime - run.StartTime || run.Ending != Ending.Completed)
            ? run.Times.TakeWhile(time => time < run.StartTime + discard).Count()
            : throw new ArgumentException(
                $"The run lasts {Words.Number(run.EndTime - run.StartTime)}, so {Words.Number(discard)} cannot be "
                    + "left out. Discard less, or run for longer."
            );

    private static GenericChart OrbitFigure(
        Sketch sketch,
        Trajectory run,
        double[] x,
        double[] y,
        bool fromStart,
        bool joinSteps
    )
    {
        if (run.Model is Map)
        {
            (
                joinSteps && fromStart && x.Length <= 100 ? sketch.Steps(x, y)
                : run.Ending is Ending.Overflowed ? sketch.Points(x, y)
                : Cloud(sketch, x, y)
            ).Shows(run);
        }
        else if (Extent.Of(x)?.Padded() is { } across && Extent.Of(y)?.Padded() is { } up)
        {
            var arrows = new Box(across, up).Arrowheads([.. x.Zip(y, (a, b) => new Spot(a, b))]);
            sketch.Curve(x, y, colour: Palette.Blue, width: 1.8).Shows(run);
            sketch.Arrows(
                run.Ending is Ending.Overflowed or Ending.BlewUp ? [] : arrows,
                Palette.Blue,
                size: 14,
                shafts: false
            );
            sketch.Set("xaxis.autorangeoptions.include", across.ToArray());
        }

        if (fromStart && x.Length is > 0 and <= MostSeparatePoints)
        {
            sketch.Start(new Spot(x[0], y[0]), Palette.Blue);
        }

        return sketch.Aspect(Panel.Square).Note(run.EndingMessage).ToChart();
    }
}
