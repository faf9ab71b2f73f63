using PopDyn.Stopping;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Analysis.Schemes;

/// <summary>
/// Solves y = x + (h/2)(f(x) + g(y)) for y as formulas, where f holds the rates at the start of the step and g those at
/// its end.
/// </summary>
internal sealed class TrapezoidStep(Expr[] now, Expr[] atStart, Expr[] atEnd, Expr half)
{
    private const int MostVariables = 10;
    private const int NotPolynomial = 100;

    // A formula cannot loop, so Newton's method is written out for a fixed number of steps. A linear equation needs
    // one; the others mend a poor pivot, or show it as a failure to converge.
    private const int NewtonSteps = 8;
    private const int LinearNewtonSteps = 3;

    // The method has converged when its last change is below this share of the equation's terms.
    private const double Tolerance = 1e-9;

    private readonly int size = now.Length;

    public Expr[] Next()
    {
        if (size > MostVariables)
        {
            throw new InvalidOperationException(
                $"The trapezoid step is written out for up to {MostVariables} variables, and this flow has {size}. "
                    + "Use Scheme.RungeKutta4."
            );
        }

        var jacobian = Differentiation.Jacobian(atEnd, now);
        return Degree() switch
        {
            <= 1 when size <= SymbolicLinearSolver.MostByCramer => Sum(now, Correction(now, jacobian).Change),
            <= 1 => ByNewton(jacobian, isLinear: true),
            2 when size == 1 => [QuadraticRoot(jacobian[0])],
            _ => ByNewton(jacobian, isLinear: false),
        };
    }

    private static Expr[] Sum(Expr[] state, Expr[] change) => [.. state.Zip(change, (value, by) => value + by)];

    /// <summary>
    /// The root of ay² + by = c that tends to x as the step shrinks, in whichever form adds terms of one sign.
    /// </summary>
    private Expr QuadraticRoot(Expr slope)
    {
        Expr[] zero = [0];
        var taylor = At(zero, [atEnd[0], slope, Differentiation.Of(slope, now[0]) / 2]);
        var a = half * -taylor[2];
        var b = 1 - half * taylor[1];
        var c = now[0] + half * (atStart[0] + taylor[0]);
        var root = Sqrt(Pow(b, 2) + 4 * a * c);
        return If(b > 0, 2 * c / (b + root), (root - b) / (2 * a));
    }

    private Expr[] ByNewton(Expr[] jacobian, bool isLinear)
    {
        var next = now;
        var change = now;
        Expr determinant = 1;
        for (var step = 0; step < (isLinear ? LinearNewtonSteps : NewtonSteps); step++)
        {
            Interruption.ThrowIfRequested();
            (change, determinant) = Correction(next, jacobian);
            next = Sum(next, change);
        }

        var converged = change
            .Select((by, i) => Abs(by) <= Tolerance * (Abs(next[i]) + Abs(now[i]) + Abs(half * atStart[i])))
            .Aggregate((all, one) => all & one);

        // The determinant is 1 for a step of no length, so a root where it is negative is not the one that grows out of
        // x.
        var trusted = isLinear ? converged : converged & (determinant > 0);
        var undefined = Sqrt((Expr)(-1));
        return [.. next.Select(value => If(trusted, value, undefined))];
    }

    /// <summary>One step of Newton's method from a guess, and the determinant of its matrix.</summary>
    private (Expr[] Change, Expr Determinant) Correction(Expr[] guess, Expr[] jacobian)
    {
        var rates = At(guess, atEnd);
        var slopes = At(guess, jacobian);
        var right = new Expr[size];
        var rows = new Expr[size][];
        for (var i = 0; i < size; i++)
        {
            var backToStart = now[i].Equals(guess[i]) ? 0 : now[i] - guess[i];
            right[i] = backToStart + half * (atStart[i] + rates[i]);
            rows[i] = [.. Enumerable.Range(0, size).Select(j => (i == j ? 1 : 0) - half * slopes[i * size + j])];
        }

        return SymbolicLinearSolver.Solve(rows, right);
    }

    private Expr[] At(Expr[] state, Expr[] formulas) => Tree.Substitute(formulas, now.Zip(state).ToDictionary());

    /// <summary>The highest degree of the rates as polynomials in the variables.</summary>
    private int Degree()
    {
        var degrees = new Dictionary<Expr, int>();
        foreach (var node in Tree.Nodes(atEnd))
        {
            int[] parts = [.. node.Operands.Select(operand => degrees[operand])];
            degrees[node] = Math.Min(
                NotPolynomial,
                node switch
                {
                    Variable => 1,
                    _ when parts.All(part => part == 0) => 0,
                    Operation { Op: Op.Add or Op.Subtract or Op.Negate } => parts.Max(),
                    Operation { Op: Op.Multiply } => parts.Sum(),
                    Operation { Op: Op.Divide } when parts[1] == 0 => parts[0],
                    Operation { Op: Op.If } when parts[0] == 0 => parts.Max(),
                    Operation { Op: Op.Power, Operands: [_, Constant { Value: 2 }] } => 2 * parts[0],
                    _ => NotPolynomial,
                }
            );
        }

        return atEnd.Max(rate => degrees[rate]);
    }
}
