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
    // A determinant's formula grows fast with its size, and with each derivative.
    private const int MostUnknowns = 6;
    private const int HighestOrderInOneUnknown = 8;
    private const int HighestOrderInSeveral = 3;

    // The search has gone astray when no root lies within the first share of its point, and it has moved by more than
    // the second share of its limits.
    private const double NearRoot = 1e-6;
    private const double FarFromStart = 0.1;

    private readonly Dictionary<(int Row, int Order), FormulaSystem?> derived = [];

    private int HighestOrder => system.Unknowns == 1 ? HighestOrderInOneUnknown : HighestOrderInSeveral;

    public Root? Locate(double[] start, Interval[] limits)
    {
        if (!system.IsSquare || system.Unknowns > MostUnknowns)
        {
            return null;
        }

        var byRow = Enumerable.Range(0, system.Count).Select(row => LocateByReplacing(row, start, limits));
        return byRow.FirstOrDefault(root => root is not null);
    }

    /// <summary>
    /// In one unknown, Taylor's theorem proves a root alone when the first derivative that is not exactly 0 there keeps
    /// its sign all over the box.
    /// </summary>
    public bool IsAlone(double[] point, Interval[] box)
    {
        if (system.Unknowns != 1 || system.Count != 1)
        {
            return false;
        }

        for (var order = 0; order <= HighestOrder && Derived(0, order) is { } derivative; order++)
        {
            var bounds = derivative.PlainBound(box.Hull(IntervalBox.Around(point)));
            if (bounds.Flaws != Flaws.None)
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

    /// <summary>By expansion in minors, each of which is written once and filed under its set of columns.</summary>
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
                minor = Build.Sum(terms);
                minors[columns] = minor;
            }

            return minor;
        }
    }

    /// <summary>Replaces one equation by higher and higher derivatives, until the root is a simple one.</summary>
    private Root? LocateByReplacing(int row, double[] start, Interval[] limits)
    {
        var point = start;
        for (var order = 1; order <= HighestOrder && !system.IsSpent && Derived(row, order) is { } deflated; order++)
        {
            deflated.Work = 0;
            deflated.WorkLimit = system.WorkLimit - system.Work;
            point = PointNewton.Approach(deflated, point, limits);
            var bounds = IntervalNewton.Prove(deflated, IntervalBox.Around(point));
            system.Work += deflated.Work;
            if (bounds is not null)
            {
                return LowerOrdersVanish(row, order, bounds) ? Root.Within(deflated, bounds) : null;
            }

            var isNearRoot = deflated.Bound(IntervalBox.Around(point, NearRoot).Inflated()).MayVanish;
            if (!isNearRoot && limits.Distance(point, start) > FarFromStart)
            {
                return null;
            }
        }

        return null;
    }

    private bool LowerOrdersVanish(int row, int order, Interval[] box) =>
        VanishesIn(system, box) && Enumerable.Range(1, order - 1).All(lower => VanishesIn(Derived(row, lower)!, box));

    /// <summary>The system with one equation replaced by a derivative; null if that is too long, or always 0.</summary>
    private FormulaSystem? Derived(int row, int order)
    {
        if (order == 0)
        {
            return system.Written;
        }

        if (!derived.TryGetValue((row, order), out var result))
        {
            result = Derived(row, order - 1) is { } lower ? Differentiated(lower, row) : null;
            derived[(row, order)] = result;
        }

        return result;
    }

    private static FormulaSystem? Differentiated(FormulaSystem lower, int row)
    {
        var formulas = lower.Formulas;
        if (!formulas.CanDifferentiate(row))
        {
            return null;
        }

        var determinant = Determinant(formulas.Jacobian.Formulas, lower.Unknowns);
        var replaced = formulas.Formulas.Select((formula, i) => i == row ? determinant : formula);
        return determinant is Constant { Value: 0 } ? null : lower.With(formulas.With(replaced));
    }
}
