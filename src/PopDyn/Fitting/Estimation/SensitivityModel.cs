using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// A model joined by its exact forward sensitivities, s′ = (∂f/∂x)·s + ∂f/∂θ, one set for each unknown θ.
/// With n variables, entry (j + 1)·n + i of its state is the derivative of variable i by unknown j. With no unknowns it
/// is the model alone.
/// </summary>
internal sealed class SensitivityModel
{
    // In units of Work.
    private const double WorkToStartMap = 5;
    private const double WorkToStartFlow = 20;
    private const double MapStepsInUnit = 10;

    /// <summary>The time at which a run begins.</summary>
    private static readonly Parameter Origin = new("origin of the fitted run", 0);

    private readonly Model joined;

    /// <summary>For each parameter of the joined model, its place in the user's; −1 for the origin.</summary>
    private readonly int[] sources;
    private readonly UnknownQuantity[] unknowns;
    private readonly int n;

    public SensitivityModel(Model model, UnknownQuantity[] unknowns)
    {
        var structure = model.Structure;
        Symbol[] symbols = [.. unknowns.Select(unknown => unknown.Symbol)];
        var needsNothingMore = symbols.Length == 0 && (model is Flow || !structure.UsesClock);
        var key = (nameof(SensitivityModel), string.Join<Symbol>(',', symbols));
        joined = needsNothingMore ? model : structure.Derived(key, () => Join(model, symbols));
        sources = [.. joined.Structure.Parameters.Select(parameter => Array.IndexOf(structure.Parameters, parameter))];
        this.unknowns = unknowns;
        n = structure.Dimension;
    }

    /// <summary>The solver's steps in the last run.</summary>
    public int Steps { get; private set; }

    /// <summary>
    /// The cost of all runs so far, counted in explicit steps of one variable, so that it is the same on every machine.
    /// </summary>
    public double Work { get; private set; }

    /// <summary>
    /// False where the equations miss something: a flow's sensitivities jump at a switch whose moment depends on the
    /// unknowns.
    /// </summary>
    public static bool Suits(Model model, UnknownQuantity[] unknowns)
    {
        if (model.Structure.Dimension * (unknowns.Length + 1) > ModelStructure.MostVariables)
        {
            return false;
        }

        bool Moves(Expr input) => input is Variable || unknowns.Any(unknown => unknown.Symbol.Equals(input));
        return model is Map || !Tree.Inputs(Tree.Switches(model.Structure.Formulas, kinks: false)).Any(Moves);
    }

    /// <summary>
    /// Runs from an anchor. A map's trajectory counts its steps from there: read it with <see cref="StateAt"/>.
    /// </summary>
    public Trajectory Run(
        double[] values,
        double[] start,
        Anchor anchor,
        double until,
        double tolerance,
        int mostSteps,
        double[]? floors = null
    )
    {
        var model = joined.WithValues(Array.ConvertAll(sources, source => source < 0 ? anchor.Time : values[source]));
        var state = Padded(anchor.State ?? start);
        for (var j = 0; j < unknowns.Length; j++)
        {
            if (unknowns[j].IsStart)
            {
                state[(j + 1) * n + unknowns[j].Position] = 1;
            }
        }

        if (model is Map map)
        {
            Work += WorkToStartMap + (until - anchor.Time) * state.Length / MapStepsInUnit;
            return MapRun.Of(map, state, (int)(until - anchor.Time), anchor.Past?.Select(Padded).ToArray());
        }

        var solver = new FlowSolver((Flow)model, state, anchor.Time, until, tolerance)
        {
            MostSteps = mostSteps,
            Floors = floors ?? new double[state.Length],
        };
        var run = solver.Run();
        Steps = solver.Attempts;

        // An implicit step factorises a matrix.
        var workOfImplicitStep = 10.0 + state.Length * state.Length / 10.0;
        Work += WorkToStartFlow + (solver.Attempts + solver.ImplicitAttempts * workOfImplicitStep) * state.Length;
        return run;
    }

    /// <summary>The state at a time of the model, or null if the run ended sooner.</summary>
    public static double[]? StateAt(Trajectory run, Anchor anchor, double time)
    {
        time -= run.Model is Map ? anchor.Time : 0;
        return time <= run.EndTime ? run.At(time) : null;
    }

    private static Model Join(Model model, Symbol[] symbols)
    {
        var structure = model.Structure;
        var variables = structure.Variables;
        var delays = structure.Delays;

        // A run of a map counts its steps from 0, wherever it begins.
        var fromOrigin = new Dictionary<Expr, Expr> { [Clock.Instance] = Clock.Instance + Origin };
        var formulas = model is Map ? Tree.Substitute(structure.Formulas, fromOrigin) : structure.Formulas;
        var byInput = variables.Concat<Expr>(delays).Select(input => Differentiation.Of(formulas, input)).ToArray();
        var equations = variables.Zip(formulas).ToList();
        foreach (var (j, symbol) in symbols.Index())
        {
            var own = variables.Select((_, i) => new Variable($"sensitivity {i} to unknown {j}")).ToArray();
            Expr[] changes =
            [
                .. own,
                .. delays.Select(delay =>
                    own[structure.PositionOf(delay.Variable)].Delayed(delay.Lag) - Slippage(structure, delay, symbol)
                ),
            ];
            var direct = symbol is Parameter ? Differentiation.Of(formulas, symbol) : null;
            foreach (var (i, variable) in own.Index())
            {
                var throughInputs = Build.Sum(changes.Select((change, k) => byInput[k][i] * change));
                equations.Add((variable, throughInputs + (direct?[i] ?? 0)));
            }
        }

        return model is Map ? new Map(equations) : new Flow(equations);
    }

    /// <summary>A longer lag reads an earlier value: x′(t − τ)·∂τ/∂θ, where x′ is 0 before the start.</summary>
    private static Expr Slippage(ModelStructure structure, Delay delay, Symbol symbol)
    {
        if (!Tree.Uses(delay.Lag, symbol))
        {
            return 0;
        }

        var earlier = structure.Variables.ToDictionary<Variable, Expr, Expr>(
            variable => variable,
            variable => variable.Delayed(delay.Lag)
        );
        earlier[Clock.Instance] = Clock.Instance - delay.Lag;
        foreach (var other in structure.Delays)
        {
            earlier[other] = other.Variable.Delayed(other.Lag + delay.Lag);
        }

        var rate = Tree.Substitute(structure.Formulas[structure.PositionOf(delay.Variable)], earlier);
        return Functions.If(Clock.Instance > Origin + delay.Lag, rate, 0) * Differentiation.Of(delay.Lag, symbol);
    }

    private double[] Padded(double[] state)
    {
        var padded = new double[n * (unknowns.Length + 1)];
        state.CopyTo(padded, 0);
        return padded;
    }
}
