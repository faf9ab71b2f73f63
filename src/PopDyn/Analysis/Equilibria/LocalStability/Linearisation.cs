using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Dynamics;
using PopDyn.Stopping;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Judges the equilibria and cycles of a model without delays, from bounds on its Jacobian wherever their points may
/// be.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="staysPositive">For each variable, whether values below 0 are of no interest.</param>
internal sealed class Linearisation(Model model, bool[] staysPositive)
{
    // Higher derivatives are asked only where the points are known to this share. A slope that is borderline only
    // because its point is poorly known must not be taken for exactly 1.
    private const double WellLocated = 1e-10;

    private readonly FormulaSystem rule = Rule(model);
    private readonly JacobianBounds jacobians = new(Rule(model), staysPositive);
    private readonly bool isMap = model is Map;
    private readonly int size = model.Structure.Dimension;

    private bool IsLinear => model.Structure.Derived(nameof(IsLinear), HasConstantSlopes);

    /// <summary>The right sides of a model without delays.</summary>
    public static FormulaSystem Rule(Model model)
    {
        var structure = model.Structure;
        var formulas = structure.Derived(nameof(Linearisation), () =>
            new FormulaSet(structure.Formulas, structure.Variables, structure.Parameters)
        );
        return new(formulas, model.Values);
    }

    /// <summary>
    /// The verdict on an orbit of one point or more, and the Jacobian of one turn. Tighter bounds on a multiplier may
    /// be given.
    /// </summary>
    public (StabilityVerdict Verdict, double[,] Jacobian) Judge(IReadOnlyList<Root> orbit, Interval? multiplier = null)
    {
        Interruption.ThrowIfRequested();
        var atPoints = orbit.Select(jacobians.At).ToArray();
        if (atPoints.Any(point => point.IsKinked))
        {
            return AtKink(orbit);
        }

        var jacobian = OneTurn(atPoints.Select(point => point.Matrix));
        if (multiplier is { } known && known.Overlaps(jacobian[0, 0]))
        {
            jacobian[0, 0] = jacobian[0, 0].Intersect(known);
        }

        var verdict = WhereSmooth(orbit, jacobian);
        if (atPoints.Any(point => point.IsOneSided))
        {
            verdict = verdict with { Cause = $"{verdict.Cause} (just above 0)" };
        }

        return (verdict, jacobian.Middle());
    }

    private static Interval[,] OneTurn(IEnumerable<Interval[,]> steps) =>
        steps.Aggregate((product, next) => next.Times(product));

    private bool HasConstantSlopes()
    {
        var switches = Tree.Switches(rule.Formulas.Formulas, kinks: true);
        return !Tree.Inputs([.. rule.Formulas.Jacobian.Formulas, .. switches]).OfType<Variable>().Any();
    }

    // The slopes of the branch that applies at the point itself are still worth showing.
    private (StabilityVerdict Verdict, double[,] Jacobian) AtKink(IReadOnlyList<Root> orbit)
    {
        var branch = OneTurn(orbit.Select(root => jacobians.OfBranchAt(root.Point)));
        var where = orbit.Count == 1 ? "here" : "at one of its points";
        var verdict = EquilibriumClassifier.Of(branch, isMap) with
        {
            Stability = Stability.Undecided,
            Cause = $"the equations have a kink or a jump {where}, so no one linearisation describes both sides",
            Type = EquilibriumType.Degenerate,
        };
        return (verdict, branch.Middle());
    }

    private StabilityVerdict WhereSmooth(IReadOnlyList<Root> orbit, Interval[,] jacobian)
    {
        var verdict = EquilibriumClassifier.Of(jacobian, isMap, orbit.Count == 1 ? "f′" : "multiplier");
        var hasInfiniteSlope = jacobian.Cast<Interval>().Any(entry => !entry.IsBounded);
        if (verdict.Stability == Stability.Stable && hasInfiniteSlope && size > 1)
        {
            return verdict with
            {
                Stability = Stability.Undecided,
                Cause = "a slope is infinite here, so the linearisation does not decide",
            };
        }

        var isBorderline = verdict.Stability == Stability.Undecided && verdict.Eigenvalues.Count > 0;
        return isBorderline ? SettleBorderline(verdict, orbit, jacobian) ?? verdict : verdict;
    }

    private StabilityVerdict? SettleBorderline(
        StabilityVerdict verdict,
        IReadOnlyList<Root> orbit,
        Interval[,] jacobian
    )
    {
        if (IsLinear)
        {
            return LinearBorderline.Settle(jacobian, isMap);
        }

        if (size > 1)
        {
            return null;
        }

        Interval[] points = [.. orbit.Select(root => root.Point[0] == 0 && orbit.Count == 1 ? 0 : root.Bounds[0])];
        var largest = points.Max(point => point.Magnitude);
        var isWellLocated = points.All(point => point.Width <= WellLocated * largest);
        return isWellLocated ? HigherDerivatives.Settle(verdict, rule, points, isMap) : null;
    }
}
