using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics.Exact;

namespace PopDyn.Demography.Matrices;

/// <summary>
/// Growth per generation: R₀ is the leading eigenvalue of F(I − U)⁻¹ (Caswell 2001, chapter 5). The time is null where
/// undefined.
/// </summary>
internal sealed record Generations(double NetReproductiveRate, double? Time)
{
    /// <summary>Survival this near to 1 is 1 but for rounding: some never die.</summary>
    private const double LeastMortality = 1e-13;

    /// <summary>With λ this near to 1, ln R₀ / ln λ has lost half its digits, and its limit is better.</summary>
    private const double NearlyStationary = 1e-8;

    // Class by class, so that a stage which never dies matters only if it also breeds.
    public static Generations Of(Matrix<double> matrix, Matrix<double> births, LifeCycle graph) =>
        graph
            .Classes.Select(stages => OfClass(LifeCycle.Part(matrix, stages), LifeCycle.Part(births, stages)))
            .MaxBy(found => found.NetReproductiveRate)!;

    private static Generations OfClass(Matrix<double> matrix, Matrix<double> births)
    {
        if (!births.Exists(entry => entry > 0))
        {
            return new(0, null);
        }

        var survival = matrix - births;
        if (PerronEigenpair.Root(survival) >= 1 - LeastMortality)
        {
            return new(double.PositiveInfinity, null);
        }

        var lifetime = (Matrix<double>.Build.DenseIdentity(matrix.RowCount) - survival).Inverse();
        var perGeneration = PerronEigenpair.Root((births * lifetime).PointwiseMaximum(0));
        var perStep = PerronEigenpair.Root(matrix);
        if (Math.Abs(perStep - 1) > NearlyStationary)
        {
            return new(perGeneration, Math.Log(perGeneration) / Math.Log(perStep));
        }

        // At λ = 1 the formula is 0/0; its limit is the mean age of parents, ⟨v, w⟩/⟨v, Fw⟩.
        var w = CreateVector.Dense(PerronEigenpair.Vector(matrix, perStep));
        var v = CreateVector.Dense(PerronEigenpair.Vector(matrix.Transpose(), perStep));
        return new(perGeneration, Fraction.Meant(v * w / (v * (births * w))).ToDouble());
    }
}
