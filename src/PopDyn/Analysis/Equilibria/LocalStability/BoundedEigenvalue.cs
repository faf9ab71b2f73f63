using System.Numerics;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// An eigenvalue, with bounds on its real part and on its modulus that allow for the uncertainty of the matrix.
/// </summary>
internal readonly record struct BoundedEigenvalue(Complex Value, Interval RealPart, Interval Modulus)
{
    // Computing a modulus rounds it by up to this share.
    private const double ModulusRounding = 4e-16;

    // A real eigenvalue is shown as a short decimal only if its bounds pin down this many digits.
    private const int ShortDecimalDigits = 12;

    public static BoundedEigenvalue Real(Interval bounds)
    {
        var value = bounds.Contains(0) && bounds.IsBounded ? 0 : bounds.Roundest(ShortDecimalDigits) ?? bounds.Middle;
        return new(value, bounds, IntervalFunctions.Abs(bounds));
    }

    public static BoundedEigenvalue InDisc(Complex centre, double radius) =>
        new(
            centre,
            Interval.Around(centre.Real, radius),
            Interval.Around(centre.Magnitude, radius + ModulusRounding * centre.Magnitude)
        );
}
