using System.Numerics;

namespace PopDyn.Analysis.Linear;

/// <summary>
/// One real term of a closed form: Coefficient · n^Power · |Root|ⁿ · cos or sin of n times the root's angle.
/// For the root 0 it is instead Coefficient at step Power, and nothing at any other.
/// </summary>
internal sealed record SolutionTerm(double Coefficient, Complex Root, int Power, bool IsSine = false)
{
    // An angle is written as a fraction of π if one with a denominator up to this matches it to within rounding.
    private const int LargestDenominator = 24;
    private const double AngleRounding = 1e-13;

    // A complex root's angle is never π itself, however near it comes.
    private const double NearlyPi = 1 - 1e-9;

    public double At(double n)
    {
        if (Root == 0)
        {
            return n == Power ? Coefficient : 0;
        }

        var wave = IsSine ? Math.Sin(Root.Phase * n) : Math.Cos(Root.Phase * n);
        return Coefficient * Math.Pow(n, Power) * Math.Pow(Root.Magnitude, n) * wave;
    }

    /// <summary>The term as it is written, without its coefficient.</summary>
    public MathText Factor(int digits)
    {
        if (Root == 0)
        {
            return "[n = " + MathText.Number(Power) + "]";
        }

        var amplitude = Joined(((MathText)"n").Power(Power), MathText.Dot, Growth(digits));
        return Joined(amplitude, " ", Wave(digits));
    }

    private static MathText Joined(MathText left, MathText separator, MathText right) =>
        left == MathText.Nothing || right == MathText.Nothing ? left + right : left + separator + right;

    private MathText Growth(int digits)
    {
        var number = MathText.Number(Root.Imaginary == 0 ? Root.Real : Root.Magnitude, digits);
        if (number.Plain == "1")
        {
            return MathText.Nothing;
        }

        var needsBrackets = number.Plain.Contains('−') || number.Plain.Contains('e');
        return (needsBrackets ? "(" + number + ")" : number) + new MathText("^{n}", "ⁿ");
    }

    private MathText Wave(int digits)
    {
        var function = IsSine ? new MathText(@"\sin", "sin") : new MathText(@"\cos", "cos");
        return Root.Imaginary == 0 ? MathText.Nothing : function + "(" + Angle(digits) + ")";
    }

    private MathText Angle(int digits)
    {
        var shareOfPi = Root.Phase / Math.PI;
        for (var denominator = 2; denominator <= LargestDenominator && shareOfPi < NearlyPi; denominator++)
        {
            var numerator = Math.Round(shareOfPi * denominator);
            if (Math.Abs(shareOfPi * denominator - numerator) < AngleRounding * shareOfPi)
            {
                return MathText.Sum([(numerator, new(@"\pi n", "πn"))]) + $"/{denominator}";
            }
        }

        return MathText.Sum([(Root.Phase, "n")], digits);
    }
}
