using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Equilibria.ZeroCases;

/// <summary>Solves a model's equilibrium equations, case by case, and joins the cases' results.</summary>
internal sealed class SteadyStates
{
    // A rough root's value below this share of the range may be 0.
    private const double RoughZero = 1e-9;

    // A point of a family is known to about this share.
    private const double FamilyPointError = 1e-14;

    private readonly FormulaSystem whole;
    private readonly Interval[] range;
    private readonly RootSearchResult all = new([], [], []);

    private SteadyStates(Model model, Interval[] range)
    {
        whole = new(Equations(model), model.Values);
        this.range = range;
    }

    /// <summary>
    /// The rates of a flow or the changes of a map, with each delayed value equal to the present one.
    /// </summary>
    public static FormulaSet Equations(Model model) =>
        model.Structure.Derived(nameof(SteadyStates), () => WriteEquations(model.Structure, isMap: model is Map));

    public static RootSearchResult In(Model model, Interval[] range)
    {
        var states = new SteadyStates(model, range);
        var cases = Cases(model, range);
        var results = RootFinder.Run(cases.ConvertAll(part => part.Finder(states.whole, range)));
        foreach (var (part, result) in cases.Zip(results))
        {
            states.Gather(part, result);
        }

        return states.Joined();
    }

    private static FormulaSet WriteEquations(ModelStructure structure, bool isMap)
    {
        var presentValues = structure.Delays.ToDictionary<Delay, Expr, Expr>(delay => delay, delay => delay.Variable);
        var sides = Tree.Substitute(structure.Formulas, presentValues);
        var changes = isMap ? sides.Zip(structure.Variables, Factoring.Minus) : sides;
        return new([.. changes], structure.Variables, structure.Parameters);
    }

    // The cases depend only on how the range lies against 0, so the model keeps them under that.
    private static List<ZeroCase> Cases(Model model, Interval[] range)
    {
        static char Signs(Interval side) =>
            side switch
            {
                { Low: > 0 } => '+',
                { Low: 0 } => '0',
                { High: < 0 } => '-',
                _ => '±',
            };

        var splitter = new ZeroCaseSplitter(Equations(model), model.Structure.Parameters, range);
        return model.Structure.Derived((nameof(ZeroCase), string.Concat(range.Select(Signs))), splitter.Split);
    }

    private void Gather(ZeroCase part, RootSearchResult result)
    {
        T[] Expanded<T>(T[] values, T zero) => part.Expanded(values, whole.Unknowns, zero);

        all.Unresolved.AddRange(result.Unresolved.Select(region => region with { Box = Expanded(region.Box, 0) }));
        foreach (var found in result.Roots)
        {
            var root = new Root(Expanded(found.Point, 0), Expanded(found.Bounds, 0), found.IsRough);
            if (Confirm(root))
            {
                AddRoot(root, part.NonZero);
            }
        }

        foreach (var family in result.Families)
        {
            var point = Expanded(family.Points[0], 0);
            if (Confirm(new(point, IntervalBox.Around(point, FamilyPointError))))
            {
                all.Families.Add(new(family.Dimension, Expanded(family.Fixed, 0), [point]));
            }
        }
    }

    /// <summary>
    /// Whether a case's root solves the equations as written. Taking a factor out can hide that a formula is undefined
    /// where the factor is 0, as x·ln x is. Such a point, or a rough root beside it, is recorded as unresolved.
    /// </summary>
    private bool Confirm(Root root)
    {
        double Tidy(double value, int j) => root.IsRough && Math.Abs(value) < RoughZero * range[j].Width ? 0 : value;

        double[] point = [.. root.Point.Select(Tidy)];
        if (!whole.Residual(point).All(double.IsFinite))
        {
            all.Unresolved.Add(new(UnresolvedCause.Undefined, IntervalBox.Around(point)));
            return false;
        }

        return whole.PlainBound(root.Bounds).MayVanish;
    }

    private void AddRoot(Root root, int[] nonZero)
    {
        if (!nonZero.Any(j => root.Point[j] == 0))
        {
            all.Roots.Add(root);
        }
        else if (!nonZero.Any(j => root.Bounds[j].IsZero))
        {
            // The case in which this variable is 0 lists the root, but a second may hide within rounding of it.
            all.Unresolved.Add(new(UnresolvedCause.MultipleRoot, root.Bounds));
        }
    }

    /// <summary>A root that lies on another case's family is not listed, and needs no caution of its own.</summary>
    private RootSearchResult Joined()
    {
        var byIsolation = DistinctRoots.Of(all.Roots, range).ToLookup(IsIsolated);
        bool IsOnFamily(UnresolvedRegion region) =>
            region.Cause == UnresolvedCause.MultipleRoot
            && byIsolation[false].Any(root => root.Bounds.Overlaps(region.Box));

        var unresolved = all.Unresolved.FindAll(region => !IsOnFamily(region));
        return new([.. byIsolation[true]], DistinctRoots.Of(all.Families), unresolved);
    }

    private bool IsIsolated(Root root) =>
        all.Families.Count == 0
        || IntervalNewton.Prove(whole, root.Bounds) is not null
        || FamilyProbe.Through(whole, root.Point, range) is null;
}
