using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis;

/// <summary>Reads a linear <see cref="Map"/> as a matrix and a constant.</summary>
public static class LinearMaps
{
    /// <summary>
    /// The map as v′ = Av + b, at its present parameter values, with its roots, Jury table and closed form.
    /// Each delayed value becomes a variable of its own (x_lag1, x_lag2, …) after the others.
    /// </summary>
    /// <exception cref="InvalidOperationException">An equation is not linear, or depends on the step.</exception>
    public static LinearSystem AsLinear(this Map map)
    {
        ArgumentNullException.ThrowIfNull(map);
        if (map.Structure.UsesClock)
        {
            throw new InvalidOperationException(
                "This map depends on the step, so no one matrix describes it. "
                    + "Write a map for each stretch in which it does not change."
            );
        }

        LinearSystem.CheckSize(map.WithSteadyPast(new double[map.Variables.Count]).Length);
        var plain = map.WithoutDelays();
        var linear = plain.Structure.Formulas.All(IsLinear)
            ? plain
            : new Map(plain.Equations.Select(equation => (equation.Variable, equation.Formula.Simplify())));
        if (linear.Variables.FirstOrDefault(variable => !IsLinear(linear[variable])) is { } bent)
        {
            throw new InvalidOperationException(
                $"The equation for {bent} is not linear: "
                    + "a variable may only be multiplied by numbers and parameters, and added. "
                    + "To study a nonlinear map near its equilibria, use Equilibria."
            );
        }

        var origin = new double[linear.Variables.Count];
        return new(
            linear.Jacobian(origin),
            linear.Evaluate(origin),
            [.. linear.Variables.Select(variable => variable.Name)]
        );
    }

    internal static Map From(
        IReadOnlyList<Variable> variables,
        Func<int, int, double> entry,
        IReadOnlyList<double> constant
    )
    {
        Expr RightSide(int row)
        {
            var terms = variables.Select((variable, column) => entry(row, column) * variable);
            return Build.Sum(terms.Where(term => term is not Constant)) + constant[row];
        }

        return new(variables.Select((variable, row) => (variable, RightSide(row))));
    }

    // By the form of the equation, since a step such as If(x < 1, 0, 5) has a constant derivative and is not linear.
    private static bool IsLinear(Expr formula)
    {
        const int NotLinear = 2;
        Dictionary<Expr, int> degrees = [];
        foreach (var node in Tree.Nodes([formula]))
        {
            int[] parts = [.. node.Operands.Select(operand => degrees[operand])];
            var degree = node switch
            {
                Variable => 1,
                Operation { Op: Op.Add or Op.Subtract or Op.Negate } => parts.Max(),
                Operation { Op: Op.Multiply } => parts.Sum(),
                Operation { Op: Op.Divide } => parts[0] + NotLinear * parts[1],
                Operation { Op: Op.If } => NotLinear * parts[0] + parts.Max(),
                _ => NotLinear * parts.Sum(),
            };
            degrees[node] = Math.Min(degree, NotLinear);
        }

        return degrees[formula] < NotLinear;
    }
}
