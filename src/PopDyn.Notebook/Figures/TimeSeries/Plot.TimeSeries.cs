using System.Numerics;
using Plotly.NET;
using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.TimeSeries;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// A run against time: points for a map, curves for a flow. It shows every variable, or the variables and formulas
    /// that you list.
    /// </summary>
    public static GenericChart TimeSeries(Trajectory run, params Expr[] show) =>
        RunsFigure.Of([(null, run)], show, null);

    /// <summary>
    /// A run with observations laid over it. A column takes the colour of the variable of its name, or of its place
    /// when their numbers match.
    /// </summary>
    public static GenericChart TimeSeries(Trajectory run, Observations observations, params Expr[] show) =>
        RunsFigure.Of([(null, run)], show, observations);

    /// <summary>Several runs, as in <c>Plot.TimeSeries(("slow", a), ("fast", b))</c>.</summary>
    public static GenericChart TimeSeries(params IEnumerable<(string Name, Trajectory Run)> runs) =>
        RunsFigure.Of(NamedRuns(runs), [], null);

    /// <summary>
    /// One variable or formula from several runs, as in <c>Plot.TimeSeries(I, ("no vaccine", a), ("vaccine", b))</c>.
    /// </summary>
    public static GenericChart TimeSeries(Expr show, params IEnumerable<(string Name, Trajectory Run)> runs) =>
        RunsFigure.Of(NamedRuns(runs), [show], null);

    /// <summary>Several runs with observations laid over them.</summary>
    public static GenericChart TimeSeries(
        Observations observations,
        (string Name, Trajectory Run) first,
        params IEnumerable<(string Name, Trajectory Run)> others
    ) => RunsFigure.Of(NamedRuns(others.Prepend(first)), [], observations);

    /// <summary>
    /// Runs a map and draws it, as in <c>Plot.TimeSeries(logistic, [0.1], steps: 30, slider: r.In(2.5, 4))</c>.
    /// </summary>
    /// <param name="map">The model.</param>
    /// <param name="start">One value for each variable. With one variable, each value starts a run of its own.</param>
    /// <param name="steps">How many steps to take.</param>
    /// <param name="slider">A parameter's range, to slide along.</param>
    /// <param name="show">The variables or formulas to draw, if not all the variables.</param>
    /// <param name="observations">Data to lay over the run.</param>
    public static GenericChart TimeSeries(
        Map map,
        IReadOnlyList<double> start,
        int steps,
        SymbolRange? slider = null,
        IReadOnlyList<Expr>? show = null,
        Observations? observations = null
    ) => TimeSeries(map, Starts(map, start), steps, slider, show, observations);

    /// <summary>
    /// Runs a map from each of several starts, as in <c>[[10, 1], [20, 1]]</c>, and draws the runs together.
    /// </summary>
    public static GenericChart TimeSeries(
        Map map,
        IReadOnlyList<IReadOnlyList<double>> starts,
        int steps,
        SymbolRange? slider = null,
        IReadOnlyList<Expr>? show = null,
        Observations? observations = null
    ) =>
        WithSlider(map, slider, model =>
            FromStarts(starts, start => MapRun.Of(model, start, steps), show, observations)
        );

    /// <summary>
    /// Solves a flow and draws it, as in <c>Plot.TimeSeries(verhulst, [0.1], until: 10, slider: r.In(0, 2))</c>.
    /// </summary>
    /// <param name="flow">The model.</param>
    /// <param name="start">One value for each variable. With one variable, each value starts a run of its own.</param>
    /// <param name="until">The time at which to stop.</param>
    /// <param name="slider">A parameter's range, to slide along.</param>
    /// <param name="show">The variables or formulas to draw, if not all the variables.</param>
    /// <param name="observations">Data to lay over the run.</param>
    /// <param name="from">The time of the start.</param>
    public static GenericChart TimeSeries(
        Flow flow,
        IReadOnlyList<double> start,
        double until,
        SymbolRange? slider = null,
        IReadOnlyList<Expr>? show = null,
        Observations? observations = null,
        double from = 0
    ) => TimeSeries(flow, Starts(flow, start), until, slider, show, observations, from);

    /// <summary>
    /// Solves a flow from each of several starts, as in <c>[[10, 1], [20, 1]]</c>, and draws the solutions together.
    /// </summary>
    public static GenericChart TimeSeries(
        Flow flow,
        IReadOnlyList<IReadOnlyList<double>> starts,
        double until,
        SymbolRange? slider = null,
        IReadOnlyList<Expr>? show = null,
        Observations? observations = null,
        double from = 0
    ) =>
        WithSlider(flow, slider, model =>
            FromStarts(starts, start => RunsFigure.Solve(model, start, from, until), show, observations)
        );

    /// <summary>One quantity of a run, such as <c>run[x + y]</c>.</summary>
    public static GenericChart TimeSeries(Series values) => TimeSeriesFigure.Of(values);

    /// <summary>Values at the steps 0, 1, 2, and so on, as points.</summary>
    public static GenericChart TimeSeries<T>(IEnumerable<T> values)
        where T : INumberBase<T> => TimeSeriesFigure.Of([(null, FigureInput.Numbers(values))]);

    /// <summary>
    /// Several lists of values at the steps 0, 1, 2, and so on, as in <c>Plot.TimeSeries(("by hand", a), ("formula",
    /// b))</c>.
    /// </summary>
    public static GenericChart TimeSeries(params IEnumerable<(string Name, IEnumerable<double> Values)> series)
    {
        var all = FigureInput.AtMost(FigureInput.MostSeries, series, "series");
        return TimeSeriesFigure.Of(Array.ConvertAll(all, one => ((string?)one.Name, FigureInput.Numbers(one.Values))));
    }

    /// <summary>Values at given times, as points.</summary>
    public static GenericChart TimeSeries<TX, TY>(IEnumerable<TX> times, IEnumerable<TY> values)
        where TX : INumberBase<TX>
        where TY : INumberBase<TY>
    {
        var x = FigureInput.Numbers(times);
        var y = FigureInput.Numbers(values);
        var sketch = new Sketch("time", "y", "Values against time.");
        return sketch.Steps(x, y).FromZero().Note(FigureInput.GapNote(x, y)).ToChart();
    }

    /// <summary>Observations against time: every column, or those that you name.</summary>
    public static GenericChart TimeSeries(Observations observations, params string[] columns) =>
        TimeSeriesFigure.Of(columns.Length == 0 ? observations : observations.Select(columns));

    private static IReadOnlyList<double>[] Starts(Model model, IReadOnlyList<double> start) =>
        model.Variables.Count == 1 && start.Count > 1 ? [.. start.Select(value => new[] { value })] : [start];

    private static (string? Name, Trajectory Run)[] NamedRuns(IEnumerable<(string Name, Trajectory Run)> runs) =>
        [.. FigureInput.AtMost(FigureInput.MostSeries, runs, "runs")];

    private static GenericChart FromStarts(
        IReadOnlyList<IReadOnlyList<double>> starts,
        Func<IReadOnlyList<double>, Trajectory> run,
        IReadOnlyList<Expr>? show,
        Observations? observations
    )
    {
        string? NameOf(IReadOnlyList<double> start) => starts.Count > 1 ? "from " + Labels.State(start) : null;
        var all = FigureInput.AtMost(FigureInput.MostSeries, starts, "starts");
        return RunsFigure.Of(Array.ConvertAll(all, start => (NameOf(start), run(start))), show ?? [], observations);
    }
}
