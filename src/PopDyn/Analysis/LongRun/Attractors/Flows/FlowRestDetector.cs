using MathNet.Numerics.LinearAlgebra;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Numerics;

namespace PopDyn.Analysis.LongRun.Attractors.Flows;

/// <summary>Tells whether a solution has come to rest at an equilibrium, or is only slow.</summary>
internal sealed class FlowRestDetector(FlowOrbit orbit, FlowAccuracy accuracy, OrbitFate fate)
{
    // A solution at rest still moves by a few times the solver's tolerance, and by more when it looks up its past.
    private const double SolverNoise = 10;
    private const double SolverNoiseWithHistory = 100;

    // A solution that is closing in moves this much less than in the segment before.
    private const double ClosingInShare = 0.1;

    // Only a solution that stands this still is on an unstable equilibrium, and not slowly passing it.
    private const double StillMovement = 1e-11;

    // The linear estimate of the error is sound only when it is this small beside the pull.
    private const double LinearShareOfPull = 0.01;

    /// <summary>Whether the solution is at rest. If so, the fate is filled in.</summary>
    public bool Decides()
    {
        var movement = Movement(orbit.SecondHalf);
        if (movement > accuracy.RestTolerance)
        {
            return false;
        }

        // No one matrix decides the stability under delays or a forcing.
        return orbit.HasDelays || orbit.IsForced ? DecidesByWatching(movement) : DecidesByEigenvalues(movement);
    }

    private bool DecidesByWatching(double movement)
    {
        var isRecovering = orbit.Variables.Any(i =>
            IsTiny(i) && orbit.SecondHalf.Size(i) > orbit.SecondQuarter.Size(i)
        );
        var noise = SolverNoiseWithHistory * accuracy.SolverTolerance;
        if (isRecovering || movement > Math.Max(noise, ClosingInShare * Movement(orbit.SecondQuarter)))
        {
            return false;
        }

        // A solution that never moved was not seen to arrive.
        var startedAtRest = Movement(orbit.Whole) <= accuracy.RestTolerance && fate.Absent.Count < orbit.Dimension;
        Conclude(mayBeUnstable: startedAtRest);
        return true;
    }

    private bool DecidesByEigenvalues(double movement)
    {
        var margin = StabilityOfFinalState();
        if (!HasArrived(margin, movement))
        {
            return false;
        }

        fate.IsNeutral = margin.IsBorderline;
        fate.Exponent = new(margin.Excess, 0);
        Conclude(margin.IsUnstable);
        return true;
    }

    private bool HasArrived(StabilityMargin margin, double movement)
    {
        if (margin.IsBorderline)
        {
            return movement <= SolverNoise * accuracy.SolverTolerance;
        }

        if (margin.IsUnstable)
        {
            return movement <= StillMovement && !orbit.Variables.Any(IsTiny);
        }

        // The segment took this share off the distance to the equilibrium, so that distance was movement / pull.
        var pull = -double.ExpM1(margin.Excess * orbit.SecondHalf.Duration);
        return movement <= accuracy.RestTolerance * pull && movement <= LinearShareOfPull * pull * pull;
    }

    private void Conclude(bool mayBeUnstable)
    {
        orbit.Final.CopyTo(fate.ReservePoints(1), 0);
        fate.MeasurePoints(orbit.Floors);
        if (mayBeUnstable)
        {
            var hasUnderflowed = !fate.Dead.Except(fate.Absent).IsEmpty;
            fate.LeaveUndecided(hasUnderflowed ? UndecidedReason.Underflowed : UndecidedReason.OnUnstableOrbit);
        }
        else
        {
            fate.Decide(OutcomeKind.FixedPoint);
        }
    }

    /// <summary>The variables that are absent have no say.</summary>
    private StabilityMargin StabilityOfFinalState()
    {
        int[] present = [.. orbit.Variables.Where(i => !fate.Absent.Contains(i))];
        if (present.Length == 0)
        {
            return new(double.NegativeInfinity, 0);
        }

        var n = orbit.Dimension;
        var jacobian = new double[n * n];
        orbit.Flow.Structure.Jacobian(orbit.Flow.Inputs(orbit.Final), jacobian);
        var reduced = Matrix<double>.Build.Dense(present.Length, present.Length, (i, j) =>
            jacobian[present[i] * n + present[j]]
        );
        return StabilityJudge.OfEigenvalues(
            EigenSolver.Eigenvalues(reduced),
            isMap: false,
            EigenvalueSource.SettledRun
        );
    }

    /// <summary>The largest range of a living variable, as a share of its size.</summary>
    private double Movement(OrbitSegment segment) =>
        orbit.Variables.Max(i =>
            segment.Size(i) <= orbit.Floors[i] ? 0 : (segment.High[i] - segment.Low[i]) / segment.Size(i)
        );

    private bool IsTiny(int variable)
    {
        var size = orbit.SecondHalf.Size(variable);
        return size > 0 && size <= orbit.Floors[variable];
    }
}
