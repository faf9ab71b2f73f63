using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Bisects a range, breadth first, until each part is proven to hold no root or one, or splitting can tell no more.
/// </summary>
internal sealed class BoxSearch(EquationSystem system, Interval[] range, int[] nonZero)
{
    public const int MostRoots = 5000;

    private const int MostContractions = 12;
    private const double Finest = 1e-45;

    // Off centre, as roots are often round numbers.
    private const double Cut = 0.4871;

    private readonly Queue<Interval[]> pending = new([
        [.. range],
    ]);

    /// <summary>Tight bounds on each proven root. A root near a cut may be here twice.</summary>
    public List<Interval[]> Proven { get; } = [];

    /// <summary>Boxes that rounding, a pole or a kink keeps from being decided.</summary>
    public List<Interval[]> Stuck { get; } = [];

    public IReadOnlyCollection<Interval[]> Pending => pending;

    public void Run(long work)
    {
        var limit = system.Work + work;
        while (system.Work < limit && Proven.Count < MostRoots && pending.TryDequeue(out var box))
        {
            Examine(box);
        }
    }

    private static bool IsLinearWithinRounding(Interval[] box, Bounds bounds) =>
        (bounds.Flaws & Flaws.Broken) == 0
        && Enumerable
            .Range(0, bounds.Values.Length)
            .All(i =>
                bounds.AtCentre[i].IsBounded
                && box.Select((side, j) => bounds.Slopes[i, j].Width * side.Width).Sum() <= bounds.AtCentre[i].Width
            );

    private void Examine(Interval[] box)
    {
        for (var round = 1; ; round++)
        {
            Interval[] before = [.. box];
            if (
                !system.Narrow(box)
                || Array.Exists(nonZero, j => box[j].IsZero)
                || system.Bound(box) is not { MayVanish: true } bounds
            )
            {
                return;
            }

            var image = IntervalNewton.Image(system, box, bounds);
            if (image is not null && !image.Overlaps(box))
            {
                return;
            }

            var narrowed = image is null ? box : box.Intersect(image);
            var side = SideToCut(narrowed, bounds);
            var isStuck = side < 0 || (system.IsSquare && IsLinearWithinRounding(box, bounds));
            var isPromising =
                image is not null
                && image.Zip(box).All(pair => pair.First.Width <= pair.Second.Width + 1e-13 * pair.Second.Magnitude);
            if ((isStuck || isPromising) && IntervalNewton.Prove(system, narrowed) is { } root)
            {
                Proven.Add(root);
                return;
            }

            box = narrowed;
            var hasShrunk = box.Zip(before).Any(pair => pair.First.Width < 0.6 * pair.Second.Width);
            if (hasShrunk && round < MostContractions)
            {
                continue;
            }

            if (isStuck)
            {
                Stuck.Add(box);
                return;
            }

            Bisect(box, side);
            return;
        }
    }

    private void Bisect(Interval[] box, int side)
    {
        var (low, high) = box[side];
        var cut = low + Cut * (high - low);
        Interval[] upper = [.. box];
        (box[side], upper[side]) = (new(low, cut), new(cut, high));
        pending.Enqueue(box);
        pending.Enqueue(upper);
    }

    // The side that causes the greatest share of the equations' variation, which does not depend on anyone's units.
    private int SideToCut(Interval[] box, Bounds bounds)
    {
        var scores = new double[box.Length];
        for (var i = 0; i < system.Count; i++)
        {
            var total = 0.0;
            for (var j = 0; j < box.Length; j++)
            {
                total += bounds.Slopes[i, j].Magnitude * box[j].Width;
            }

            for (var j = 0; j < box.Length && total != 0; j++)
            {
                scores[j] += bounds.Slopes[i, j].Magnitude * box[j].Width / total;
            }
        }

        var bySize = (bounds.Flaws & Flaws.Broken) != 0 || !Array.TrueForAll(scores, double.IsFinite);
        var (best, bestScore) = (-1, 0.0);
        for (var j = 0; j < box.Length; j++)
        {
            var share = box[j].Width / range[j].Width;
            var score = bySize ? share : scores[j] + 1e-3 * share;
            if (score > bestScore && share > Finest && box[j].Width > 2e-15 * box[j].Magnitude)
            {
                (best, bestScore) = (j, score);
            }
        }

        return system.Count == 0 ? -1 : best;
    }
}
