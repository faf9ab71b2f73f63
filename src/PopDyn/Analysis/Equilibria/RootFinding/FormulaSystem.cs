using PopDyn.Stopping;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Formulas set equal to zero, with values for their parameters.</summary>
internal sealed class FormulaSystem(FormulaSet formulas, double[] values)
    : EquationSystem(formulas.Unknowns.Length, formulas.Formulas.Length)
{
    private readonly IntervalTape tape = formulas.Bounded(values);
    private IntervalTape? slope;

    public FormulaSet Formulas => formulas;

    public override FormulaSystem Written => this;

    public FormulaSystem With(FormulaSet others) => new(others, values);

    public override bool Narrow(Interval[] box)
    {
        Work += 10 + 3 * tape.Length;
        return tape.Narrow(box);
    }

    public override double[] Residual(double[] point) => formulas.Tape.Evaluate([.. point, .. values]);

    public override SystemBounds PlainBound(Interval[] box)
    {
        // Every part of a search asks for bounds again and again, so this one check stops them all.
        Interruption.ThrowIfRequested();
        Work += 20 + tape.Length * (3 + Unknowns);
        tape.Expand(box);
        var bounds = new SystemBounds(
            new Interval[Count],
            new Interval[Count],
            new Interval[Count, Unknowns],
            tape.Flaws
        );
        for (var i = 0; i < Count; i++)
        {
            bounds.Values[i] = tape.Value(i);
            bounds.AtCentre[i] = tape.AtCentre(i);
            for (var j = 0; j < Unknowns; j++)
            {
                bounds.Slopes[i, j] = tape.Slope(i, j);
            }
        }

        return bounds;
    }

    protected override Interval Curvature(Interval side)
    {
        slope ??= formulas.Jacobian.Bounded(values);
        Work += 4 * slope.Length;
        slope.Expand([side]);
        return slope.Flaws == Flaws.None ? slope.Slope(0, 0) : Interval.Everything;
    }
}
