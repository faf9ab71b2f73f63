using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Dynamics;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria;

/// <summary>Turns a root of a model's equilibrium equations into an <see cref="Equilibrium"/>.</summary>
internal static class Steady
{
    // What six significant digits can be out by, with a little to spare.
    private const double Tolerance = 1e-5;
    private const double Converged = 1e-12;

    /// <summary>For a state already converged to nearly full precision. It is not checked.</summary>
    public static Equilibrium At(Model model, IReadOnlyList<double> state) =>
        Judge(model)(new([.. state], Boxes.Around(state, Converged)));

    /// <summary>
    /// Judges roots of one model. A range that starts at 0 says that negative values are of no interest.
    /// </summary>
    public static Func<Root, Equilibrium> Judge(Model model, Interval[]? range = null)
    {
        var variables = model.Structure.Variables;
        if (model is Flow && model.Structure.Delays.Length > 0)
        {
            var verdict = StabilityVerdict.Unknown(
                "a flow with delays has infinitely many eigenvalues; try Solve from a start nearby"
            );
            return root => new(variables, root.Point, verdict, [], new double[0, 0]);
        }

        var plain = model is Map map ? map.WithoutDelays() : model;
        var sources = Sources(model);
        var linearisation = new Linearisation(plain, [.. sources.Select(j => range?[j].Low == 0)]);
        return root =>
        {
            var (verdict, jacobian) = linearisation.Judge([
                root with
                {
                    Point = [.. sources.Select(j => root.Point[j])],
                    Bounds = [.. sources.Select(j => root.Bounds[j])],
                },
            ]);
            return new(variables, root.Point, verdict, plain.Structure.Variables, jacobian);
        };
    }

    /// <summary>
    /// For each variable of the model without its delays, the written variable whose present or earlier value it holds.
    /// </summary>
    public static int[] Sources(Model model)
    {
        double[] positions = [.. Enumerable.Range(0, model.Structure.Dimension).Select(j => (double)j)];
        return [.. (model is Map map ? map.WithSteadyPast(positions) : positions).Select(position => (int)position)];
    }

    /// <summary>The equilibrium that a user's rounded state stands for.</summary>
    public static Root Polish(Model model, double[] state)
    {
        var system = new FormulaSystem(SteadyStates.Equations(model), model.Values);
        var size = state.Max(Math.Abs) is > 0 and var largest ? largest : 1;
        Interval[] limits =
        [
            .. state.Select(value =>
                Interval
                    .Around(value, value == 0 ? size : 2 * Math.Abs(value))
                    .Intersect(new(-1e300, 1e300))
                    .Hull(value)
            ),
        ];
        bool IsClose(double[] point) =>
            point
                .Zip(state)
                .All(pair =>
                    Math.Abs(pair.First - pair.Second)
                    <= (pair.First == 0 ? 1e-9 * Math.Min(1, Math.Max(size, 1e-3)) : Tolerance * Math.Abs(pair.First))
                );

        // The first try keeps an absent species absent.
        Interval[] present = [.. limits.Select((side, j) => state[j] == 0 ? 0 : side)];
        var point = system.IsRoot(state)
            ? state
            : PointNewton.Root(system, state, present) ?? PointNewton.Root(system, state, limits);
        var root =
            point is null ? null
            : IntervalNewton.Prove(system, Boxes.Around(point)) is { } bounds ? Root.Within(system, bounds)
            : system.IsExactRoot(point) ? new Root(point, Boxes.Around(point))
            : system.Unknowns > 1 && FamilyProbe.Through(system, point, limits) is not null
                ? new Root(point, Boxes.Around(point, Converged))
            : null;
        root ??=
            new MultipleRoots(system).Locate(point ?? state, limits) is { } multiple && IsClose(multiple.Point)
                ? multiple
            : point is null ? null
            : Root.Near(system, point);
        return root is not null && IsClose(root.Point) ? root : throw Refusal(model, state, root);
    }

    private static ArgumentException Refusal(Model model, double[] state, Root? nearby)
    {
        var sides = model.Evaluate(state);
        var fault =
            !sides.All(double.IsFinite) ? "the equations are undefined there"
            : model is Map ? $"the next state is {Wording.Point(sides, 8)}"
            : $"the {(sides.Length == 1 ? "rate there is" : "rates there are")} {Wording.Point(sides)}, not 0";
        return new(
            $"{Wording.State(model.Structure.Variables, state, 8)} is not an equilibrium: {fault}. "
                + (
                    nearby is null
                        ? "Find the equilibria with Equilibria, or"
                        : $"There is one at {Wording.Point(nearby.Point, 8)}. Give it to six digits or more, or"
                )
                + " use Jacobian for the slopes at any state."
        );
    }
}
