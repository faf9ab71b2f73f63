using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis;

/// <summary>Where orbits end up: from one start, from a grid of starts, or on a grid of parameter values.</summary>
public static class OutcomeExtensions
{
    private const int StepsForOne = 250_000;
    private const int StepsInGrid = 16_000;

    // A flow's cell costs far more than a map's, so it gets fewer unless they are asked for.
    private static readonly (int Map, int Flow) UsualStartsInLine = (2000, 400);
    private static readonly (int Map, int Flow) UsualBasinSide = (400, 80);
    private static readonly (int Map, int Flow) UsualOutcomeMapSide = (300, 40);

    /// <summary>
    /// What the orbit from a start does in the long run, and which variables die out. When the evidence is not enough,
    /// it says so.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="start">One value for each variable. With delays, nothing changed before the start.</param>
    /// <param name="steps">
    /// For a map, about how many steps to try before giving up: 250 000 unless given. A flow finds its own time scale.
    /// </param>
    public static Outcome Outcome(this Model model, IReadOnlyList<double> start, int? steps = null)
    {
        var setup = new SweepSetup(model, start);
        return new(model, OutcomeGrid.FateOf(setup, Steps(model, steps, StepsForOne)));
    }

    /// <summary>
    /// The attractors that starts along one variable's range lead to, and which start leads to which.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="range">The starts, as in <c>x.In(0, 2)</c>.</param>
    /// <param name="start">
    /// For a model with more variables, a whole start. The range replaces one of its values.
    /// </param>
    /// <param name="count">How many starts: 2000 for a map and 400 for a flow unless given.</param>
    /// <param name="steps">For a map, about how many steps to try from each start: 16 000 unless given.</param>
    public static Basins Basins(
        this Model model,
        SymbolRange range,
        IReadOnlyList<double>? start = null,
        int? count = null,
        int? steps = null
    )
    {
        var starts = count ?? For(model, UsualStartsInLine);
        var mostStarts = For(model, (SweepLimits.MapValues, SweepLimits.FlowValues));
        Require.InRange(starts, 1, mostStarts, "The number of starts (count)");
        var cells = new SweepGrid(SetupForBasins(model, start, range), range, up: null, starts);
        return new(OutcomeGrid.ByAttractor(cells, Steps(model, steps, StepsInGrid)));
    }

    /// <summary>The attractors that a grid of starts leads to, and which start leads to which.</summary>
    /// <param name="model">The model.</param>
    /// <param name="first">The starts of one variable, as in <c>u.In(0, 1)</c>.</param>
    /// <param name="second">The starts of another.</param>
    /// <param name="start">
    /// For a model with more variables, a whole start. The ranges replace two of its values.
    /// </param>
    /// <param name="count">How many cells along each side: 400 for a map and 80 for a flow unless given.</param>
    /// <param name="steps">For a map, about how many steps to try from each start: 16 000 unless given.</param>
    public static Basins Basins(
        this Model model,
        SymbolRange first,
        SymbolRange second,
        IReadOnlyList<double>? start = null,
        int? count = null,
        int? steps = null
    )
    {
        var setup = SetupForBasins(model, start, first, second);
        var cells = new SweepGrid(setup, first, second, Side(model, count, UsualBasinSide));
        return new(OutcomeGrid.ByAttractor(cells, Steps(model, steps, StepsInGrid)));
    }

    /// <summary>
    /// The kind of outcome from one start, on a grid over two parameters. A variable's range may stand for one of them,
    /// to vary its start.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="first">One parameter and its range, as in <c>r.In(0, 3)</c>.</param>
    /// <param name="second">Another.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="count">How many cells along each side: 300 for a map and 40 for a flow unless given.</param>
    /// <param name="steps">For a map, about how many steps to try in each cell: 16 000 unless given.</param>
    public static OutcomeMap OutcomeMap(
        this Model model,
        SymbolRange first,
        SymbolRange second,
        IReadOnlyList<double> start,
        int? count = null,
        int? steps = null
    )
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        var setup = new SweepSetup(model, start);
        var cells = new SweepGrid(setup, first, second, Side(model, count, UsualOutcomeMapSide));
        return new(OutcomeGrid.ByKind(cells, Steps(model, steps, StepsInGrid)));
    }

    private static int For(Model model, (int Map, int Flow) choices) => model is Map ? choices.Map : choices.Flow;

    private static int Side(Model model, int? asked, (int Map, int Flow) usual)
    {
        var longest = For(model, (SweepLimits.MapSide, SweepLimits.FlowSide));
        return Require.InRange(asked ?? For(model, usual), 1, longest, "The number of cells along a side (count)");
    }

    private static int Steps(Model model, int? asked, int usual)
    {
        if (model is Flow && asked is not null)
        {
            throw new ArgumentException("A flow has no steps: it is solved for as long as it needs. Leave out steps:.");
        }

        return asked ?? usual;
    }

    private static SweepSetup SetupForBasins(Model model, IReadOnlyList<double>? start, params SymbolRange[] ranges)
    {
        ArgumentNullException.ThrowIfNull(model);
        foreach (var range in ranges)
        {
            RequireVariableOf(model, range);
        }

        // Two ranges of one variable are the first thing to mend, and the grid says so.
        Symbol[] ranged = [.. ranges.Select(range => range.Symbol).Distinct()];
        var unranged = model.Variables.Except(ranged).ToArray();
        if (start is null && unranged.Length > 0 && ranged.Length == ranges.Length)
        {
            throw new ArgumentException(
                $"There is no range for {Words.List(unranged)}. Give a whole start too, as start: "
                    + $"[{string.Join(", ", model.Variables)}]; the ranges replace their part of it."
            );
        }

        return new(model, start ?? new double[model.Structure.Dimension]);
    }

    private static void RequireVariableOf(Model model, SymbolRange range)
    {
        ArgumentNullException.ThrowIfNull(range);
        if (range.Symbol is not Variable variable)
        {
            throw new ArgumentException(
                $"Basins vary the start, but {range.Symbol} is not a variable. To vary a parameter, use OutcomeMap."
            );
        }

        // This refuses a variable that the model lacks.
        _ = model.Structure.PositionOf(variable);
    }
}
