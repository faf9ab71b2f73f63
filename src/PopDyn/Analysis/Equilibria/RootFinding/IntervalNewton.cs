using MathNet.Numerics.LinearAlgebra;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Hansen and Sengupta's interval Newton step. Every root in a box lies in the box's image,
/// and an image strictly inside the box proves that the box holds exactly one.
/// </summary>
internal static class IntervalNewton
{
    // A box is widened at each end by the first share of its width, and after each failed proof by the second.
    private const double FirstInflation = 0.05;
    private const double LaterInflation = 0.1;
    private const int MostInflations = 6;

    // Tightening ends when every side keeps this share of its width, or is as good as a point.
    private const double NoProgress = 0.99;
    private const double NegligibleWidth = 1e-100;
    private const int MostTightenings = 40;

    // Beyond these sizes, scaling a row or inverting the scaled matrix could overflow.
    private const double SmallestRow = 1e-290;
    private const double LargestRow = 1e290;
    private const double LargestInverseEntry = 1e200;

    // What is added to the diagonal of a singular matrix, whose rows have size 1.
    private const double SingularNudge = 1e-12;

    /// <summary>
    /// The image of a box, with an empty side if the box holds no root, or null where the step does not apply.
    /// </summary>
    public static Interval[]? Image(EquationSystem system, Interval[] box, SystemBounds bounds)
    {
        var n = box.Length;
        var applies =
            system.IsSquare && bounds.IsContinuous && Array.TrueForAll(bounds.AtCentre, value => value.IsBounded);
        if (!applies || Preconditioner(bounds.Slopes) is not { } inverse)
        {
            return null;
        }

        // About what the inverse and the products cost.
        system.Work += 60 + 2 * n * n * (n + 2);
        var slopes = inverse.Times(bounds.Slopes);
        var offsets = Array.ConvertAll(box, side => side - side.Middle);
        var image = new Interval[n];
        for (var i = 0; i < n; i++)
        {
            Interval rest = 0;
            for (var j = 0; j < n; j++)
            {
                rest -= inverse[i, j] * bounds.AtCentre[j] + (j == i ? 0 : slopes[i, j] * offsets[j]);
            }

            var step = Quotient(rest, slopes[i, i], offsets[i]);
            image[i] = box[i].Middle + step;
            offsets[i] = step.Overlaps(offsets[i]) ? step.Intersect(offsets[i]) : offsets[i];
        }

        return image;
    }

    /// <summary>
    /// Tries to prove that a slightly larger box holds exactly one root, and then gives tight bounds on it.
    /// The box is inflated because a root on its edge, or on a plane of bisection, is never strictly inside.
    /// </summary>
    public static Interval[]? Prove(EquationSystem system, Interval[] box)
    {
        var trial = box.Inflated(FirstInflation);
        for (var attempt = 0; attempt < MostInflations; attempt++)
        {
            var image = Image(system, trial, system.Bound(trial));
            if (image is null || !Array.TrueForAll(image, side => side.IsBounded))
            {
                return null;
            }

            if (image.Zip(trial).All(pair => pair.First.IsInside(pair.Second)))
            {
                return Tightened(system, image);
            }

            trial = image.Hull(box).Inflated(LaterInflation);
        }

        return null;
    }

    private static Interval[] Tightened(EquationSystem system, Interval[] box)
    {
        static bool IsFinal(Interval before, Interval after) =>
            after.Width >= NoProgress * before.Width || after.Width < NegligibleWidth;

        for (var step = 0; step < MostTightenings; step++)
        {
            var image = Image(system, box, system.Bound(box));
            if (image is null || !image.Overlaps(box))
            {
                break;
            }

            var before = box;
            box = image.Intersect(box);
            if (before.Zip(box).All(pair => IsFinal(pair.First, pair.Second)))
            {
                break;
            }
        }

        return box;
    }

    // Dividing by a slope that may be 0 leaves two rays. Such a result is kept unbounded, so that it can never count as
    // a proof.
    private static Interval Quotient(Interval rest, Interval slope, Interval allowed)
    {
        if (!slope.Contains(0))
        {
            return rest / slope;
        }

        if (rest.Contains(0))
        {
            return Interval.Everything;
        }

        Interval IfAllowed(Interval ray) => ray.Overlaps(allowed) ? ray : Interval.Empty;

        var byNegative = slope.Low < 0 ? rest / new Interval(slope.Low, 0) : Interval.Empty;
        var byPositive = slope.High > 0 ? rest / new Interval(0, slope.High) : Interval.Empty;
        return IfAllowed(byNegative).Hull(IfAllowed(byPositive));
    }

    // Any matrix keeps the step valid, so a singular one is nudged until it has an inverse.
    private static Interval[,]? Preconditioner(Interval[,] slopes)
    {
        var n = slopes.GetLength(0);
        var sizes = new double[n];
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
            {
                sizes[i] = Math.Max(sizes[i], slopes[i, j].Magnitude);
            }
        }

        if (!Array.TrueForAll(sizes, size => size is > SmallestRow and < LargestRow))
        {
            return null;
        }

        if (n == 1)
        {
            return new Interval[,]
            {
                { 1 / sizes[0] },
            };
        }

        return InverseOfMiddle(slopes, sizes, nudge: 0) ?? InverseOfMiddle(slopes, sizes, SingularNudge);
    }

    private static Interval[,]? InverseOfMiddle(Interval[,] slopes, double[] rowSizes, double nudge)
    {
        var n = rowSizes.Length;
        var scaled = Matrix<double>.Build.Dense(n, n, (i, j) =>
            slopes[i, j].Middle / rowSizes[i] + (i == j ? nudge : 0)
        );
        var inverse = scaled.Inverse();
        if (!inverse.ForAll(entry => Math.Abs(entry) < LargestInverseEntry))
        {
            return null;
        }

        var unscaled = IntervalMatrix.Of<Interval>(n, (i, j) => inverse[i, j] / rowSizes[j]);
        return unscaled.Cast<Interval>().All(entry => entry.IsBounded) ? unscaled : null;
    }
}
