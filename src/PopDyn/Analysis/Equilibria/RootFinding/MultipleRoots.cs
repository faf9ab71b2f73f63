using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// Locates a multiple root to full precision, as a simple root of a derivative. With several unknowns, one equation is
/// replaced by its derivative along the curve on which the others hold; the first such derivative is the Jacobian's
/// determinant.
/// </summary>
internal sealed class MultipleRoots(EquationSystem system)
{
    private const int MostUnknowns = 6;
    private const int LongestFormula = 4000;

    private readonly Dictionary<(int Row, int Order), FormulaSystem?> derived = [];

    private int HighestOrder => system.Unknowns == 1 ? 8 : 3;

    public Root? Locate(double[] start, Interval[] limits)
    {
        for (var row = 0; row < system.Count && system.IsSquare && system.Unknowns <= MostUnknowns; row++)
        {
            var point = start;
            for (
                var order = 1;
                order <= HighestOrder && !system.IsSpent && Derived(row, order) is { } deflated;
                order++
            )
            {
                (deflated.Work, deflated.Ceiling) = (0, system.Ceiling - system.Work);
                point = PointNewton.Approach(deflated, point, limits);
                var bounds = IntervalNewton.Prove(deflated, Boxes.Around(point));
                system.Work += deflated.Work;
                if (
                    bounds is not null
                    && Enumerable
                        .Range(0, order)
                        .All(lower => VanishesIn(lower == 0 ? system : Derived(row, lower)!, bounds))
                )
                {
                    return Root.Within(deflated, bounds);
                }

                if (
                    bounds is not null
                    || !deflated.Bound(Boxes.Around(point, 1e-6).Inflated()).MayVanish
                        && limits.Distance(point, start) > 0.1
                )
                {
                    break;
                }
            }
        }

        return null;
    }

    /// <summary>
    /// In one unknown, Taylor's theorem proves a root alone when the first derivative that is not exactly 0 there keeps
    /// its sign all over the box.
    /// </summary>
    public bool IsAlone(double[] point, Interval[] box)
    {
        for (
            var order = 0;
            order <= HighestOrder && system is { Unknowns: 1, Count: 1 } && Derived(0, order) is { } derivative;
            order++
        )
        {
            if (derivative.PlainBound(box.Hull(Boxes.Around(point))) is not { Flaws: Flaws.None } bounds)
            {
                return false;
            }

            if (!derivative.IsExactRoot(point))
            {
                return order > 0 && bounds.Values[0].Sign != 0;
            }
        }

        return false;
    }

    private static bool VanishesIn(EquationSystem equations, Interval[] box) =>
        equations.PlainBound(box.Inflated(1)) is { MayVanish: true, Flaws: Flaws.None };

    private static Expr Determinant(Expr[] entries, int size)
    {
        var minors = new Dictionary<int, Expr> { [0] = 1 };
        return Minor((1 << size) - 1);

        Expr Minor(int columns)
        {
            if (!minors.TryGetValue(columns, out var minor))
            {
                var row = size - int.PopCount(columns);
                var terms = Enumerable
                    .Range(0, size)
                    .Where(j => (columns & (1 << j)) != 0)
                    .Select((j, k) => (k % 2 == 0 ? 1 : -1) * entries[row * size + j] * Minor(columns ^ (1 << j)));
                minors[columns] = minor = Build.Sum(terms);
            }

            return minor;
        }
    }

    private FormulaSystem? Derived(int row, int order)
    {
        if (order == 0)
        {
            return system.Written;
        }

        if (!derived.TryGetValue((row, order), out var result))
        {
            if (
                Derived(row, order - 1) is { Formulas: { Tape.Instructions.Length: <= LongestFormula } formulas } lower
                && formulas.Formulas[row].Depth < Operation.GreatestDepth / 4
            )
            {
                var determinant = Determinant(formulas.Jacobian.Formulas, system.Unknowns);
                result = determinant is Constant { Value: 0 }
                    ? null
                    : lower.With(
                        formulas.With(formulas.Formulas.Select((formula, i) => i == row ? determinant : formula))
                    );
            }

            derived[(row, order)] = result;
        }

        return result;
    }
}
