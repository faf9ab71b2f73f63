using PopDyn.Analysis.Cycles.Shooting;
using PopDyn.Dynamics;

namespace PopDyn.Analysis;

/// <summary>Finds the limit cycles of flows.</summary>
public static class LimitCycleAnalysis
{
    private const int MostVariables = 20;

    /// <summary>
    /// Follows the orbit from a start until it closes, and measures the cycle; or says that it settles, escapes or does
    /// neither.
    /// </summary>
    /// <remarks>
    /// A nearly closed orbit is refined by shooting: Newton's method on the map that takes a point once around (the
    /// Poincaré map).
    /// </remarks>
    /// <param name="flow">A flow that uses neither delays nor the time.</param>
    /// <param name="start">One value for each variable, in the order of the equations.</param>
    /// <param name="backwards">
    /// Runs time backwards, so that an unstable cycle in the plane attracts. The result still describes the flow as
    /// written.
    /// </param>
    public static LimitCycle LimitCycle(this Flow flow, IReadOnlyList<double> start, bool backwards = false)
    {
        ArgumentNullException.ThrowIfNull(flow);
        if (flow.Structure.Delays.Length > 0 || flow.Structure.UsesClock || flow.Structure.Dimension > MostVariables)
        {
            throw new InvalidOperationException(
                $"LimitCycle needs a flow of up to {MostVariables} variables that uses neither delays nor Time. "
                    + "For this one, Solve for a long time and read the period from TimesWhen."
            );
        }

        return new CycleSearch(flow, backwards).From(flow.CheckedState(start));
    }
}
