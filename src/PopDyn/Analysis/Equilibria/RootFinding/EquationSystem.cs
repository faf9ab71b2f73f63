using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Bounds over a box on a system's values and slopes, and on its values at the box's centre.</summary>
internal sealed record Bounds(Interval[] Values, Interval[] AtCentre, Interval[,] Slopes, Flaws Flaws)
{
    public bool MayVanish => Array.TrueForAll(Values, value => value.Contains(0));
}

/// <summary>Equations F(x) = 0, no more of them than there are unknowns.</summary>
internal abstract class EquationSystem(int unknowns, int count)
{
    public int Unknowns => unknowns;

    public int Count => count;

    public bool IsSquare => unknowns == count;

    /// <summary>
    /// Roughly, the interval operations done so far. Counting these, not seconds, gives the same answer on every
    /// machine.
    /// </summary>
    public long Work { get; set; }

    /// <summary>The count of work at which Newton's method gives up.</summary>
    public long Ceiling { get; set; } = 30_000_000;

    public bool IsSpent => Work >= Ceiling;

    /// <summary>The same equations as formulas that can be differentiated, or null if they would be too long.</summary>
    public abstract FormulaSystem? Written { get; }

    /// <summary>Shrinks a box without losing a wanted root. Returns false when it holds none.</summary>
    public abstract bool Narrow(Interval[] box);

    /// <summary>F in plain arithmetic, as a run of the model would compute it.</summary>
    public abstract double[] Residual(double[] point);

    public Bounds Bound(Interval[] box)
    {
        var bounds = PlainBound(box);
        if (
            unknowns == 1
            && count == 1
            && bounds is { Flaws: Flaws.None, MayVanish: true }
            && bounds.Slopes[0, 0].Contains(0)
            && box[0].Width > 0
        )
        {
            // Near a multiple root the slope is a small difference of large terms, and the second derivative bounds it
            // far better.
            var centre = box[0].Middle;
            var slope = PlainBound([centre]).Slopes[0, 0] + Curvature(box[0]) * (box[0] - centre);
            bounds.Slopes[0, 0] = slope.IsEmpty ? bounds.Slopes[0, 0] : bounds.Slopes[0, 0].Intersect(slope);
        }

        return bounds;
    }

    public bool IsExactRoot(double[] point) =>
        Bound(Boxes.Around(point)).Values.All(value => value.IsZero) && Residual(point).All(value => value == 0);

    /// <summary>
    /// Whether F is 0 here to within rounding. A change of sign across a pole or a jump does not count, nor does
    /// underflow.
    /// </summary>
    public virtual bool IsRoot(double[] point)
    {
        var residual = Residual(point);
        if (!residual.All(double.IsFinite))
        {
            return false;
        }

        var bounds = Bound(Boxes.Around(point, 1e-15));
        double Size(int i) =>
            Enumerable
                .Range(0, unknowns)
                .Sum(j => point[j] == 0 ? 0 : bounds.Slopes[i, j].Magnitude * Math.Abs(point[j]));
        bool IsContinuous(int i) =>
            (bounds.Flaws & Flaws.Broken) == 0
            || (bounds.Values[i].IsBounded && bounds.Values[i].Width <= 1e-12 * Size(i) && double.IsFinite(Size(i)));
        bool Underflows(int i) =>
            bounds.Values[i] is { IsZero: false, Magnitude: < 1e-280 } && !bounds.Flaws.HasFlag(Flaws.Pole);
        return Enumerable
            .Range(0, count)
            .All(i => !Underflows(i) && (residual[i] == 0 || (bounds.Values[i].Contains(0) && IsContinuous(i))));
    }

    public abstract Bounds PlainBound(Interval[] box);

    /// <summary>Bounds on F″, for one equation in one unknown.</summary>
    protected abstract Interval Curvature(Interval side);
}
