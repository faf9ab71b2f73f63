using System.Numerics;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// An eigenvalue, with bounds on its real part and on its modulus that allow for the uncertainty of the matrix.
/// </summary>
internal readonly record struct Eigenvalue(Complex Value, Interval RealPart, Interval Modulus)
{
    public static Eigenvalue Real(Interval bounds) =>
        new(
            bounds.Contains(0) && bounds.IsBounded ? 0 : bounds.Roundest(fewestDigits: 12) ?? bounds.Middle,
            bounds,
            IntervalFunctions.Abs(bounds)
        );

    public static Eigenvalue InDisc(Complex centre, double radius) =>
        new(
            centre,
            Interval.Around(centre.Real, radius),
            Interval.Around(centre.Magnitude, radius + 4e-16 * centre.Magnitude)
        );

    /// <summary>
    /// 1 if a small disturbance along it surely grows, −1 if it surely shrinks, and 0 on the borderline.
    /// </summary>
    public int Side(bool isMap) => isMap ? (Modulus - 1).Sign : RealPart.Sign;
}
