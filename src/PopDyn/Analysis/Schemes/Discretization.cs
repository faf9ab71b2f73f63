using PopDyn.Analysis.Schemes;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis;

/// <summary>Turns a flow into a map.</summary>
public static class Discretization
{
    /// <summary>
    /// The map that takes one step of a numerical scheme. The step is a parameter of the map, so sliders and
    /// <c>Bifurcations</c> can vary it.
    /// </summary>
    /// <remarks>
    /// The trapezoid step is exact when the equation for the next state is linear or, in one variable, quadratic.
    /// Otherwise it takes eight steps of Newton's method, and is undefined where they have not converged.
    /// </remarks>
    /// <param name="flow">
    /// A flow without delays. If it uses the time, step n of the map stands at the time n × step.
    /// </param>
    /// <param name="scheme">Euler, Trapezoid or RungeKutta4.</param>
    /// <param name="step">The length of a step, as in <c>new Parameter("h", 0.1)</c>.</param>
    public static Map Discretize(this Flow flow, Scheme scheme, Parameter step)
    {
        ArgumentNullException.ThrowIfNull(flow);
        ArgumentNullException.ThrowIfNull(step);
        if (flow.Variables.Concat<Symbol>(flow.Parameters).Any(symbol => symbol.Name == step.Name))
        {
            throw new ArgumentException(
                $"This flow already has a symbol named {step}. "
                    + "Give the step a name of its own, as in new Parameter(\"step\", 0.1)."
            );
        }

        return Steps(flow, scheme, step, step.Value);
    }

    /// <summary>The map that takes one step of a numerical scheme, with a step of fixed length.</summary>
    /// <inheritdoc cref="Discretize(Flow, Scheme, Parameter)" path="/remarks"/>
    public static Map Discretize(this Flow flow, Scheme scheme, double step)
    {
        ArgumentNullException.ThrowIfNull(flow);
        return Steps(flow, scheme, Require.Finite(step, "The step"), step);
    }

    private static Map Steps(Flow flow, Scheme scheme, Expr h, double length)
    {
        if (length <= 0)
        {
            throw new ArgumentException($"The step is {Words.Number(length)}, but it must be positive, as 0.1 is.");
        }

        if (flow.Structure.Delays.Length > 0)
        {
            throw new InvalidOperationException(
                "A flow with delays cannot be turned into a map here. Use Solve, "
                    + "or write the map yourself with x.Delayed(steps)."
            );
        }

        var step = new SchemeStep(flow, h);
        var next = scheme switch
        {
            Scheme.Euler => step.Euler(),
            Scheme.Trapezoid => step.Trapezoid(),
            Scheme.RungeKutta4 => step.RungeKutta(),
            _ => throw new ArgumentException("Choose Scheme.Euler, Scheme.Trapezoid or Scheme.RungeKutta4."),
        };
        return new(flow.Variables.Zip(next));
    }
}
