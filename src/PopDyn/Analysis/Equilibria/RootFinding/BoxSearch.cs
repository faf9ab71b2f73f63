using PopDyn.Stopping;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Bisects a range, breadth first, until each part is proven to hold no root or one, or splitting can tell no more.
/// </summary>
internal sealed class BoxSearch(EquationSystem system, Interval[] range, int[] nonZero)
{
    private const int MostRoots = 5000;

    // A box is contracted again, before it is cut, while some side falls below this share of its width.
    private const double GoodContraction = 0.6;
    private const int MostContractions = 12;

    // A side is not cut once it is below this share of the range, or of its own ends, which is a few units of rounding.
    private const double FinestShareOfRange = 1e-45;
    private const double FinestShareOfValue = 2e-15;

    // An image no wider than its box, but for this share of rounding, makes a proof worth trying.
    private const double ImageRounding = 1e-13;

    // A side's width counts for this much beside its effect, so that a side with no effect is still cut in the end.
    private const double WeightOfWidth = 1e-3;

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

    public IEnumerable<Interval[]> Undecided => Stuck.Concat(pending);

    public bool HasMostRoots => Proven.Count >= MostRoots;

    public void Run(long work)
    {
        var limit = system.Work + work;
        while (system.Work < limit && !HasMostRoots && pending.TryDequeue(out var box))
        {
            Interruption.ThrowIfRequested();
            Examine(box);
        }
    }

    /// <summary>
    /// Whether rounding at the centre hides all that the slopes vary by, so that a cut would show nothing.
    /// </summary>
    private static bool IsLinearWithinRounding(Interval[] box, SystemBounds bounds)
    {
        double Nonlinearity(int i) => box.Select((side, j) => bounds.Slopes[i, j].Width * side.Width).Sum();
        bool IsLinear(int i) => bounds.AtCentre[i].IsBounded && Nonlinearity(i) <= bounds.AtCentre[i].Width;

        return bounds.IsContinuous && Enumerable.Range(0, bounds.Values.Length).All(IsLinear);
    }

    private static bool IsNoWider(Interval[] image, Interval[] box) =>
        image.Zip(box).All(pair => pair.First.Width <= pair.Second.Width + ImageRounding * pair.Second.Magnitude);

    private static bool HasContracted(Interval[] box, Interval[] before) =>
        box.Zip(before).Any(pair => pair.First.Width < GoodContraction * pair.Second.Width);

    /// <summary>
    /// Contracts a box for as long as that pays. Then it is dropped, proven, set aside as stuck, or cut.
    /// </summary>
    private void Examine(Interval[] box)
    {
        for (var round = 1; ; round++)
        {
            Interval[] before = [.. box];
            if (NarrowAndBound(box) is not { } bounds)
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
            var isPromising = image is not null && IsNoWider(image, box);
            if ((isStuck || isPromising) && IntervalNewton.Prove(system, narrowed) is { } root)
            {
                Proven.Add(root);
                return;
            }

            box = narrowed;
            if (HasContracted(box, before) && round < MostContractions)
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

    /// <summary>Narrows a box in place and bounds the system over it; null if it holds no wanted root.</summary>
    private SystemBounds? NarrowAndBound(Interval[] box)
    {
        if (!system.Narrow(box) || Array.Exists(nonZero, j => box[j].IsZero))
        {
            return null;
        }

        var bounds = system.Bound(box);
        return bounds.MayVanish ? bounds : null;
    }

    private void Bisect(Interval[] box, int side)
    {
        var (low, high) = box[side];
        var cut = low + Cut * (high - low);
        Interval[] upper = [.. box];
        box[side] = new(low, cut);
        upper[side] = new(cut, high);
        pending.Enqueue(box);
        pending.Enqueue(upper);
    }

    /// <summary>
    /// The side with the greatest effect, or the widest where slopes mean nothing; −1 if none can be cut.
    /// </summary>
    private int SideToCut(Interval[] box, SystemBounds bounds)
    {
        var effects = Effects(box, bounds);
        var byWidth = !bounds.IsContinuous || !Array.TrueForAll(effects, double.IsFinite);
        var best = -1;
        var bestScore = 0.0;
        for (var j = 0; j < box.Length; j++)
        {
            var share = box[j].Width / range[j].Width;
            var score = byWidth ? share : effects[j] + WeightOfWidth * share;
            var canBeCut = share > FinestShareOfRange && box[j].Width > FinestShareOfValue * box[j].Magnitude;
            if (canBeCut && score > bestScore)
            {
                best = j;
                bestScore = score;
            }
        }

        return system.Count == 0 ? -1 : best;
    }

    /// <summary>Each side's share of the equations' variation, which does not depend on anyone's units.</summary>
    private double[] Effects(Interval[] box, SystemBounds bounds)
    {
        var effects = new double[box.Length];
        for (var i = 0; i < system.Count; i++)
        {
            var total = 0.0;
            for (var j = 0; j < box.Length; j++)
            {
                total += bounds.Slopes[i, j].Magnitude * box[j].Width;
            }

            for (var j = 0; j < box.Length && total != 0; j++)
            {
                effects[j] += bounds.Slopes[i, j].Magnitude * box[j].Width / total;
            }
        }

        return effects;
    }
}
