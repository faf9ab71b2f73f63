using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Formulas in some unknowns, ready to be bounded at any parameter values. A model keeps these, as they hold no values.
/// </summary>
internal sealed class FormulaSet(Expr[] formulas, Variable[] unknowns, Parameter[] parameters)
{
    // In instructions. Each derivative is several times as long as the last, so a longer set is not differentiated
    // again.
    private const int LongestDifferentiated = 4000;

    private FormulaSet? jacobian;

    public Expr[] Formulas => formulas;

    public Variable[] Unknowns => unknowns;

    public Tape Tape { get; } = new(formulas, [.. unknowns, .. parameters]);

    /// <summary>All first derivatives, row by row.</summary>
    public FormulaSet Jacobian => jacobian ??= With(Differentiation.Jacobian(formulas, unknowns));

    /// <summary>
    /// Whether the set is short enough, and one formula shallow enough, to be differentiated once more.
    /// </summary>
    public bool CanDifferentiate(int formula) =>
        Tape.Instructions.Length <= LongestDifferentiated && formulas[formula].Depth < Operation.GreatestDepth / 4;

    public FormulaSet With(IEnumerable<Expr> others) => new([.. others], unknowns, parameters);

    public IntervalTape Bounded(double[] values) => new(Tape, unknowns.Length, values);
}
