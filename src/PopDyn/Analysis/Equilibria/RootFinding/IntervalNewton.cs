using MathNet.Numerics.LinearAlgebra;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Hansen and Sengupta's interval Newton step. Every root in a box lies in the box's image,
/// and an image strictly inside the box proves that the box holds exactly one.
/// </summary>
internal static class IntervalNewton
{
    private const int MostInflations = 6;
    private const int MostTightenings = 40;

    /// <summary>
    /// The image of a box, with an empty side if the box holds no root, or null where the step does not apply.
    /// </summary>
    public static Interval[]? Image(EquationSystem system, Interval[] box, Bounds bounds)
    {
        var n = box.Length;
        if (
            !system.IsSquare
            || (bounds.Flaws & Flaws.Broken) != 0
            || !Array.TrueForAll(bounds.AtCentre, value => value.IsBounded)
            || Preconditioner(bounds.Slopes) is not { } inverse
        )
        {
            return null;
        }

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
        var trial = box.Inflated(0.05);
        for (var attempt = 0; attempt < MostInflations; attempt++)
        {
            if (
                Image(system, trial, system.Bound(trial)) is not { } image
                || !Array.TrueForAll(image, side => side.IsBounded)
            )
            {
                return null;
            }

            if (image.Zip(trial).All(pair => pair.First.IsInside(pair.Second)))
            {
                return Tightened(system, image);
            }

            trial = image.Hull(box).Inflated(0.1);
        }

        return null;
    }

    private static Interval[] Tightened(EquationSystem system, Interval[] box)
    {
        for (
            var step = 0;
            step < MostTightenings && Image(system, box, system.Bound(box)) is { } image && image.Overlaps(box);
            step++
        )
        {
            var (before, after) = (box, box = image.Intersect(box));
            if (
                before
                    .Zip(after)
                    .All(pair => pair.Second.Width >= 0.99 * pair.First.Width || pair.Second.Width < 1e-100)
            )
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
        if (!slope.Contains(0) || rest.Contains(0))
        {
            return slope.Contains(0) ? Interval.Everything : rest / slope;
        }

        var (one, other) = (
            slope.Low < 0 ? rest / new Interval(slope.Low, 0) : Interval.Empty,
            slope.High > 0 ? rest / new Interval(0, slope.High) : Interval.Empty
        );
        return (one.Overlaps(allowed) ? one : Interval.Empty).Hull(other.Overlaps(allowed) ? other : Interval.Empty);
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

        if (!Array.TrueForAll(sizes, size => size is > 1e-290 and < 1e290))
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

        foreach (var nudge in (double[])[0, 1e-12])
        {
            var inverse = Matrix<double>
                .Build.Dense(n, n, (i, j) => slopes[i, j].Middle / sizes[i] + (i == j ? nudge : 0))
                .Inverse();
            if (
                inverse.ForAll(entry => Math.Abs(entry) < 1e200)
                && IntervalMatrix.Of(n, (i, j) => inverse[i, j] / sizes[j]) is var scaled
                && scaled.Cast<double>().All(double.IsFinite)
            )
            {
                return IntervalMatrix.Of<Interval>(n, (i, j) => scaled[i, j]);
            }
        }

        return null;
    }
}
