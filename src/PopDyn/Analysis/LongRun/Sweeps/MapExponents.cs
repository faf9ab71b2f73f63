using System.Runtime.CompilerServices;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Stopping;
using PopDyn.Symbolic.Trees;
using static PopDyn.Analysis.LongRun.Sweeps.ExponentEstimate;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// All Lyapunov exponents of one orbit of a map, by a QR decomposition at every step (Eckmann and Ruelle, 1985).
/// </summary>
internal sealed class MapExponents
{
    // One scalar operation takes about as long as this many lanes of a vector operation.
    private const int ScalarPenalty = 100;

    // A step of a small map is so quick that a check at every one would show in the time.
    private const int StepsBetweenStopChecks = 64;

    private readonly ModelStructure structure;
    private readonly TangentBasis basis;
    private readonly double[] inputs;
    private readonly double[] next;
    private readonly double[] jacobian;
    private int step;

    private MapExponents(SweepSetup setup)
    {
        structure = setup.Model.Structure;
        basis = new(setup.Dimension);
        inputs = [.. setup.Inputs];
        next = new double[setup.Dimension];
        jacobian = new double[setup.Dimension * setup.Dimension];
    }

    public static LyapunovRun Spectrum(SweepSetup setup, int steps, int discard)
    {
        SweepLimits.RequireStepsToDiscard(discard);
        SweepLimits.RequireSteps(steps, fewest: Batches);
        SweepLimits.RequireWork(orbits: 1, (double)discard + steps, ScalarPenalty * OperationsPerStep(setup));
        return new MapExponents(setup).Run(steps, discard);
    }

    private static double OperationsPerStep(SweepSetup setup)
    {
        var n = setup.Dimension;
        var decomposition = 3.0 * n * n * n;
        var logarithms = 20 * n;
        var formulasAndJacobian = 2 * Tree.Nodes(setup.Model.Structure.Formulas).Count;
        return decomposition + logarithms + formulasAndJacobian;
    }

    private LyapunovRun Run(int steps, int discard)
    {
        if (Advance(discard, isMeasured: false) is { } earlyFailure)
        {
            return earlyFailure;
        }

        Array.Clear(basis.LogStretches);
        var logLengths = Array.ConvertAll(basis.LogStretches, _ => new double[Measurements]);
        for (var batch = 0; batch < Batches; batch++)
        {
            if (Advance(StepsIn(batch, steps), isMeasured: true) is { } failure)
            {
                return failure;
            }

            for (var k = 0; k < logLengths.Length; k++)
            {
                logLengths[k][batch + 1] = basis.LogStretches[k];
            }
        }

        return new([.. logLengths.Select(lengths => OverSteps(lengths, steps))], next);
    }

    /// <summary>Takes so many steps, and gives null; or says why the orbit has no exponents.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LyapunovRun? Advance(int steps, bool isMeasured)
    {
        for (var end = step + steps; step < end; step++)
        {
            if (step % StepsBetweenStopChecks == 0)
            {
                Interruption.ThrowIfRequested();
            }

            inputs[structure.ClockPosition] = step;
            structure.RightSides(inputs, next);
            if (!MapEscape.AllFinite(next))
            {
                return ExplainEscape();
            }

            structure.Jacobian(inputs, jacobian);
            if (MapEscape.AllFinite(jacobian))
            {
                basis.Step(jacobian);
            }
            else if (isMeasured)
            {
                return ExplainMissingDerivative();
            }

            next.CopyTo(inputs, 0);
        }

        return null;
    }

    private LyapunovRun ExplainMissingDerivative() =>
        LyapunovRun.Failed(
            next,
            Ending.Undefined,
            $"The equations have no finite derivative at step {Words.Whole(step)}."
        );

    private LyapunovRun ExplainEscape()
    {
        var variable = structure.Variables[Array.FindIndex(next, value => !double.IsFinite(value))];
        var when = $"at step {Words.Whole(step + 1)}";
        if (MapEscape.Overflowed(inputs, next))
        {
            var message = $"The orbit escapes to infinity: {variable} overflowed {when}.";
            return LyapunovRun.Failed(next, Ending.Overflowed, message);
        }

        return LyapunovRun.Failed(next, Ending.Undefined, $"The equation of {variable} became undefined (NaN) {when}.");
    }
}
