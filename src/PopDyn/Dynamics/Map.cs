using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Dynamics;

/// <summary>
/// A model in discrete time: each equation gives a variable's next value, as in <c>new Map { [x] = r * x * (1 - x)
/// }</c>.
/// </summary>
public sealed class Map : Model
{
    private const int MostJoinedSteps = 64;

    /// <summary>Starts a map whose equations follow in braces.</summary>
    public Map()
        : base([]) { }

    /// <summary>A map from a list of equations, for one that a loop builds.</summary>
    public Map(IEnumerable<(Variable Variable, Expr Formula)> equations)
        : base(equations) { }

    /// <inheritdoc/>
    public override Map With(Parameter parameter, double value) => (Map)Changed(parameter, value);

    /// <inheritdoc/>
    public override Map WithEquation(Variable variable, Expr formula) => new(Rewritten(variable, formula));

    /// <inheritdoc/>
    public override Map About(string title, string source, params (Symbol Symbol, string Meaning)[] meanings) =>
        (Map)Annotated(title, source, meanings);

    /// <summary>
    /// Applies the map again and again. A run that overflows stops there, says so, and keeps the part before.
    /// </summary>
    /// <param name="start">The state at step 0: one value for each variable, in the order of the equations.</param>
    /// <param name="steps">How many steps to take, up to 10 million.</param>
    /// <param name="past">
    /// For a map with delays, the states at steps −1, −2, and so on. Before the earliest state given, nothing changed.
    /// </param>
    /// <param name="stopWhen">Ends the run at the first state where this holds, as in <c>x &lt; 1</c>.</param>
    /// <exception cref="UnfinishedRunException">
    /// An equation became undefined, as the logarithm of a negative number is.
    /// </exception>
    public Trajectory Simulate(
        IReadOnlyList<double> start,
        int steps,
        IReadOnlyList<IReadOnlyList<double>>? past = null,
        Condition? stopWhen = null
    ) => MapRun.Of(this, start, steps, past, stopWhen).OrThrow();

    /// <summary>The map that takes several steps at once: f² for 2, f⁴ for 4.</summary>
    /// <param name="times">How many steps, from 1 to 64.</param>
    public Map Iterated(int times)
    {
        Require.InRange(times, 1, MostJoinedSteps, "The number of steps to join");
        if (Structure.Delays.Length > 0)
        {
            return WithoutDelays().Iterated(times);
        }

        var once = Equations.Select(equation => equation.Formula).ToArray();
        Expr[] state = [.. Variables];
        for (var i = 0; i < times; i++)
        {
            var replacements = Variables.Zip(state).ToDictionary(pair => (Expr)pair.First, pair => pair.Second);
            replacements[Clock.Instance] = times * Clock.Instance + i;
            state = Tree.Substitute(once, replacements);
        }

        return new(Variables.Zip(state));
    }

    /// <summary>
    /// The same map as a first-order system: each earlier value gets a variable of its own (x_lag1, x_lag2, …) after
    /// the others.
    /// </summary>
    public Map WithoutDelays()
    {
        if (Structure.Delays.Length == 0)
        {
            return this;
        }

        var plain = Structure.Derived(nameof(WithoutDelays), () => new Map(FirstOrderEquations()));
        return (Map)plain.WithValues([.. plain.Structure.Parameters.Select(parameter => this[parameter])]);
    }

    /// <summary>
    /// A user's state as a state of <see cref="WithoutDelays"/>, with a past in which nothing changed.
    /// </summary>
    internal double[] WithSteadyPast(IReadOnlyList<double> state) =>
        [.. state, .. Memory().Select(slot => state[Structure.PositionOf(slot.Variable)])];

    private IEnumerable<(Variable Variable, int Lag)> Memory() =>
        from variable in Structure.Variables
        let delays = Structure.Delays.Where(delay => delay.Variable.Equals(variable))
        from lag in Enumerable.Range(1, delays.Select(MapRun.Steps).DefaultIfEmpty().Max())
        select (variable, lag);

    private IEnumerable<(Variable, Expr)> FirstOrderEquations()
    {
        static Variable Earlier(Variable variable, int lag) => lag == 0 ? variable : new($"{variable}_lag{lag}");
        var replacements = Structure.Delays.ToDictionary<Delay, Expr, Expr>(
            delay => delay,
            delay => Earlier(delay.Variable, MapRun.Steps(delay))
        );
        var present = Structure.Variables.Zip(Tree.Substitute(Structure.Formulas, replacements));
        var shifts = Memory()
            .Select(slot => (Earlier(slot.Variable, slot.Lag), (Expr)Earlier(slot.Variable, slot.Lag - 1)));
        return present.Concat(shifts);
    }
}
