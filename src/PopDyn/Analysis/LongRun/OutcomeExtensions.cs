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

    /// <summary>
    /// What the orbit from a start does in the long run, and which variables die out. When the evidence is not enough,
    /// it says so.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="start">One value for each variable. With delays, nothing changed before the start.</param>
    /// <param name="steps">
    /// For a map, about how many steps to try before giving up: 250 000 unless given. A flow finds its own time scale.
    /// </param>
    public static Outcome Outcome(this Model model, IReadOnlyList<double> start, int? steps = null) =>
        new(
            model,
            new OutcomeGrid(
                new(new(model, start)),
                Steps(model, steps, StepsForOne),
                byAttractor: false,
                thorough: true
            ).Fates[0]
        );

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
        var starts = Require.InRange(
            count ?? (model is Map ? 2000 : 400),
            1,
            model is Map ? SweepLimits.MapValues : SweepLimits.FlowValues,
            "The number of starts (count)"
        );
        return new(
            new OutcomeGrid(
                new(Starts(model, start, range), range, null, starts),
                Steps(model, steps, StepsInGrid),
                byAttractor: true
            )
        );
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
    ) =>
        new(
            new OutcomeGrid(
                new(Starts(model, start, first, second), first, second, Side(model, count, 400, 80)),
                Steps(model, steps, StepsInGrid),
                byAttractor: true
            )
        );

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
        return new(
            new OutcomeGrid(
                new(new(model, start), first, second, Side(model, count, 300, 40)),
                Steps(model, steps, StepsInGrid),
                byAttractor: false
            )
        );
    }

    private static int Side(Model model, int? count, int forMap, int forFlow) =>
        Require.InRange(
            count ?? (model is Map ? forMap : forFlow),
            1,
            model is Map ? SweepLimits.MapSide : SweepLimits.FlowSide,
            "The number of cells along a side (count)"
        );

    private static int Steps(Model model, int? steps, int usual) =>
        model is Flow && steps is not null
            ? throw new ArgumentException(
                "A flow has no steps: it is solved for as long as it needs. Leave out steps:."
            )
            : steps ?? usual;

    private static SweepSetup Starts(Model model, IReadOnlyList<double>? start, params SymbolRange[] ranges)
    {
        ArgumentNullException.ThrowIfNull(model);
        foreach (var range in ranges)
        {
            ArgumentNullException.ThrowIfNull(range);
            model.Structure.PositionOf(
                range.Symbol as Variable
                    ?? throw new ArgumentException(
                        $"Basins vary the start, but {range.Symbol} is not a variable. "
                            + "To vary a parameter, use OutcomeMap."
                    )
            );
        }

        var others = model.Variables.Except(ranges.Select(range => range.Symbol)).ToArray();
        return start is null && others.Length > 0 && ranges.DistinctBy(range => range.Symbol).Count() == ranges.Length
            ? throw new ArgumentException(
                $"There is no range for {Words.List(others)}. Give a whole start too, as start: "
                    + $"[{string.Join(", ", model.Variables)}]; the ranges replace their part of it."
            )
            : new(model, start ?? new double[model.Structure.Dimension]);
    }
}
