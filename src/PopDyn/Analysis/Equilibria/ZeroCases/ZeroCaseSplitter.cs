using System.Collections.Immutable;
using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Stopping;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Equilibria.ZeroCases;

/// <summary>
/// Splits equations into <see cref="ZeroCase"/>s, breadth first, while a variable is a factor of one.
/// </summary>
internal sealed class ZeroCaseSplitter(FormulaSet equations, Parameter[] parameters, Interval[] range)
{
    // Each case is a copy of the equations. Those of up to 100 instructions get this many cases, longer ones get fewer
    // in proportion, and the longest are not split at all.
    private const int MostCases = 256;
    private const int ShortEquations = 100;
    private const int LongestSplit = 2000;

    private readonly Variable[] variables = equations.Unknowns;

    public List<ZeroCase> Split()
    {
        var length = equations.Tape.Instructions.Length;
        var mostCases = length > LongestSplit ? 0 : MostCases * ShortEquations / Math.Max(ShortEquations, length);
        var whole = equations.Formulas.Select(formula => new ReducedEquation(formula, []));

        List<ZeroCase> finished = [];
        Queue<OpenCase> open = [];
        open.Enqueue(new([.. whole], [.. Enumerable.Range(0, variables.Length)], []));
        while (open.TryDequeue(out var next))
        {
            Interruption.ThrowIfRequested();
            var unsolved = next.Equations.RemoveAll(equation => equation.Formula is Constant { Value: 0 });
            var isImpossible = unsolved.Exists(equation => equation.Formula is Constant);
            if (isImpossible)
            {
                continue;
            }

            var current = next with { Equations = unsolved };
            if (finished.Count + open.Count >= mostCases || FirstFactor(current) is not { } factor)
            {
                finished.Add(Finish(current));
                continue;
            }

            if (range[factor.Position].Contains(0) && !current.NonZero.Contains(factor.Position))
            {
                open.Enqueue(WhereZero(current, factor));
            }

            open.Enqueue(WhereNotZero(current, factor));
        }

        return finished;
    }

    private static OpenCase WhereNotZero(OpenCase current, VariableFactor factor)
    {
        var divided = new ReducedEquation(factor.Quotient, factor.Equation.DividedBy.Add(factor.Position));
        return new(
            current.Equations.Replace(factor.Equation, divided),
            current.Free,
            current.NonZero.Add(factor.Position)
        );
    }

    private OpenCase WhereZero(OpenCase current, VariableFactor factor)
    {
        var zero = new Dictionary<Expr, Expr> { [variables[factor.Position]] = 0 };
        var others = current
            .Equations.Remove(factor.Equation)
            .ConvertAll(equation => equation with { Formula = Tree.Substitute(equation.Formula, zero) });
        return new(others, current.Free.Remove(factor.Position), current.NonZero);
    }

    private VariableFactor? FirstFactor(OpenCase current)
    {
        foreach (var equation in current.Equations)
        {
            foreach (var j in current.Free.Except(equation.DividedBy))
            {
                if (Factoring.Divided(equation.Formula, variables[j], isPositive: range[j].Low >= 0) is { } quotient)
                {
                    return new(equation, j, quotient);
                }
            }
        }

        return null;
    }

    private ZeroCase Finish(OpenCase current)
    {
        Expr[] formulas = [.. current.Equations.Select(equation => equation.Formula)];
        Variable[] unknowns = [.. current.Free.Select(j => variables[j])];
        return new(new(formulas, unknowns, parameters), [.. current.Free], [.. current.NonZero]);
    }

    private sealed record ReducedEquation(Expr Formula, ImmutableList<int> DividedBy);

    /// <summary>An equation that is the variable at a position, times a quotient.</summary>
    private sealed record VariableFactor(ReducedEquation Equation, int Position, Expr Quotient);

    /// <summary>A case that may still be split.</summary>
    private sealed record OpenCase(
        ImmutableList<ReducedEquation> Equations,
        ImmutableList<int> Free,
        ImmutableList<int> NonZero
    );
}
