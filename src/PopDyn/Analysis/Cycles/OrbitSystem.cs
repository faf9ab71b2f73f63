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
    private const int LongestWritten = 600;
    private const int Halvings = 5;

    private readonly FormulaSystem step;
    private readonly FormulaSystem? slope;
    private readonly FormulaSystem? perCapita;
    private readonly int period;
    private readonly Interval[] range;
    private FormulaSystem? written;

    public OrbitSystem(FormulaSystem step, int period, Interval[] range)
        : base(step.Unknowns, step.Unknowns)
    {
        (this.step, this.period, this.range) = (step, period, range);
        if (step.Formulas is { Formulas: [var formula], Unknowns: [var variable] } map)
        {
            slope = step.With(map.Jacobian);
            perCapita =
                range[0].Low >= 0 && Factoring.Divided(formula, variable, isPositive: true) is { } quotient
                    ? step.With(map.With([quotient]))
                    : null;
        }
    }

    public override FormulaSystem? Written =>
        period * step.Formulas.Tape.Instructions.Length > LongestWritten ? null : written ??= Write();

    /// <summary>
    /// Wants only the first point of a cycle: the orbit must stay in the range, and its first unknown must not fall
    /// below its start.
    /// </summary>
    public override bool Narrow(Interval[] box)
    {
        var (image, visited) = (box, box[0]);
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

    public override double[] Residual(double[] point) =>
        [
            .. Enumerable
                .Range(0, period)
                .Aggregate(point, (state, _) => step.Residual(state))
                .Select((value, j) => value - point[j]),
        ];

    /// <summary>
    /// A long chaotic orbit magnifies rounding until every point is a root "to within rounding", so the orbit must also
    /// be seen to close.
    /// </summary>
    public override bool IsRoot(double[] point) =>
        Residual(point).Zip(range).All(pair => Math.Abs(pair.First) <= 1e-9 * pair.Second.Width) && base.IsRoot(point);

    public override Bounds PlainBound(Interval[] box)
    {
        var centre = Boxes.Around(box.Centre());
        var (image, ofCentre, slopes, flaws) = (box, centre, IntervalMatrix.Identity(Unknowns), Flaws.None);
        for (var k = 0; k < period; k++)
        {
            var bounds = Step(image);
            (image, slopes, flaws) = (bounds.Values, bounds.Slopes.Times(slopes), flaws | bounds.Flaws);
            Work += Unknowns * Unknowns * Unknowns / 2;
            ofCentre = k == 0 ? bounds.AtCentre : Step(ofCentre).Values;
        }

        var result = new Bounds(new Interval[Count], new Interval[Count], slopes, flaws);
        for (var j = 0; j < Unknowns; j++)
        {
            (result.Values[j], result.AtCentre[j], slopes[j, j]) = (
                image[j] - box[j],
                ofCentre[j] - centre[j],
                slopes[j, j] - 1
            );
        }

        return result;
    }

    protected override Interval Curvature(Interval side)
    {
        Interval first = 1,
            second = 0;
        for (var k = 0; k < period; k++)
        {
            var local = Counted(slope!, [side]);
            second =
                local.Flaws == Flaws.None
                    ? local.Slopes[0, 0] * IntervalFunctions.Pow(first, 2) + local.Values[0] * second
                    : Interval.Everything;
            (first, side) = (first * local.Values[0], Step([side]).Values[0]);
        }

        return second;
    }

    // Where f only rises or only falls, its values at the two ends bound it exactly.
    private Interval Image(Interval side, int halvings)
    {
        var bounds = Step([side]);
        return halvings == 0 || !(side.Width > 1e-3 * side.Magnitude) || (bounds.Flaws & Flaws.Broken) != 0
                ? bounds.Values[0]
            : bounds.Slopes[0, 0].Sign != 0 ? Step([side.Low]).Values[0].Hull(Step([side.High]).Values[0])
            : Image(new(side.Low, side.Middle), halvings - 1).Hull(Image(new(side.Middle, side.High), halvings - 1));
    }

    // In one variable an orbit cannot turn back where f rises, or where f(x)/x stays on one side of 1.
    private bool MovesOneWay(Interval visited) =>
        slope is not null
        && (
            (Step([visited]) is var bounds && (bounds.Flaws & Flaws.Broken) == 0 && bounds.Slopes[0, 0].Low >= 0)
            || (
                perCapita is not null
                && !Counted(perCapita, [visited]).Values[0].Contains(1)
                && step.Residual([0])[0] is 0 or double.NaN
            )
        );

    private Bounds Step(Interval[] box) => Counted(step, box);

    private Bounds Counted(FormulaSystem system, Interval[] box)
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
