using System.Numerics;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Numerics.Exact;
using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>A root of a characteristic polynomial, and how many times it is repeated.</summary>
public sealed class CharacteristicRoot : IReportable
{
    private const int FewestDigits = 6;
    private const int MostDigits = 15;

    internal CharacteristicRoot(Complex value, int multiplicity)
    {
        Value = value;
        Multiplicity = multiplicity;
    }

    /// <summary>The root λ. A real root has an imaginary part of exactly 0.</summary>
    public Complex Value { get; }

    /// <summary>1 for a simple root, 2 for a double root, and so on.</summary>
    public int Multiplicity { get; }

    /// <summary>The size ρ = |λ|: this part of a solution is multiplied by ρ at each step.</summary>
    public double Modulus => Value.Magnitude;

    /// <summary>The angle θ in radians: this part of a solution oscillates with period 2π/|θ|.</summary>
    public double Angle => Value.Phase;

    internal bool IsOnUnitCircle =>
        StabilityJudge.OfSpectralRadius(Modulus, EigenvalueSource.ExactPolynomial).IsBorderline;

    /// <inheritdoc/>
    public Report ToReport() => Table([this]);

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    internal static IReadOnlyList<CharacteristicRoot> AllOf(ExactPolynomial polynomial) =>
        [.. PolynomialRoots.Of(polynomial).Select(root => new CharacteristicRoot(root.Value, root.Multiplicity))];

    internal static Report Table(IReadOnlyList<CharacteristicRoot> roots)
    {
        var digits = DigitsToTellApart(roots);
        return Report.Empty.LongTable(["root λ", "multiplicity", "|λ|", "period of oscillation"], roots.Count, i =>
            [
                Words.Number(roots[i].Value, digits),
                Words.Whole(roots[i].Multiplicity),
                Words.Number(roots[i].Modulus, digits),
                roots[i].Angle == 0 ? "none" : Words.Number(Math.Tau / Math.Abs(roots[i].Angle)),
            ]
        );
    }

    /// <summary>
    /// Enough digits that no two roots look alike, and no root off the unit circle looks as if it were on it.
    /// </summary>
    internal static int DigitsToTellApart(IReadOnlyList<CharacteristicRoot> roots)
    {
        static double Gap(CharacteristicRoot a, CharacteristicRoot b) =>
            (a.Value - b.Value).Magnitude / Math.Max(a.Modulus, b.Modulus);

        var betweenRoots = roots.SelectMany((root, i) => roots.Take(i).Select(other => Gap(root, other)));
        var fromCircle = roots.Select(root => Math.Abs(root.Modulus - 1));
        var smallest = betweenRoots
            .Concat(fromCircle)
            .Where(gap => gap > StabilityJudge.ExactRootError)
            .Append(1)
            .Min();
        return Math.Clamp(2 - (int)Math.Floor(Math.Log10(smallest)), FewestDigits, MostDigits);
    }
}
