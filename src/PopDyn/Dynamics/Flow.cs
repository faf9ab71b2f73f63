using PopDyn.Dynamics.Integration;
using PopDyn.Symbolic;

namespace PopDyn.Dynamics;

/// <summary>
/// A model in continuous time: each equation gives a variable's rate of change, as in <c>new Flow { [x] = r * x * (1 -
/// x) }</c>.
/// </summary>
public sealed class Flow : Model
{
    internal const double DefaultTolerance = 1e-11;

    /// <summary>Starts a flow whose equations follow in braces.</summary>
    public Flow()
        : base([]) { }

    /// <summary>A flow from a list of equations, for one that a loop builds.</summary>
    public Flow(IEnumerable<(Variable Variable, Expr Formula)> equations)
        : base(equations) { }

    /// <inheritdoc/>
    public override Flow With(Parameter parameter, double value) => (Flow)Changed(parameter, value);

    /// <inheritdoc/>
    public override Flow WithEquation(Variable variable, Expr formula) => new(Rewritten(variable, formula));

    /// <inheritdoc/>
    public override Flow About(string title, string source, params (Symbol Symbol, string Meaning)[] meanings) =>
        (Flow)Annotated(title, source, meanings);

    /// <summary>
    /// Follows the flow from a start. A solution that overflows or blows up stops there, says so, and keeps the part
    /// before. With delays, the variables are taken to have stood at the start for all earlier times.
    /// </summary>
    /// <remarks>
    /// The method is Dormand and Prince's of order 8, which hands a stiff stretch to the implicit Radau IIA method of
    /// order 5 (Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I and II).
    /// </remarks>
    /// <param name="start">One value for each variable, in the order of the equations.</param>
    /// <param name="until">The time at which to stop.</param>
    /// <param name="tolerance">
    /// The error allowed in one step, as a share of each variable's own size: from 1e-14 to 0.01.
    /// </param>
    /// <param name="from">The time of the start, such as a calendar year.</param>
    /// <param name="stopWhen">Ends the run at the first moment when this holds, as in <c>x &lt; 1</c>.</param>
    /// <exception cref="UnfinishedRunException">
    /// A rate became undefined, or the run needs more than a million steps.
    /// </exception>
    public Trajectory Solve(
        IReadOnlyList<double> start,
        double until,
        double tolerance = DefaultTolerance,
        double from = 0,
        Condition? stopWhen = null
    ) =>
        new FlowSolver(this, start, from, until, tolerance) { StopWhen = stopWhen }
            .Run()
            .OrThrow();

    /// <summary>
    /// The flow with every rate's sign changed, which runs its orbits backwards if it uses neither the time nor delays.
    /// </summary>
    internal Flow Reversed()
    {
        var reversed = Structure.Derived(nameof(Reversed), () =>
            new Flow(Structure.Variables.Zip(Structure.Formulas.Select(formula => -formula)))
        );
        return (Flow)reversed.WithValues(Values);
    }
}
