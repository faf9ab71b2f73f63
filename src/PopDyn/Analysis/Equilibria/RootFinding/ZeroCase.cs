using System.Collections.Immutable;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>
/// One case of "x·g = 0, so x = 0 or g = 0". Splitting so, as one does by hand, makes extinction states exact and parts
/// roots that cross there.
/// </summary>
/// <param name="Equations">What is left to solve.</param>
/// <param name="Free">The positions of its unknowns among all the variables. The others are 0.</param>
/// <param name="NonZero">The positions of the variables that this case has divided by.</param>
internal sealed record ZeroCase(FormulaSet Equations, int[] Free, int[] NonZero)
{
    private const int MostCases = 256;
    private const int LongestSplit = 2000;

    public static List<ZeroCase> Of(FormulaSet equations, Parameter[] parameters, Interval[] range)
    {
        var variables = equations.Unknowns;
        List<ZeroCase> cases = [];
        Queue<Draft> drafts = new([
            new(
                [.. equations.Formulas.Select(formula => new Equation(formula, []))],
                [.. Enumerable.Range(0, variables.Length)],
                []
            ),
        ]);
        var mostCases =
            equations.Tape.Instructions.Length > LongestSplit
                ? 0
                : MostCases * 100 / Math.Max(100, equations.Tape.Instructions.Length);
        while (drafts.TryDequeue(out var draft))
        {
            var left = draft.Equations.RemoveAll(equation => equation.Formula is Constant { Value: 0 });
            if (left.Exists(equation => equation.Formula is Constant))
            {
                continue;
            }

            var factors =
                from equation in left
                from j in draft.Free.Except(equation.DividedBy)
                let quotient = Factoring.Divided(equation.Formula, variables[j], isPositive: range[j].Low >= 0)
                where quotient is not null
                select (equation, j, quotient);
            if (
                cases.Count + drafts.Count >= mostCases
                || factors.FirstOrDefault() is not ({ } split, var position, { } rest)
            )
            {
                cases.Add(
                    new(
                        new(
                            [.. left.Select(equation => equation.Formula)],
                            [.. draft.Free.Select(j => variables[j])],
                            parameters
                        ),
                        [.. draft.Free],
                        [.. draft.NonZero]
                    )
                );
                continue;
            }

            if (range[position].Contains(0) && !draft.NonZero.Contains(position))
            {
                var zero = new Dictionary<Expr, Expr> { [variables[position]] = 0 };
                var others = left.Remove(split)
                    .ConvertAll(equation => equation with { Formula = Tree.Substitute(equation.Formula, zero) });
                drafts.Enqueue(new(others, draft.Free.Remove(position), draft.NonZero));
            }

            drafts.Enqueue(
                new(
                    left.Replace(split, new(rest, split.DividedBy.Add(position))),
                    draft.Free,
                    draft.NonZero.Add(position)
                )
            );
        }

        return cases;
    }

    private sealed record Equation(Expr Formula, ImmutableList<int> DividedBy);

    private sealed record Draft(ImmutableList<Equation> Equations, ImmutableList<int> Free, ImmutableList<int> NonZero);
}
