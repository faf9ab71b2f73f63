using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Cycles;

/// <summary>
/// fᵏ(x) − x = 0, bounded one step at a time: the bounds of the joined formula would widen far faster.
/// </summary>
internal sealed class OrbitSystem : EquationSystem
{
    // In instructions: fᵏ is written out as one formula only up to this length.
    private const int LongestWritten = 600;

    // For a tighter image, a side is halved this many times, while it is wider than this share of its ends.
    private const int Halvings = 5;
    private const double NarrowSide = 1e-3;

    // An orbit closes when it comes back to within this share of the range.
    private const double Closed = 1e-9;

    private readonly FormulaSystem step;
    private readonly FormulaSystem? slope;
    private readonly FormulaSystem? perCapita;
    private readonly int period;
    private readonly Interval[] range;
    private FormulaSystem? written;

    public OrbitSystem(FormulaSystem step, int period, Interval[] range)
        : base(step.Unknowns, step.Unknowns)
    {
        this.step = step;
        this.period = period;
        this.range = range;
        if (step.Formulas is { Formulas: [var formula], Unknowns: [var variable] } map)
        {
            slope = step.With(map.Jacobian);
            var quotient = range[0].Low >= 0 ? Factoring.Divided(formula, variable, isPositive: true) : null;
            perCapita = quotient is null ? null : step.With(map.With([quotient]));
        }
    }

    public override FormulaSystem? Written
    {
        get
        {
            var isShort = period * step.Formulas.Tape.Instructions.Length <= LongestWritten;
            written ??= isShort ? Write() : null;
            return written;
        }
    }

    /// <summary>
    /// Wants only the first point of a cycle: the orbit must stay in the range, and its first unknown must not fall
    /// below its start.
    /// </summary>
    public override bool Narrow(Interval[] box)
    {
        var image = box;
        var visited = box[0];
        for (var k = 0; k < period; k++)
        {
            image = (Unknowns == 1 ? [Image(image[0], Halvings)] : Step(image).Values).Intersect(range);
            image[0] = image[0].Intersect(new(box[0].Low, double.PositiveInfinity));
            if (Array.Exists(image, side => side.IsEmpty))
            {
                return false;
            }

            visited = visited.Hull(image[0]);
        }

        box.Intersect(image).CopyTo(box, 0);
        return !Array.Exists(box, side => side.IsEmpty) && !MovesOneWay(visited);
    }

    public override double[] Residual(double[] point)
    {
        var state = point;
        for (var k = 0; k < period; k++)
        {
            state = step.Residual(state);
        }

        return [.. state.Zip(point, (end, start) => end - start)];
    }

    /// <summary>
    /// A long chaotic orbit magnifies rounding until every point is a root "to within rounding", so the orbit must also
    /// be seen to close.
    /// </summary>
    public override bool IsRoot(double[] point) =>
        Residual(point).Zip(range).All(pair => Math.Abs(pair.First) <= Closed * pair.Second.Width)
        && base.IsRoot(point);

    public override SystemBounds PlainBound(Interval[] box)
    {
        var centre = IntervalBox.Around(box.Centre());
        var image = box;
        var imageOfCentre = centre;
        var slopes = IntervalMatrix.Identity(Unknowns);
        var flaws = Flaws.None;
        for (var k = 0; k < period; k++)
        {
            var bounds = Step(image);
            image = bounds.Values;
            slopes = bounds.Slopes.Times(slopes);
            flaws |= bounds.Flaws;
            Work += Unknowns * Unknowns * Unknowns / 2;
            imageOfCentre = k == 0 ? bounds.AtCentre : Step(imageOfCentre).Values;
        }

        var result = new SystemBounds(new Interval[Count], new Interval[Count], slopes, flaws);
        for (var j = 0; j < Unknowns; j++)
        {
            result.Values[j] = image[j] - box[j];
            result.AtCentre[j] = imageOfCentre[j] - centre[j];
            result.Slopes[j, j] -= 1;
        }

        return result;
    }

    // By the chain rule, (f∘g)″ = f″·g′² + f′·g″.
    protected override Interval Curvature(Interval side)
    {
        Interval first = 1;
        Interval second = 0;
        for (var k = 0; k < period; k++)
        {
            var local = Counted(slope!, [side]);
            second =
                local.Flaws == Flaws.None
                    ? local.Slopes[0, 0] * IntervalFunctions.Pow(first, 2) + local.Values[0] * second
                    : Interval.Everything;
            first *= local.Values[0];
            side = Step([side]).Values[0];
        }

        return second;
    }

    private Interval Image(Interval side, int halvings)
    {
        var bounds = Step([side]);
        var isWide = side.Width > NarrowSide * side.Magnitude;
        if (halvings == 0 || !isWide || !bounds.IsContinuous)
        {
            return bounds.Values[0];
        }

        // Where f only rises or only falls, its values at the two ends bound it exactly.
        if (bounds.Slopes[0, 0].Sign != 0)
        {
            return Step([side.Low]).Values[0].Hull(Step([side.High]).Values[0]);
        }

        var ofLowerHalf = Image(new(side.Low, side.Middle), halvings - 1);
        var ofUpperHalf = Image(new(side.Middle, side.High), halvings - 1);
        return ofLowerHalf.Hull(ofUpperHalf);
    }

    // In one variable an orbit cannot turn back where f rises, or where f(x)/x stays on one side of 1.
    private bool MovesOneWay(Interval visited) => Unknowns == 1 && (Rises(visited) || OnlyGrowsOrShrinks(visited));

    private bool Rises(Interval side)
    {
        var bounds = Step([side]);
        return bounds.IsContinuous && bounds.Slopes[0, 0].Low >= 0;
    }

    private bool OnlyGrowsOrShrinks(Interval side) =>
        perCapita is not null
        && !Counted(perCapita, [side]).Values[0].Contains(1)
        && step.Residual([0])[0] is 0 or double.NaN;

    private SystemBounds Step(Interval[] box) => Counted(step, box);

    /// <summary>Bounds a helper system, and counts its work as this one's.</summary>
    private SystemBounds Counted(FormulaSystem system, Interval[] box)
    {
        system.Work = 0;
        var bounds = system.PlainBound(box);
        Work += system.Work;
        return bounds;
    }

    private FormulaSystem Write()
    {
        var map = step.Formulas;
        Expr[] state = [.. map.Unknowns];
        for (var k = 0; k < period; k++)
        {
            state = Tree.Substitute(
                map.Formulas,
                map.Unknowns.Zip(state).ToDictionary(pair => (Expr)pair.First, pair => pair.Second)
            );
        }

        return step.With(map.With(state.Select((formula, j) => formula - map.Unknowns[j])));
    }
}
