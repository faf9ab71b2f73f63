using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Solves a model's equilibrium equations, case by case, and joins the cases' findings.</summary>
internal static class SteadyStates
{
    /// <summary>
    /// The rates of a flow or the changes of a map, with each delayed value equal to the present one.
    /// </summary>
    public static FormulaSet Equations(Model model) => model.Structure.Derived(nameof(SteadyStates), () =>
        {
            var structure = model.Structure;
            var formulas = Tree.Substitute(
                structure.Formulas,
                structure.Delays.ToDictionary<Delay, Expr, Expr>(delay => delay, delay => delay.Variable)
            );
            return new FormulaSet(
                [
                    .. formulas.Select(
                        (formula, i) => model is Map ? Factoring.Minus(formula, structure.Variables[i]) : formula
                    ),
                ],
                structure.Variables,
                structure.Parameters
            );
        });

    public static Findings In(Model model, Interval[] range)
    {
        var equations = Equations(model);
        var whole = new FormulaSystem(equations, model.Values);
        var signs = string.Concat(
            range.Select(side =>
                side.Low > 0 ? '+'
                : side.Low == 0 ? '0'
                : side.High < 0 ? '-'
                : '±'
            )
        );
        var cases = model.Structure.Derived((nameof(ZeroCase), signs), () =>
            ZeroCase.Of(equations, model.Structure.Parameters, range)
        );
        var parts = RootFinder.Run(
            cases.ConvertAll(part => new RootFinder(
                whole.With(part.Equations),
                [.. part.Free.Select(j => range[j])],
                [.. part.NonZero.Select(j => Array.IndexOf(part.Free, j))]
            ))
        );

        var all = new Findings([], [], []);
        foreach (var (part, findings) in cases.Zip(parts))
        {
            Gather(whole, range, part, findings, all);
        }

        bool IsAlone(Root root) =>
            all.Families.Count == 0
            || IntervalNewton.Prove(whole, root.Bounds) is not null
            || FamilyProbe.Through(whole, root.Point, range) is null;
        var (alone, joined) = (Merging.Distinct(all.Roots, range).ToLookup(IsAlone), Merging.Distinct(all.Families));
        return new(
            [.. alone[true]],
            joined,
            all.Doubts.FindAll(doubt =>
                doubt.Kind != DoubtKind.Multiple || !alone[false].Any(root => root.Bounds.Overlaps(doubt.Where))
            )
        );
    }

    private static void Gather(FormulaSystem whole, Interval[] range, ZeroCase part, Findings findings, Findings all)
    {
        T[] Lifted<T>(T[] values, T zero) =>
            [
                .. Enumerable
                    .Range(0, whole.Unknowns)
                    .Select(j => Array.IndexOf(part.Free, j) is >= 0 and var k ? values[k] : zero),
            ];

        // Taking a factor out can hide that the formula is undefined where the factor is 0, as x·ln x is. A rough root
        // beside such a point is that point.
        bool Holds(Root root)
        {
            double[] point =
            [
                .. root.Point.Select((value, j) => root.IsRough && Math.Abs(value) < 1e-9 * range[j].Width ? 0 : value),
            ];
            if (!whole.Residual(point).All(double.IsFinite))
            {
                all.Doubts.Add(new(DoubtKind.Undefined, Boxes.Around(point)));
                return false;
            }

            return whole.PlainBound(root.Bounds).MayVanish;
        }

        all.Doubts.AddRange(findings.Doubts.Select(doubt => doubt with { Where = Lifted(doubt.Where, 0) }));
        foreach (
            var root in findings
                .Roots.Select(root => new Root(Lifted(root.Point, 0), Lifted(root.Bounds, 0), root.IsRough))
                .Where(Holds)
        )
        {
            if (!part.NonZero.Any(j => root.Point[j] == 0))
            {
                all.Roots.Add(root);
            }
            else if (!part.NonZero.Any(j => root.Bounds[j].IsZero))
            {
                // The case in which this variable is 0 lists the root, but a second may hide within rounding of it.
                all.Doubts.Add(new(DoubtKind.Multiple, root.Bounds));
            }
        }

        foreach (var family in findings.Families)
        {
            var point = Lifted(family.Points[0], 0);
            if (Holds(new(point, Boxes.Around(point, 1e-14))))
            {
                all.Families.Add(new(family.Dimension, Lifted(family.Fixed, 0), [point]));
            }
        }
    }
}
