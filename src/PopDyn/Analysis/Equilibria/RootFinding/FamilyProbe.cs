using MathNet.Numerics.LinearAlgebra;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Tells a line or surface of roots from a lone root: with one unknown nudged and held, the others can still be solved
/// for.
/// </summary>
internal static class FamilyProbe
{
    // Shares of the range: the first finds a family, and the second is short enough for a curved one to look flat.
    private const double Nudge = 2e-3;
    private const double ShapeNudge = Nudge / 50;

    // A neighbour must lie between 1/20 and 5 nudges away. Otherwise it is the root itself, or an unrelated one.
    private const double NudgesPerLeastDistance = 20;
    private const double MostNudgesAway = 5;

    // Curvature spreads the neighbours by less than this share of their widest spread, so more is a dimension.
    private const double LeastSpread = 0.03;

    // An unknown that changes by less than this share among the neighbours is fixed.
    private const double Unchanged = 1e-13;

    // Between two roots of a family, a point is nearer to the family than this share of its way from the first.
    private const double LargestDetour = 0.3;

    // A closer look takes in this many times the root's distance from the origin, if that is under half the range.
    private const double CloserLook = 8;
    private const int MostHeld = 6;

    // Shares of the way between two roots, chosen so that evenly spaced roots fall on neither.
    private static readonly double[] Checkpoints = [0.0137, 0.382];

    /// <summary>
    /// A family near a point that need not be a root. Newton's method alone may slide along one to its end.
    /// </summary>
    public static RootFamily? Near(EquationSystem system, double[] start, Interval[] range)
    {
        for (var held = 0; held < Math.Min(range.Length, MostHeld); held++)
        {
            if (Holding(system, start, held, range) is { } root && Through(system, root, range) is { } family)
            {
                return family;
            }
        }

        return null;
    }

    /// <summary>The family through a root, or null if the root is alone.</summary>
    public static RootFamily? Through(EquationSystem system, double[] root, Interval[] range)
    {
        var frame = Frame(system, root, range);

        // The shape is measured a little way off, as the root itself may be where two lines cross.
        var centre = Neighbours(system, root, frame, Nudge)
            .FirstOrDefault(other => AreJoined(system, root, other, frame));
        if (centre is null)
        {
            return null;
        }

        var near = Neighbours(system, centre, frame, ShapeNudge).ToArray();
        if (near.Length == 0 || system.IsSpent)
        {
            return null;
        }

        var fixedValues = centre.Select((value, j) => FixedValue(value, near.Append(root).Select(other => other[j])));
        return new(Dimension(centre, near, frame), [.. fixedValues], [root]);
    }

    private static int Dimension(double[] centre, double[][] neighbours, Interval[] range)
    {
        var offsets = Matrix<double>.Build.Dense(neighbours.Length, range.Length, (k, j) =>
            (neighbours[k][j] - centre[j]) / range[j].Width
        );
        var spreads = offsets.Svd(computeVectors: false).S;
        return spreads.Count(spread => spread > LeastSpread * spreads[0]);
    }

    private static double? FixedValue(double value, IEnumerable<double> others)
    {
        var rounding = Unchanged * Math.Abs(value);
        var isFixed = others.All(other => Math.Abs(other - value) <= rounding);
        return isFixed ? Interval.Around(value, rounding).Roundest() ?? value : null;
    }

    // A range far larger than the root would make the nudge overshoot a short line. But beside a multiple root
    // at the origin, everything is a root to within rounding, and a closer look would mistake that for a family.
    private static Interval[] Frame(EquationSystem system, double[] root, Interval[] range)
    {
        var origin = new double[root.Length];
        bool IsOriginPlain() =>
            system.Residual(origin).All(double.IsFinite)
            && (!system.IsRoot(origin) || IntervalNewton.Prove(system, IntervalBox.Around(origin)) is not null);

        var share = CloserLook * range.Distance(origin, root);
        var looksCloser = share is > 0 and < 0.5 && (system.IsExactRoot(root) || IsOriginPlain());
        return looksCloser ? [.. range.Select(side => side.Intersect(Interval.Around(0, share * side.Width)))] : range;
    }

    private static double[]? Holding(EquationSystem system, double[] start, int held, Interval[] range) =>
        PointNewton.Root(system, start, [.. range.Select((side, j) => j == held ? start[j] : side)]);

    private static IEnumerable<double[]> Neighbours(
        EquationSystem system,
        double[] root,
        Interval[] range,
        double nudge
    )
    {
        for (var held = 0; held < range.Length; held++)
        {
            foreach (var sign in (int[])[1, -1])
            {
                double[] start = [.. root];
                start[held] += sign * nudge * range[held].Width;
                if (!range[held].Contains(start[held]) || Holding(system, start, held, range) is not { } other)
                {
                    continue;
                }

                var distance = range.Distance(root, other);
                if (distance > nudge / NudgesPerLeastDistance && distance < MostNudgesAway * nudge)
                {
                    yield return other;
                }
            }
        }
    }

    // Separate roots that lie close together have none between them.
    private static bool AreJoined(EquationSystem system, double[] root, double[] other, Interval[] range)
    {
        var along = range.AxisOfGreatestChange(root, other);
        bool HasRootNear(double share)
        {
            double[] between = [.. root.Zip(other, (from, to) => from + share * (to - from))];
            return Holding(system, between, along, range) is { } found
                && range.Distance(found, between) < LargestDetour * range.Distance(root, between);
        }

        return Checkpoints.All(HasRootNear);
    }
}
