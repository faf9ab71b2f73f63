using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Dynamics;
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
    private const double NearZero = 1e-30;
    private const double NearerZero = 1e-60;

    private readonly FormulaSystem rule = Rule(model);
    private readonly FormulaSystem slopes = new(Rule(model).Formulas.Jacobian, model.Values);
    private readonly bool isMap = model is Map;
    private readonly int size = model.Structure.Dimension;

    private bool IsLinear =>
        model.Structure.Derived(nameof(IsLinear), () =>
            !Tree.Inputs([.. slopes.Formulas.Formulas, .. Tree.Switches(rule.Formulas.Formulas, kinks: true)])
                .OfType<Variable>()
                .Any()
        );

    /// <summary>The right sides of a model without delays.</summary>
    public static FormulaSystem Rule(Model model) =>
        new(
            model.Structure.Derived(nameof(Linearisation), () =>
                new FormulaSet(model.Structure.Formulas, model.Structure.Variables, model.Structure.Parameters)
            ),
            model.Values
        );

    /// <summary>
    /// The verdict on an orbit of one point or more, and the Jacobian of one turn. Tighter bounds on a multiplier may
    /// be given.
    /// </summary>
    public (StabilityVerdict Verdict, double[,] Jacobian) Judge(IReadOnlyList<Root> orbit, Interval? multiplier = null)
    {
        var local = orbit.Select(Jacobian).ToArray();
        var jacobian = local.Select(point => point.Matrix).Aggregate((product, next) => next.Times(product));
        if (multiplier is { } known && known.Overlaps(jacobian[0, 0]))
        {
            jacobian[0, 0] = jacobian[0, 0].Intersect(known);
        }

        var verdict = Classifier.Of(jacobian, isMap, orbit.Count == 1 ? "f′" : "multiplier");
        if (local.Any(point => point.IsKinked))
        {
            // The slopes of the branch that applies at the point itself are still worth showing.
            var branch = orbit
                .Select(point => slopes.Residual(point.Point))
                .Select(entries => IntervalMatrix.Of(size, (i, j) => Interval.Meant(entries[i * size + j])))
                .Aggregate((product, next) => next.Times(product));
            var cause =
                $"the equations have a kink or a jump {(orbit.Count == 1 ? "here" : "at one of its points")}, so "
                + "no one linearisation describes both sides";
            return (
                Classifier.Of(branch, isMap) with
                {
                    Stability = Stability.Undecided,
                    Cause = cause,
                    Type = EquilibriumType.Degenerate,
                },
                branch.Middle()
            );
        }

        if (
            verdict.Stability == Stability.Stable
            && !jacobian.Cast<Interval>().All(entry => entry.IsBounded)
            && size > 1
        )
        {
            verdict = verdict with
            {
                Stability = Stability.Undecided,
                Cause = "a slope is infinite here, so the linearisation does not decide",
            };
        }
        else if (verdict is { Stability: Stability.Undecided, Eigenvalues.Count: > 0 })
        {
            verdict = Borderline(verdict, orbit, jacobian) ?? verdict;
        }

        return (
            local.Any(point => point.IsOneSided) ? verdict with { Cause = $"{verdict.Cause} (just above 0)" } : verdict,
            jacobian.Middle()
        );
    }

    private StabilityVerdict? Borderline(StabilityVerdict verdict, IReadOnlyList<Root> orbit, Interval[,] jacobian)
    {
        if (IsLinear)
        {
            return LinearBorderline.Settle(jacobian, isMap);
        }

        // A slope that is borderline only because the point is poorly known must not be taken for exactly 1.
        Interval[] points = [.. orbit.Select(point => point.Point[0] == 0 && orbit.Count == 1 ? 0 : point.Bounds[0])];
        return size == 1 && points.All(point => point.Width <= 1e-10 * points.Max(other => other.Magnitude))
            ? HigherDerivatives.Settle(verdict, rule, points, isMap)
            : null;
    }

    private (Interval[,] Matrix, bool IsKinked, bool IsOneSided) Jacobian(Root point)
    {
        var flaws = rule.PlainBound(point.Bounds.Inflated()).Flaws;
        if (flaws == Flaws.None)
        {
            return (Slopes(point.Bounds), false, false);
        }

        // At an extinction state only the positive side matters, or exists: x to the power 0.5 has no other.
        bool IsEdge(int j) => point.Point[j] == 0 && (staysPositive[j] || flaws.HasFlag(Flaws.Undefined));
        Interval[] Inside(Interval depth) => [.. point.Bounds.Select((side, j) => IsEdge(j) ? depth : side.Inflated())];

        // With two variables at 0 the slopes may depend on their ratio, so the first look takes in many ratios.
        var inside = Inside(
            Enumerable.Range(0, size).Count(IsEdge) > 1 ? new Interval(NearerZero / 1e6, NearerZero) : NearerZero
        );
        var (matrix, left) = (Slopes(inside), rule.PlainBound(inside).Flaws);
        if (left != Flaws.None)
        {
            return (
                matrix,
                left != Flaws.Kink
                    || matrix
                        .Cast<Interval>()
                        .Any(entry => !(entry.Width <= 1e-9 * entry.Magnitude) && !(entry.Magnitude < 1e-90)),
                false
            );
        }

        var (near, nearer) = (Slopes(Inside(NearZero)), matrix);
        matrix = IntervalMatrix.Of(size, (i, j) => Limit(near[i, j], nearer[i, j]));
        foreach (var i in Enumerable.Range(0, size).Where(IsEdge))
        {
            // Where the equation is x·g, the slope by x is exactly g, however slowly the derivative tends to it.
            if (
                Factoring.Divided(rule.Formulas.Formulas[i], rule.Formulas.Unknowns[i], isPositive: true) is { } perHead
                && rule.With(rule.Formulas.With([perHead])).PlainBound(point.Bounds)
                    is { Flaws: Flaws.None, Values: [{ IsBounded: true } rate] }
            )
            {
                matrix[i, i] = rate;
            }
        }

        // A jump at the edge itself throws a neighbour far away, whatever the slopes beside it.
        var jumps = rule.PlainBound(inside)
            .Values.Zip(rule.PlainBound(point.Bounds).Values)
            .Any(pair =>
                flaws.HasFlag(Flaws.Jump) && (pair.First - pair.Second) is { Sign: not 0, Magnitude: > 1e-20 }
            );
        return (matrix, jumps, true);
    }

    // A slope that is still growing, or still shrinking, so close to 0 tends to infinity or to 0.
    private static Interval Limit(Interval near, Interval nearer) =>
        nearer.Sign != 0 && IntervalFunctions.Abs(nearer).Low > 1.5 * near.Magnitude
            ? nearer.Sign * new Interval(double.MaxValue, double.PositiveInfinity)
        : nearer.Magnitude < near.Magnitude / 1.5 && near.Sign != 0 ? nearer.Hull(-nearer)
        : near.Hull(nearer);

    private Interval[,] Slopes(Interval[] box)
    {
        var entries = slopes.PlainBound(box).Values;
        return IntervalMatrix.Of(size, (i, j) => entries[i * size + j]);
    }
}
