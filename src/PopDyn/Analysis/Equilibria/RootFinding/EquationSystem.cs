using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Equations F(x) = 0, no more of them than there are unknowns.</summary>
internal abstract class EquationSystem(int unknowns, int count)
{
    // A point stands for all within this share of it: a few units of rounding.
    private const double PointRounding = 1e-15;

    // Over so small a box, an equation that varies by more than this share of its terms has a jump or a pole.
    private const double LargestSmoothChange = 1e-12;

    // A value below this that is not exactly 0 has underflowed, as exp(−x) does far from any root.
    private const double Underflow = 1e-280;

    public int Unknowns => unknowns;

    public int Count => count;

    public bool IsSquare => unknowns == count;

    /// <summary>
    /// Roughly, the interval operations done so far. Counting these, not seconds, gives the same answer on every
    /// machine.
    /// </summary>
    public long Work { get; set; }

    /// <summary>The count of work at which Newton's method gives up.</summary>
    public long WorkLimit { get; set; } = 30_000_000;

    public bool IsSpent => Work >= WorkLimit;

    /// <summary>The same equations as formulas that can be differentiated, or null if they would be too long.</summary>
    public abstract FormulaSystem? Written { get; }

    /// <summary>Shrinks a box without losing a wanted root. Returns false when it holds none.</summary>
    public abstract bool Narrow(Interval[] box);

    /// <summary>F in plain arithmetic, as a run of the model would compute it.</summary>
    public abstract double[] Residual(double[] point);

    public SystemBounds Bound(Interval[] box)
    {
        var bounds = PlainBound(box);
        var isSmoothCurve = unknowns == 1 && count == 1 && bounds.Flaws == Flaws.None;
        if (isSmoothCurve && bounds.MayVanish && bounds.Slopes[0, 0].Contains(0) && box[0].Width > 0)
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
        Bound(IntervalBox.Around(point)).Values.All(value => value.IsZero) && Residual(point).All(value => value == 0);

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

        var bounds = Bound(IntervalBox.Around(point, PointRounding));
        bool Vanishes(int i) => residual[i] == 0 || (bounds.Values[i].Contains(0) && IsContinuous(bounds, i, point));

        return Enumerable.Range(0, count).All(i => !Underflows(bounds, i) && Vanishes(i));
    }

    /// <summary>Bounds from first derivatives alone.</summary>
    public abstract SystemBounds PlainBound(Interval[] box);

    /// <summary>Bounds on F″, for one equation in one unknown.</summary>
    protected abstract Interval Curvature(Interval side);

    private static bool Underflows(SystemBounds bounds, int equation) =>
        bounds.Values[equation] is { IsZero: false, Magnitude: < Underflow } && !bounds.Flaws.HasFlag(Flaws.Pole);

    /// <summary>Whether one equation is continuous at a point, even if another is not.</summary>
    private static bool IsContinuous(SystemBounds bounds, int equation, double[] point)
    {
        if (bounds.IsContinuous)
        {
            return true;
        }

        var terms = point.Select((value, j) => value == 0 ? 0 : bounds.Slopes[equation, j].Magnitude * Math.Abs(value));
        var size = terms.Sum();
        var values = bounds.Values[equation];
        return values.IsBounded && values.Width <= LargestSmoothChange * size && double.IsFinite(size);
    }
}
