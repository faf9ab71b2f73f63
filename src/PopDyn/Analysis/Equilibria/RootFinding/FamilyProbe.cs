using MathNet.Numerics.LinearAlgebra;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Tells a line or surface of roots from a lone root: with one unknown nudged and held, the others can still be solved
/// for.
/// </summary>
internal static class FamilyProbe
{
    private const double Nudge = 2e-3;
    private const int MostHeld = 6;

    /// <summary>
    /// A family near a point that need not be a root. Newton's method alone may slide along one to its end.
    /// </summary>
    public static RootFamily? Near(EquationSystem system, double[] start, Interval[] range) =>
        Enumerable
            .Range(0, Math.Min(range.Length, MostHeld))
            .Select(j => Holding(system, start, j, range))
            .OfType<double[]>()
            .Select(root => Through(system, root, range))
            .FirstOrDefault(family => family is not null);

    /// <summary>The family through a root, or null if the root is alone.</summary>
    public static RootFamily? Through(EquationSystem system, double[] root, Interval[] range)
    {
        range = Frame(system, root, range);

        // The shape is measured a little way off, as the root itself may be where two lines cross.
        if (
            Neighbours(system, root, range, Nudge).FirstOrDefault(other => AreJoined(system, root, other, range))
                is not { } centre
            || Neighbours(system, centre, range, Nudge / 50).ToArray() is not { Length: > 0 } near
            || system.IsSpent
        )
        {
            return null;
        }

        var spread = Matrix<double>
            .Build.Dense(near.Length, range.Length, (k, j) => (near[k][j] - centre[j]) / range[j].Width)
            .Svd(computeVectors: false)
            .S;
        double? Fixed(int j) =>
            near.Append(root).All(other => Math.Abs(other[j] - centre[j]) <= 1e-13 * Math.Abs(centre[j]))
                ? Interval.Around(centre[j], 1e-13 * Math.Abs(centre[j])).Roundest() ?? centre[j]
                : null;
        return new(
            spread.Count(size => size > 0.03 * spread[0]),
            [.. Enumerable.Range(0, range.Length).Select(Fixed)],
            [root]
        );
    }

    // A range far larger than the root would make the nudge overshoot a short line. But beside a multiple root
    // at the origin, everything is a root to within rounding, and a closer look would mistake that for a family.
    private static Interval[] Frame(EquationSystem system, double[] root, Interval[] range)
    {
        var origin = new double[root.Length];
        var share = 8 * range.Distance(origin, root);
        bool IsOriginPlain() =>
            system.Residual(origin).All(double.IsFinite)
            && (!system.IsRoot(origin) || IntervalNewton.Prove(system, Boxes.Around(origin)) is not null);
        return share is > 0 and < 0.5 && (system.IsExactRoot(root) || IsOriginPlain())
            ? [.. range.Select(side => side.Intersect(Interval.Around(0, share * side.Width)))]
            : range;
    }

    private static double[]? Holding(EquationSystem system, double[] start, int held, Interval[] range) =>
        PointNewton.Root(system, start, [.. range.Select((side, j) => j == held ? start[j] : side)]);

    private static IEnumerable<double[]> Neighbours(
        EquationSystem system,
        double[] root,
        Interval[] range,
        double nudge
    ) =>
        from j in Enumerable.Range(0, range.Length)
        from sign in (int[])[1, -1]
        let start = root.Select((value, k) => k == j ? value + sign * nudge * range[j].Width : value).ToArray()
        where range[j].Contains(start[j])
        let other = Holding(system, start, j, range)
        where other is not null && range.Distance(root, other) > nudge / 20 && range.Distance(root, other) < 5 * nudge
        select other;

    // Separate roots that lie close together have none between them.
    private static bool AreJoined(EquationSystem system, double[] root, double[] other, Interval[] range) =>
        ((double[])[0.0137, 0.382]).All(share =>
        {
            double[] between = [.. root.Zip(other, (from, to) => from + share * (to - from))];
            var along = Enumerable.Range(0, range.Length).MaxBy(j => Math.Abs(other[j] - root[j]) / range[j].Width);
            return Holding(system, between, along, range) is { } found
                && range.Distance(found, between) < 0.3 * range.Distance(root, between);
        });
}
