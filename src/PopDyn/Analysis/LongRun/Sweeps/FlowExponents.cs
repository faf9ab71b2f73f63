using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Reporting;
using static PopDyn.Analysis.LongRun.Sweeps.ExponentEstimate;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>Lyapunov exponents of a flow, by solving its <see cref="VariationalFlow"/>.</summary>
/// <param name="flow">The model.</param>
/// <param name="tolerance">The solver's.</param>
/// <param name="mostSteps">The solver's allowance for a whole run.</param>
internal sealed class FlowExponents(Flow flow, double tolerance, int mostSteps)
{
    // The formulas grow as the cube of this.
    private const int MostVariablesForSpectrum = 10;

    public LyapunovRun Spectrum(double[] start, double discard, double until)
    {
        if (start.Length > MostVariablesForSpectrum)
        {
            throw new ArgumentException(
                $"The whole spectrum of a flow is found for up to {MostVariablesForSpectrum} variables, and this "
                    + $"one has {start.Length}. LyapunovCurve gives the largest exponent."
            );
        }

        return Follow(start, UnevenDirections.OrthonormalBasis(start.Length), 0, discard, until);
    }

    /// <summary>Starts at the time <paramref name="from"/>, and measures from <paramref name="discard"/> on.</summary>
    public LyapunovRun Largest(double[] start, double[] direction, double from, double discard, double until)
    {
        var length = Math.Sqrt(direction.Sum(component => component * component));
        var unitVector = Array.ConvertAll(direction, component => component / length);
        return Follow(start, unitVector, from, discard, until);
    }

    private LyapunovRun Follow(double[] start, double[] basis, double from, double discard, double until)
    {
        RequireNoDelays();
        var n = start.Length;
        var vectors = basis.Length / n;
        var variational = VariationalFlow.Of(flow, vectors);

        var storedBasis = basis.Select(component => component + VariationalFlow.Offset);
        double[] state = [.. start, .. storedBasis, .. new double[vectors]];
        var firstStretch = state.Length - vectors;
        double[][] logLengths = [.. Enumerable.Range(0, vectors).Select(_ => new double[Measurements])];
        var stepsLeft = mostSteps;

        // Batch 0 is the part that is discarded.
        for (var batch = 0; batch <= Batches; batch++)
        {
            var to = discard + (until - discard) * batch / Batches;
            Array.Fill(state, VariationalFlow.Offset, firstStretch, vectors);
            var solver = new FlowSolver(variational, state, from, to, tolerance) { MostSteps = Math.Max(1, stepsLeft) };
            var run = solver.Run();
            if (run.Ending != Ending.Completed)
            {
                return ExplainFailure(run, state[..n], from, until);
            }

            state = run.Final;
            from = to;
            stepsLeft -= run.Dense!.Steps;
            for (var k = 0; k < vectors && batch > 0; k++)
            {
                logLengths[k][batch] = logLengths[k][batch - 1] + state[firstStretch + k] - VariationalFlow.Offset;
            }
        }

        return new([.. logLengths.Select(lengths => OverTime(lengths, until - discard))], state[..n]);
    }

    private void RequireNoDelays()
    {
        if (flow.Structure.Delays.Length > 0)
        {
            throw new InvalidOperationException(
                "A flow with delays has infinitely many Lyapunov exponents, and they are not computed here. "
                    + "Study it with Solve or OrbitDiagram."
            );
        }
    }

    /// <summary>Runs the flow alone, so that the reason speaks of the user's variables only.</summary>
    private LyapunovRun ExplainFailure(Trajectory failed, double[] state, double from, double until)
    {
        var alone = new FlowSolver(flow, state, from, until, tolerance) { MostSteps = mostSteps }.Run();
        if (alone.Ending != Ending.Completed)
        {
            return LyapunovRun.Failed(state, alone.Ending, alone.EndingMessage);
        }

        var when = $"at t = {Words.Number(failed.EndTime)}";
        if (failed.Ending == Ending.Stalled)
        {
            var message = $"The solver reached its limit of steps {when}. Ask for an earlier end.";
            return LyapunovRun.Failed(state, Ending.Stalled, message);
        }

        return LyapunovRun.Failed(state, Ending.Undefined, $"The equations have no finite derivative {when}.");
    }
}
