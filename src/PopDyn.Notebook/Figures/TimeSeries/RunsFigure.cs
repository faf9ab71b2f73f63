using Plotly.NET;
using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.TimeSeries;

/// <summary>
/// Draws runs against time, with any observations over them. With one quantity, colour tells the runs apart. With
/// several, colour tells those apart, and the kind of line or point the runs.
/// </summary>
internal sealed class RunsFigure
{
    private const int MostInLegend = 12;
    private const int MostNamedInDescription = 4;

    // As in a fit, a map's steps are smaller than the observations.
    private const double LargestStepUnderData = 4.5;

    // A figure shows what there is of a solution that needs more, and says so.
    private const int MostSolverSteps = 200_000;

    private readonly IReadOnlyList<(string? Name, Trajectory Run)> runs;
    private readonly IReadOnlyList<Expr> show;
    private readonly Observations? data;
    private readonly List<Expr> quantities;
    private readonly List<string> names;
    private readonly bool hasSeveralQuantities;

    private RunsFigure(IReadOnlyList<(string? Name, Trajectory Run)> runs, IReadOnlyList<Expr> show, Observations? data)
    {
        this.runs = runs;
        this.show = show;
        this.data = data;
        quantities = [.. runs.SelectMany(one => Shown(one.Run)).Distinct()];
        names = quantities.ConvertAll(quantity => Labels.Of(quantity));
        hasSeveralQuantities = runs.Any(one => Shown(one.Run).Count > 1);
    }

    private bool AreAllMaps => runs.All(one => one.Run.Model is Map);

    /// <summary>With nothing in <paramref name="show"/>, every variable is shown.</summary>
    public static GenericChart Of(
        IReadOnlyList<(string? Name, Trajectory Run)> runs,
        IReadOnlyList<Expr> show,
        Observations? data
    ) => new RunsFigure(runs, show, data).Draw();

    public static Trajectory Solve(Flow flow, IReadOnlyList<double> start, double from, double until) =>
        new FlowSolver(flow, start, from, until) { MostSteps = MostSolverSteps }.Run();

    private IReadOnlyList<Expr> Shown(Trajectory run) => show.Count > 0 ? show : run.Model.Variables;

    private GenericChart Draw()
    {
        var sketch = new Sketch(data?.TimeLabel ?? (AreAllMaps ? "step" : "time"), VerticalTitle(), Description());
        foreach (var (index, (name, run)) in runs.Index())
        {
            AddRun(sketch, index, name, run);
        }

        if (data is not null)
        {
            AddObservations(sketch, data);
        }
        else if (AreAllMaps && runs.All(one => one.Run.Count <= TimeSeriesFigure.FewSteps))
        {
            sketch.Set("xaxis.dtick", 1);
        }

        return sketch.OverTime().ToChart();
    }

    private string VerticalTitle()
    {
        if (data is { Columns: [var column] } && !hasSeveralQuantities)
        {
            return data.Label(column);
        }

        return quantities is [var only] ? Labels.Of(only, runs[0].Run.Model) : TimeSeriesFigure.AxisTitle(names, data);
    }

    private string Description()
    {
        var subject = names.Count <= MostNamedInDescription ? Words.List(names) : Words.Count(names.Count, "variable");
        var inRuns = runs.Count > 1 ? $", in {runs.Count} runs" : "";
        var withData = data is null ? "" : ", with observations";
        var description = $"{subject} against time{inRuns}{withData}.";
        if (runs.Count > 1 || hasSeveralQuantities)
        {
            return description;
        }

        var values = runs[0].Run[quantities[0]];
        return $"{description} It starts at {Words.Number(values[0], 4)} and ends at {Words.Number(values[^1], 4)}.";
    }

    private void AddRun(Sketch sketch, int index, string? name, Trajectory run)
    {
        var hasLegend = runs.Count * Shown(run).Count <= MostInLegend;
        var dash = hasSeveralQuantities ? Dash.At(index) : Dash.Solid;
        foreach (var quantity in Shown(run))
        {
            var colour = Palette.At(hasSeveralQuantities ? quantities.IndexOf(quantity) : index);
            var legendName = hasLegend ? LegendName(quantity, name, run) : null;
            sketch.AddSeries(run[quantity], legendName, colour, MarkerShape.At(index), dash);
            if (data is not null && sketch.Last.Get("marker.size") is double size)
            {
                sketch.Last.Set("marker.size", Math.Min(size, LargestStepUnderData));
            }
        }

        if (run.EndingMessage is { } message)
        {
            sketch.Note(name is null ? message : $"{name}: {message}");
        }
    }

    private string? LegendName(Expr quantity, string? runName, Trajectory run)
    {
        if (hasSeveralQuantities)
        {
            return runName is null ? Labels.Of(quantity, run.Model) : $"{Labels.Of(quantity)}, {runName}";
        }

        return runName ?? (data is null ? null : "model");
    }

    private void AddObservations(Sketch sketch, Observations observed)
    {
        var isOnePair = observed.Columns.Count == 1 && !hasSeveralQuantities;
        foreach (var (index, column) in observed.Columns.Index())
        {
            var name = isOnePair ? "observed" : $"{column}, observed";
            sketch.Points(
                observed.Times,
                observed[column],
                name,
                ColourOf(observed, index),
                symbol: MarkerShape.At(index)
            );
            var size = (double)sketch.Last.Get("marker.size")!;
            sketch
                .Last.Set("marker.line.color", Palette.Paper)
                .Set("marker.line.width", 0.6)
                .Set("marker.size", size + 1.5);
        }
    }

    /// <summary>
    /// A column takes the colour of the variable of its name, or of its place when no name matches and the numbers do.
    /// </summary>
    private string ColourOf(Observations observed, int column)
    {
        var coloured = hasSeveralQuantities ? quantities : [];
        int IndexNamedIn(Observations table) =>
            coloured.FindIndex(one => one is Symbol symbol && table.Has(symbol.Name));

        var named = IndexNamedIn(observed.Select(observed.Columns[column]));
        if (named >= 0)
        {
            return Palette.At(named);
        }

        if (coloured.Count == observed.Columns.Count && IndexNamedIn(observed) < 0)
        {
            return Palette.At(column);
        }

        return observed.Columns.Count == 1 ? Palette.Ink : Palette.At(Math.Max(1, coloured.Count) + column);
    }
}
