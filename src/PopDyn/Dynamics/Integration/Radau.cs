using MathNet.Numerics.LinearAlgebra;

namespace PopDyn.Dynamics.Integration;

/// <summary>
/// The implicit Radau IIA method of order 5, for stiff flows (Hairer and Wanner, Solving Ordinary Differential
/// Equations II, §IV.8).
/// </summary>
internal sealed class Radau(RateFunction function) : IStepper
{
    private const int MostNewtonSteps = 8;

    /// <summary>Newton's method stops at a correction of this share of the error that the step may have.</summary>
    private const double NewtonTolerance = 0.1;

    private static readonly double Root6 = Math.Sqrt(6);
    private static readonly double[] Nodes = [(4 - Root6) / 10, (4 + Root6) / 10, 1];
    private static readonly double[] ErrorWeights = [(-13 - 7 * Root6) / 3, (-13 + 7 * Root6) / 3, -1.0 / 3];
    private static readonly double RealEigenvalue = 3 + Math.Cbrt(9) - Math.Cbrt(3);
    private static readonly double[][] Weights =
    [
        [(88 - 7 * Root6) / 360, (296 - 169 * Root6) / 1800, (-2 + 3 * Root6) / 225],
        [(296 + 169 * Root6) / 1800, (88 + 7 * Root6) / 360, (-2 - 3 * Root6) / 225],
        [(16 - Root6) / 36, (16 + Root6) / 36, 1.0 / 9],
    ];

    private readonly int n = function.Dimension;
    private readonly double[] jacobian = new double[function.Dimension * function.Dimension];
    private readonly double[][] rates = [.. Nodes.Select(_ => new double[function.Dimension])];

    /// <summary>Each stage's change from the start of the step, stage by stage.</summary>
    private readonly double[] changes = new double[3 * function.Dimension];

    public int ErrorPower => 4;

    public double Attempt(TrialStep step)
    {
        step.State.CopyTo(function.Inputs, 0);
        function.Jacobian(step.Time, jacobian);
        if (!SolveStages(step))
        {
            return double.PositiveInfinity;
        }

        EvaluateStage(step, 2);
        Array.Copy(function.Inputs, step.NewState, n);
        rates[2].CopyTo(step.NewRates, 0);
        var damping = Matrix<double>.Build.Dense(n, n, (i, j) =>
            (i == j ? RealEigenvalue / step.Length : 0) - jacobian[i * n + j]
        );
        var raw = Vector<double>.Build.Dense(n, i =>
            step.Rates[i] + Mix(ErrorWeights, stage => changes[stage * n + i]) / step.Length
        );
        return step.NewRates.All(double.IsFinite) ? Size(step, damping.LU().Solve(raw)) : double.NaN;
    }

    public void Interpolate(TrialStep step, Span<double> coefficients)
    {
        coefficients.Clear();
        for (var i = 0; i < n; i++)
        {
            // The cubic through the start and the three stages.
            var whole = changes[2 * n + i];
            double Bend(int stage) => (changes[stage * n + i] / Nodes[stage] - whole) / (1 - Nodes[stage]);
            var c = coefficients[(i * DenseOutput.Coefficients)..];
            var cubic = (Bend(1) - Bend(0)) / (Nodes[1] - Nodes[0]);
            c[0] = step.State[i];
            c[1] = whole;
            c[2] = Bend(0) - Nodes[0] * cubic;
            c[3] = cubic;
        }
    }

    private static double Mix(double[] weights, Func<int, double> ofStage) =>
        weights[0] * ofStage(0) + weights[1] * ofStage(1) + weights[2] * ofStage(2);

    private bool SolveStages(TrialStep step)
    {
        var newton = Matrix<double>
            .Build.Dense(3 * n, 3 * n, (p, q) =>
                (p == q ? 1 : 0) - step.Length * Weights[p / n][q / n] * jacobian[p % n * n + q % n]
            )
            .LU();
        Array.Clear(changes);
        for (var round = 0; round < MostNewtonSteps; round++)
        {
            for (var stage = 0; stage < 3; stage++)
            {
                EvaluateStage(step, stage);
            }

            var correction = newton.Solve(
                Vector<double>.Build.Dense(3 * n, p =>
                    step.Length * Mix(Weights[p / n], stage => rates[stage][p % n]) - changes[p]
                )
            );
            for (var p = 0; p < changes.Length; p++)
            {
                changes[p] += correction[p];
            }

            if (Size(step, correction) < NewtonTolerance)
            {
                return true;
            }
        }

        return false;
    }

    private void EvaluateStage(TrialStep step, int stage)
    {
        for (var i = 0; i < n; i++)
        {
            function.Inputs[i] = step.State[i] + changes[stage * n + i];
        }

        function.Rates(step.Time + Nodes[stage] * step.Length, rates[stage]);
    }

    private double Size(TrialStep step, Vector<double> errors)
    {
        var largest = 0.0;
        for (var p = 0; p < errors.Count; p++)
        {
            var i = p % n;
            var allowance = step.Allowance(i, step.State[i] + changes[2 * n + i]);
            largest = Math.Max(largest, Math.Abs(errors[p]) / allowance);
        }

        return largest;
    }
}
