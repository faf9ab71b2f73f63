using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>The exponents of a run and its last state; or no exponents, and why the run ended.</summary>
internal sealed record LyapunovRun(
    ExponentEstimate[] Estimates,
    double[] Final,
    Ending Ending = Ending.Completed,
    string? Message = null
);

/// <summary>
/// Lyapunov exponents of a flow, by solving it together with perpendicular unit vectors that turn with it (the
/// continuous QR method).
/// </summary>
internal sealed class FlowExponents(Flow flow, double tolerance, int mostSteps)
{
    public const int MostVariablesForSpectrum = 10;

    // The solver's tolerance is relative, so the vectors are stored away from 0, where it would ask for needless
    // digits.
    private const double Offset = 2;

    public LyapunovRun Spectrum(double[] start, double discard, double until) =>
        start.Length > MostVariablesForSpectrum
            ? throw new ArgumentException(
                $"The whole spectrum of a flow is found for up to {MostVariablesForSpectrum} variables, and this "
                    + $"one has {start.Length}. LyapunovCurve gives the largest exponent."
            )
            : Follow(start, MapExponents.UnevenBasis(start.Length), 0, discard, until);

    public LyapunovRun Largest(double[] start, double[] direction, double from, double discard, double until)
    {
        var length = Math.Sqrt(direction.Sum(part => part * part));
        return Follow(start, Array.ConvertAll(direction, part => part / length), from, discard, until);
    }

    private static Flow WithVectors(ModelStructure structure, int count)
    {
        var n = structure.Dimension;
        Expr Sum(Func<int, Expr> term) => Build.Sum(Enumerable.Range(0, n).Select(term));
        var jacobian = Differentiation.Jacobian(structure.Formulas, structure.Variables);
        var stored = Enumerable.Range(0, count * (n + 1)).Select(i => new Variable($"row.*{i}")).ToArray();
        var q = stored[..(count * n)].Select(part => part - Offset).Chunk(n).ToArray();
        var moved = Array.ConvertAll(q, vector =>
            Enumerable.Range(0, n).Select(i => Sum(j => jacobian[i * n + j] * vector[j])).ToArray()
        );
        var along = Array.ConvertAll(q, vector => Array.ConvertAll(moved, image => Sum(i => vector[i] * image[i])));
        var rates = Enumerable.Range(0, count).Select(k => along[k][k] / Sum(i => q[k][i] * q[k][i])).ToArray();

        // A whole basis turns by a skew matrix, which keeps it orthonormal; a lone vector only sheds its growth.
        Expr Turning(int k, int i) =>
            count == 1
                ? moved[0][i] - rates[0] * q[0][i]
                : Sum(j => j == k ? 0 : q[j][i] * (j > k ? along[j][k] : -along[k][j]));
        var turnings = Enumerable.Range(0, count * n).Select(place => Turning(place / n, place % n));
        return new([.. structure.Variables.Zip(structure.Formulas), .. stored.Zip(turnings.Concat(rates))]);
    }

    private LyapunovRun Follow(double[] start, double[] vectors, double from, double discard, double until)
    {
        if (flow.Structure.Delays.Length > 0)
        {
            throw new InvalidOperationException(
                "A flow with delays has infinitely many Lyapunov exponents, and they are not computed here. "
                    + "Study it with Solve or OrbitDiagram."
            );
        }

        var (n, count, stepsLeft) = (start.Length, vectors.Length / start.Length, mostSteps);
        var larger = flow.Structure.Derived((nameof(FlowExponents), count), () => WithVectors(flow.Structure, count));
        larger = (Flow)larger.WithValues([.. larger.Structure.Parameters.Select(parameter => flow[parameter])]);
        double[] state = [.. start, .. vectors.Select(part => part + Offset), .. new double[count]];
        var lengths = Enumerable.Range(0, count).Select(_ => new double[ExponentEstimate.Batches + 1]).ToArray();
        for (var batch = 0; batch <= ExponentEstimate.Batches; batch++)
        {
            var to = discard + (until - discard) * batch / ExponentEstimate.Batches;
            Array.Fill(state, Offset, state.Length - count, count);
            var run = new FlowSolver(larger, state, from, to, tolerance) { MostSteps = Math.Max(1, stepsLeft) }.Run();
            if (run.Ending != Ending.Completed)
            {
                return Explain(run, state[..n], from, until);
            }

            (state, from, stepsLeft) = (run.Final, to, stepsLeft - run.Dense!.Steps);
            for (var k = 0; k < count && batch > 0; k++)
            {
                lengths[k][batch] = lengths[k][batch - 1] + state[^(count - k)] - Offset;
            }
        }

        return new(
            [.. lengths.Select(length => ExponentEstimate.Of(length, until - discard, inSteps: false))],
            state[..n]
        );
    }

    /// <summary>Runs the flow alone, so that the reason speaks of the user's variables only.</summary>
    private LyapunovRun Explain(Trajectory failed, double[] state, double from, double until)
    {
        var alone = new FlowSolver(flow, state, from, until, tolerance) { MostSteps = mostSteps }.Run();
        var when = $"at t = {Words.Number(failed.EndTime)}";
        return alone.Ending != Ending.Completed ? new([], state, alone.Ending, alone.EndingMessage)
            : failed.Ending == Ending.Stalled
                ? new(
                    [],
                    state,
                    Ending.Stalled,
                    $"The solver reached its limit of steps {when}. Ask for an earlier end."
                )
            : new([], state, Ending.Undefined, $"The equations have no finite derivative {when}.");
    }
}
