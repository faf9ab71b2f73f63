using System.Numerics;
using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>A root of a characteristic polynomial, and how many times it is repeated.</summary>
public sealed class CharacteristicRoot : IReportable
{
    internal const double Rounding = 1e-14;

    internal CharacteristicRoot(Complex value, int multiplicity) => (Value, Multiplicity) = (value, multiplicity);

    /// <summary>The root λ. A real root has an imaginary part of exactly 0.</summary>
    public Complex Value { get; }

    /// <summary>1 for a simple root, 2 for a double root, and so on.</summary>
    public int Multiplicity { get; }

    /// <summary>The size ρ = |λ|: this part of a solution is multiplied by ρ at each step.</summary>
    public double Modulus => Value.Magnitude;

    /// <summary>The angle θ in radians: this part of a solution oscillates with period 2π/|θ|.</summary>
    public double Angle => Value.Phase;

    internal bool IsOnUnitCircle => Math.Abs(Modulus - 1) <= Rounding;

    /// <inheritdoc/>
    public Report ToReport() => Table([this]);

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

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
        var gaps = roots
            .SelectMany(
                (a, i) => roots.Take(i).Select(b => (a.Value - b.Value).Magnitude / Math.Max(a.Modulus, b.Modulus))
            )
            .Concat(roots.Select(root => Math.Abs(root.Modulus - 1)));
        return Math.Clamp(2 - (int)Math.Floor(Math.Log10(gaps.Where(gap => gap > Rounding).Append(1).Min())), 6, 15);
    }
}
