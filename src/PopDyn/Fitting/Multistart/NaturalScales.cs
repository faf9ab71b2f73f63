using MathNet.Numerics.LinearAlgebra;
using PopDyn.Dynamics;
using PopDyn.Fitting.Estimation;

namespace PopDyn.Fitting.Multistart;

/// <summary>
/// A guess that owes little to the user's, by dimensional analysis: a capacity is about as large as the data, a rate a
/// few times 1 / duration. The units come from Euler's theorem: if f(λx; λᵃp) = λf(x; p), then Σ aⱼpⱼ·∂f/∂pⱼ = f −
/// x·∂f/∂x, which is linear in the powers a.
/// </summary>
internal static class NaturalScales
{
    private const double ChangesInSeries = 5;

    /// <summary>
    /// The relative change for a finite difference. The powers are rounded to halves, so it may be rough.
    /// </summary>
    private const double Nudge = 1e-6;

    // A little damping picks the smallest powers where the equations leave a choice.
    private const double RelativeDamping = 1e-8;
    private const double AbsoluteDamping = 1e-12;

    public static double[] Guess(FitProblem problem)
    {
        var structure = problem.Model.Structure;
        var sample = problem.Sample;
        var (ofSize, ofRate) = structure.Derived(nameof(NaturalScales), () => Powers(structure, problem.Model is Flow));
        var rate = ChangesInSeries / (sample.Values[^1].Time - sample.Anchors[0].Time);
        return Array.ConvertAll(problem.Unknowns, unknown =>
        {
            var (a, b) = unknown.IsStart ? (0, 0) : (ofSize[unknown.Position], ofRate[unknown.Position]);
            var size = Math.Pow(sample.Largest, a) * Math.Pow(rate, b);
            return (a, b) == (0, 0) || !double.IsNormal(size)
                ? unknown.Guess
                : unknown.Clamp(unknown.Guess < 0 ? -size : size);
        });
    }

    private static (double[] OfSize, double[] OfRate) Powers(ModelStructure structure, bool isFlow)
    {
        var k = structure.Parameters.Length;
        var rows = EulerEquations(structure);
        if (k == 0 || rows.Count == 0)
        {
            return (new double[k], new double[k]);
        }

        var table = Matrix<double>.Build.DenseOfRowArrays(rows);
        var byParameter = table.SubMatrix(0, rows.Count, 0, k);
        var normal = byParameter.TransposeThisAndMultiply(byParameter);
        normal.SetDiagonal(normal.Diagonal() * (1 + RelativeDamping) + AbsoluteDamping);
        double[] Solve(Vector<double> target)
        {
            var powers = normal.Solve(byParameter.TransposeThisAndMultiply(target));
            return [.. powers.Select(power => Math.Round(2 * power) / 2)];
        }

        var byState = table.Column(k);
        var rightSides = table.Column(k + 1);
        return (Solve(rightSides - byState), isFlow ? Solve(rightSides) : new double[k]);
    }

    /// <summary>A row for each equation at each of some random states: every pⱼ·∂f/∂pⱼ, then x·∂f/∂x, then f.</summary>
    private static List<double[]> EulerEquations(ModelStructure structure)
    {
        var n = structure.Dimension;
        var k = structure.Parameters.Length;
        var clock = structure.ClockPosition;
        var random = new Random(1);
        var rows = new List<double[]>();
        var point = structure.Inputs.Select(_ => 0.5 + random.NextDouble()).ToArray();

        // Enough for well over one row to a parameter.
        var states = 4 + 2 * k / n + Math.Min(k, 10);
        for (var state = 0; state < states; state++)
        {
            point = [.. point.Select((value, i) => IsState(i) ? 0.2 + random.NextDouble() : value)];
            var f = Stretched(_ => false);
            double[][] changes = [.. Enumerable.Range(n, k).Select(j => Stretched(i => i == j)), Stretched(IsState)];
            foreach (var (i, value) in f.Index())
            {
                double[] row = [.. changes.Select(changed => (changed[i] - value) / Nudge), value];
                if (row.All(double.IsFinite))
                {
                    rows.Add(row);
                }
            }
        }

        return rows;

        bool IsState(int input) => input < n || input > clock;

        double[] Stretched(Func<int, bool> chosen)
        {
            var results = new double[n];
            structure.RightSides([.. point.Select((value, i) => chosen(i) ? value * (1 + Nudge) : value)], results);
            return results;
        }
    }
}
