using MathNet.Numerics.LinearAlgebra;
using PopDyn.Dynamics;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// A guess that owes little to the user's, by dimensional analysis: a capacity is about as large as the data, a rate a
/// few times 1 / duration. The units come from Euler's theorem: if f(λx; λᵃp) = λf(x; p), then Σ aⱼpⱼ·∂f/∂pⱼ = f −
/// x·∂f/∂x, which is linear in the powers a.
/// </summary>
internal static class NaturalScales
{
    private const double ChangesInSeries = 5;

    public static double[] Guess(FitProblem problem)
    {
        var (structure, sample) = (problem.Model.Structure, problem.Sample);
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
        const double Nudge = 1e-6;
        var (n, k, clock, random) = (
            structure.Dimension,
            structure.Parameters.Length,
            structure.ClockPosition,
            new Random(1)
        );
        var rows = new List<double[]>();
        var point = structure.Inputs.Select(_ => 0.5 + random.NextDouble()).ToArray();
        for (var sample = 0; sample < 4 + 2 * k / n + Math.Min(k, 10); sample++)
        {
            point = [.. point.Select((value, i) => IsState(i) ? 0.2 + random.NextDouble() : value)];
            var f = Stretched(_ => false);
            double[][] changes = [.. Enumerable.Range(n, k).Select(j => Stretched(i => i == j)), Stretched(IsState)];
            rows.AddRange(
                f.Select((value, i) => changes.Select(changed => (changed[i] - value) / Nudge).Append(value).ToArray())
                    .Where(row => row.All(double.IsFinite))
            );
        }

        if (k == 0 || rows.Count == 0)
        {
            return (new double[k], new double[k]);
        }

        // A little damping picks the smallest powers where the equations leave a choice.
        var table = Matrix<double>.Build.DenseOfRowArrays(rows);
        var byParameter = table.SubMatrix(0, rows.Count, 0, k);
        var normal = byParameter.TransposeThisAndMultiply(byParameter);
        normal.SetDiagonal(normal.Diagonal() * (1 + 1e-8) + 1e-12);
        double[] Solve(Vector<double> target) =>
            [.. normal.Solve(byParameter.TransposeThisAndMultiply(target)).Select(power => Math.Round(2 * power) / 2)];
        return (Solve(table.Column(k + 1) - table.Column(k)), isFlow ? Solve(table.Column(k + 1)) : new double[k]);

        bool IsState(int input) => input < n || input > clock;

        double[] Stretched(Func<int, bool> chosen)
        {
            var results = new double[n];
            structure.RightSides([.. point.Select((value, i) => chosen(i) ? value * (1 + Nudge) : value)], results);
            return results;
        }
    }
}
