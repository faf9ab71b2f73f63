using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Bounds a model's Jacobian at a root, taking limits from above where it lies on the edge of extinction.
/// </summary>
/// <param name="rule">The model's right sides.</param>
/// <param name="staysPositive">For each variable, whether values below 0 are of no interest.</param>
internal sealed class JacobianBounds(FormulaSystem rule, bool[] staysPositive)
{
    // A limit at 0 is read from the slopes at these two depths. Between them, a slope that changes by more than the
    // factor below is taken to be still growing or shrinking.
    private const double NearZero = 1e-30;
    private const double NearerZero = 1e-60;
    private const double StillChanging = 1.5;

    // With two variables at 0 the slopes may depend on their ratio, so the first look takes in ratios up to this.
    private const double WidestRatio = 1e6;

    // A kink is harmless if the slopes on its two sides agree to this share, or are as good as 0.
    private const double EqualSlopes = 1e-9;
    private const double VanishingSlope = 1e-90;

    // Between 0 and NearerZero, a continuous formula changes by far less than this.
    private const double SmallestJump = 1e-20;

    private readonly FormulaSystem slopes = rule.With(rule.Formulas.Jacobian);
    private readonly int size = rule.Unknowns;

    public PointJacobian At(Root root)
    {
        var flaws = rule.PlainBound(root.Bounds.Inflated()).Flaws;
        return flaws == Flaws.None ? new(Over(root.Bounds)) : AtFlaw(root, flaws);
    }

    /// <summary>The slopes of whichever branch of the formulas applies at the point itself.</summary>
    public Interval[,] OfBranchAt(double[] point)
    {
        var entries = slopes.Residual(point);
        return IntervalMatrix.Of(size, (i, j) => Interval.Meant(entries[i * size + j]));
    }

    private static bool IsSharp(Interval slope) =>
        slope.Width <= EqualSlopes * slope.Magnitude || slope.Magnitude < VanishingSlope;

    // A slope that is still growing, or still shrinking, so close to 0 tends to infinity or to 0.
    private static Interval Limit(Interval near, Interval nearer)
    {
        if (nearer.Sign != 0 && IntervalFunctions.Abs(nearer).Low > StillChanging * near.Magnitude)
        {
            return nearer.Sign * new Interval(double.MaxValue, double.PositiveInfinity);
        }

        var isShrinking = near.Sign != 0 && nearer.Magnitude < near.Magnitude / StillChanging;
        return isShrinking ? nearer.Hull(-nearer) : near.Hull(nearer);
    }

    private PointJacobian AtFlaw(Root root, Flaws flaws)
    {
        // At an extinction state only the positive side matters, or exists: x to the power 0.5 has no other.
        bool IsOnEdge(int j) => root.Point[j] == 0 && (staysPositive[j] || flaws.HasFlag(Flaws.Undefined));
        Interval[] Inside(Interval depth) =>
            [.. root.Bounds.Select((side, j) => IsOnEdge(j) ? depth : side.Inflated())];

        int[] onEdge = [.. Enumerable.Range(0, size).Where(IsOnEdge)];
        var inside = Inside(onEdge.Length > 1 ? new Interval(NearerZero / WidestRatio, NearerZero) : NearerZero);
        var nearer = Over(inside);
        var flawsInside = rule.PlainBound(inside).Flaws;
        if (flawsInside != Flaws.None)
        {
            var isHarmless = flawsInside == Flaws.Kink && nearer.Cast<Interval>().All(IsSharp);
            return new(nearer, IsKinked: !isHarmless);
        }

        var near = Over(Inside(NearZero));
        var limits = IntervalMatrix.Of(size, (i, j) => Limit(near[i, j], nearer[i, j]));
        foreach (var i in onEdge)
        {
            limits[i, i] = RatePerHead(i, root) ?? limits[i, i];
        }

        // A jump at the edge itself throws a neighbour far away, whatever the slopes beside it.
        var jumps = flaws.HasFlag(Flaws.Jump) && ValuesDiffer(inside, root.Bounds);
        return new(limits, IsKinked: jumps, IsOneSided: true);
    }

    /// <summary>
    /// Where an equation is x·g, the slope by x is exactly g, however slowly the derivative tends to it.
    /// </summary>
    private Interval? RatePerHead(int variable, Root root)
    {
        var formulas = rule.Formulas;
        if (Factoring.Divided(formulas.Formulas[variable], formulas.Unknowns[variable], isPositive: true) is not { } g)
        {
            return null;
        }

        var bounds = rule.With(formulas.With([g])).PlainBound(root.Bounds);
        return bounds.Flaws == Flaws.None && bounds.Values[0].IsBounded ? bounds.Values[0] : (Interval?)null;
    }

    private bool ValuesDiffer(Interval[] box, Interval[] other)
    {
        var differences = rule.PlainBound(box).Values.Zip(rule.PlainBound(other).Values, (a, b) => a - b);
        return differences.Any(difference => difference.Sign != 0 && difference.Magnitude > SmallestJump);
    }

    private Interval[,] Over(Interval[] box)
    {
        var entries = slopes.PlainBound(box).Values;
        return IntervalMatrix.Of(size, (i, j) => entries[i * size + j]);
    }
}
