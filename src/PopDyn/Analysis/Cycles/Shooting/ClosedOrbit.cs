using System.Numerics;
using PopDyn.Dynamics;

namespace PopDyn.Analysis.Cycles.Shooting;

/// <summary>One turn of a closed orbit, with its Floquet multipliers, the largest first.</summary>
/// <param name="Turn">From time 0 to the period.</param>
/// <param name="Multipliers">Without the multiplier 1 of a step along the orbit.</param>
/// <param name="InFamily">Whether its neighbours are closed too, so that it is no limit cycle.</param>
internal sealed record ClosedOrbit(Trajectory Turn, Complex[] Multipliers, bool InFamily)
{
    /// <summary>The same orbit in the flow whose reverse was run.</summary>
    public ClosedOrbit Reversed(Flow original)
    {
        var turn = new Trajectory(original, Turn.Dense!.Reversed(), Ending.Completed, null);
        var inverses = Multipliers.Select(value => value == 0 ? double.PositiveInfinity : 1 / Complex.Conjugate(value));
        return new(turn, [.. inverses.Reverse()], InFamily);
    }
}
