using System.Numerics;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis.Cycles.Shooting;

/// <summary>Each way in which a <see cref="CycleSearch"/> can end, as a result with its verdict in words.</summary>
/// <param name="original">The flow as it was written.</param>
/// <param name="backwards">Whether its reverse was run.</param>
internal sealed class CycleConclusions(Flow original, bool backwards)
{
    // Differences cannot measure a multiplier beyond these, so the verdict gives only the bound.
    private const double SmallestShown = 1e-5;
    private const double LargestShown = 1e5;

    private string Subject => backwards ? "Run backwards, the orbit" : "The orbit";

    public LimitCycle LostTrackOf(Variable variable) =>
        Undecided(
            $"brings {variable} so close to zero that the computer loses track of it. "
                + "It may be passing ever more slowly from one unstable equilibrium to the next (a heteroclinic cycle)."
        );

    public LimitCycle Escapes() =>
        new(CycleOutcome.Escapes, $"{Subject} grows without bound, so it reaches no limit cycle.");

    public LimitCycle CouldNotFollow(double time, Ending ending)
    {
        var cause = ending == Ending.Undefined ? "a rate became undefined" : "the solver could not go on";
        return Undecided($"could not be followed past the time {Words.Number(time)}: {cause}.");
    }

    public LimitCycle NeitherClosedNorSettled(double time) =>
        Undecided(
            $"had neither closed nor settled by the time {Words.Number(time, digits: 3)}. "
                + "It may be chaotic or quasi-periodic, or be moving very slowly, as it does near a bifurcation. "
                + "Plot it, or try Lyapunov."
        );

    /// <param name="start">Where the orbit began.</param>
    /// <param name="rest">Where it stands still.</param>
    /// <param name="eigenvalues">Those of the flow that was run, there.</param>
    public LimitCycle AtRest(double[] start, double[] rest, Complex[] eigenvalues)
    {
        var values = original.Variables.Zip(rest, (variable, value) => $"{variable} = {Words.Number(value)}");
        var place = string.Join(", ", values);
        if (!StabilityJudge.OfEigenvalues(eigenvalues, isMap: false, EigenvalueSource.SettledRun).IsUnstable)
        {
            return AtEquilibrium($"settles on the equilibrium {place}, so it reaches no limit cycle.");
        }

        // A population that was there at the start and is now too small to hold would, in exact arithmetic, come back.
        if (rest.Contains(0) && !start.Contains(0))
        {
            return Undecided(
                $"comes so close to the unstable equilibrium {place} that the computer cannot tell "
                    + "whether it leaves again."
            );
        }

        return AtEquilibrium(
            $"rests at the equilibrium {place}. That one repels, so try a start a little to one side."
        );
    }

    /// <param name="found">A closed orbit of the flow that was run.</param>
    public LimitCycle Closed(ClosedOrbit found)
    {
        var orbit = backwards ? found.Reversed(original) : found;
        var period = Words.Number(orbit.Turn.EndTime, digits: 8);
        var radius = orbit.Multipliers[0].Magnitude;
        if (orbit.InFamily)
        {
            var repels = StabilityJudge.OfSpectralRadius(radius, EigenvalueSource.FamilyOfOrbits).IsUnstable;
            var verdict =
                $"The orbit is closed, with period {period}, but it is not a limit cycle: "
                + "to the solver's accuracy its neighbours are closed too. "
                + "So the size of the oscillation depends on the start.";
            return new(CycleOutcome.ClosedOrbit, verdict, orbit, repels ? Stability.Unstable : Stability.Neutral);
        }

        // Shooting accepts only a cycle that the judge finds stable in the flow that was run.
        return new(
            CycleOutcome.LimitCycle,
            $"{(backwards ? "An unstable" : "A stable")} limit cycle of period {period}: "
                + $"each turn multiplies a small distance from it by {Factor(radius)}.",
            orbit,
            backwards ? Stability.Unstable : Stability.Stable
        );
    }

    private static string Factor(double multiplier) =>
        multiplier switch
        {
            < SmallestShown => "less than 0.00001",
            > LargestShown => "more than 100 000",
            _ => Words.Number(multiplier, digits: 5),
        };

    private LimitCycle Undecided(string predicate) => new(CycleOutcome.Undecided, $"{Subject} {predicate}");

    private LimitCycle AtEquilibrium(string predicate) => new(CycleOutcome.Equilibrium, $"{Subject} {predicate}");
}
