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
    private const int MostByCramer = 4;
    private const int NewtonSteps = 8;
    private const int NotPolynomial = 100;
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
            <= 1 when size <= MostByCramer =>
            [
                .. now.Zip(Correction(now, jacobian).Change, (value, change) => value + change),
            ],
            <= 1 => Newton(jacobian, steps: 3, linear: true),
            2 when size == 1 => [QuadraticRoot(jacobian[0])],
            _ => Newton(jacobian, NewtonSteps, linear: false),
        };
    }

    private static Expr Determinant(Expr[][] rows) =>
        rows.Length == 1
            ? rows[0][0]
            : rows.Select(
                    (row, i) => row[0] * Determinant([.. rows.Where((_, j) => j != i).Select(other => other[1..])])
                )
                .Select((term, i) => (Term: term, Odd: i % 2 == 1))
                .Aggregate((Expr)0, (sum, next) => next.Odd ? sum - next.Term : sum + next.Term);

    /// <summary>
    /// The root of ay² + by = c that tends to x as the step shrinks, in whichever form adds terms of one sign.
    /// </summary>
    private Expr QuadraticRoot(Expr slope)
    {
        Expr[] zero = [0];
        var taylor = At(zero, [atEnd[0], slope, Differentiation.Of(slope, now[0]) / 2]);
        var (a, b, c) = (half * -taylor[2], 1 - half * taylor[1], now[0] + half * (atStart[0] + taylor[0]));
        var root = Sqrt(Pow(b, 2) + 4 * a * c);
        return If(b > 0, 2 * c / (b + root), (root - b) / (2 * a));
    }

    private Expr[] Newton(Expr[] jacobian, int steps, bool linear)
    {
        var (next, change, determinant) = (now, now, (Expr)1);
        for (var step = 0; step < steps; step++)
        {
            (change, determinant) = Correction(next, jacobian);
            next = [.. next.Zip(change, (value, by) => value + by)];
        }

        var converged = change
            .Select((by, i) => Abs(by) <= Tolerance * (Abs(next[i]) + Abs(now[i]) + Abs(half * atStart[i])))
            .Aggregate((all, one) => all & one);

        // The determinant is 1 for a step of no length, so a root where it is negative is not the one that grows out of
        // x.
        var trusted = linear ? converged : converged & (determinant > 0);
        return [.. next.Select(value => If(trusted, value, Sqrt((Expr)(-1))))];
    }

    /// <summary>One step of Newton's method from a guess, and the determinant of its matrix.</summary>
    private (Expr[] Change, Expr Determinant) Correction(Expr[] guess, Expr[] jacobian)
    {
        var (rates, slopes) = (At(guess, atEnd), At(guess, jacobian));
        Expr[] right =
        [
            .. now.Select(
                (value, i) => (value.Equals(guess[i]) ? 0 : value - guess[i]) + half * (atStart[i] + rates[i])
            ),
        ];
        Expr[][] rows =
        [
            .. now.Select((_, i) => now.Select((_, j) => (i == j ? 1 : 0) - half * slopes[i * size + j]).ToArray()),
        ];
        if (size > MostByCramer)
        {
            return Eliminate(rows, right);
        }

        var determinant = Determinant(rows);
        return (
            [
                .. now.Select(
                    (_, j) =>
                        Determinant([.. rows.Select((row, i) => (Expr[])[.. row[..j], right[i], .. row[(j + 1)..]])])
                        / determinant
                ),
            ],
            determinant
        );
    }

    /// <summary>Gauss–Jordan elimination without pivoting: a poor pivot shows as a failure to converge.</summary>
    private (Expr[] Change, Expr Determinant) Eliminate(Expr[][] rows, Expr[] right)
    {
        for (var pivot = 0; pivot < size; pivot++)
        {
            foreach (var i in Enumerable.Range(0, size).Where(i => i != pivot))
            {
                var factor = rows[i][pivot] / rows[pivot][pivot];
                right[i] -= factor * right[pivot];
                for (var j = pivot + 1; j < size; j++)
                {
                    rows[i][j] -= factor * rows[pivot][j];
                }
            }
        }

        return (
            [.. right.Select((value, i) => value / rows[i][i])],
            rows.Select((row, i) => row[i]).Aggregate((product, pivot) => product * pivot)
        );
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
