namespace PopDyn.Analysis.LongRun.Attractors.Flows;

/// <summary>
/// How closely a flow's orbit is followed. Each tolerance leaves room for the error of the one before.
/// </summary>
/// <param name="SolverTolerance">The relative error in one step.</param>
/// <param name="RestTolerance">The relative movement of a solution that has come to rest.</param>
/// <param name="RepeatTolerance">The gap between peaks that are the same, as a share of the range.</param>
/// <param name="MostSteps">The solver's allowance for one run.</param>
internal sealed record FlowAccuracy(double SolverTolerance, double RestTolerance, double RepeatTolerance, int MostSteps)
{
    /// <summary>For one outcome, whose numbers are shown.</summary>
    public static FlowAccuracy Thorough { get; } =
        new(SolverTolerance: 1e-12, RestTolerance: 1e-9, RepeatTolerance: 1e-6, MostSteps: 60_000);

    /// <summary>For the thousands of cells in a picture.</summary>
    public static FlowAccuracy Grid { get; } =
        new(SolverTolerance: 1e-8, RestTolerance: 1e-5, RepeatTolerance: 1e-4, MostSteps: 4000);
}
