using PopDyn.Analysis;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.Equilibria.EquilibriumChecks;

namespace PopDyn.Tests.Analysis.Equilibria;

public class StoppedSearchTests
{
    // One search has a limit of work of its own, which a fast machine may reach before Stop is pressed.
    private const int Searches = 20;

    [Fact]
    public void A_search_for_equilibria_stops_and_the_model_still_works()
    {
        var lattice = FlowOf(Sin(X), Sin(Y), Sin(Z));

        AssertStops(() => Search(lattice, 1, 1000));

        Close([Math.PI, Math.PI, Math.PI], Proven(lattice, 1, 4, count: 1)[0].State);
    }

    [Fact]
    public void A_search_for_cycles_stops_and_the_map_still_works()
    {
        var chaotic = Logistic(4);

        AssertStops(() => chaotic.Cycles(period: 40, X.In(0, 1)));

        // The 2³ points of period 3 are two fixed points and two cycles.
        Assert.Equal(2, chaotic.Cycles(period: 3, X.In(0, 1)).Count);
    }

    [Fact]
    public void A_search_for_a_limit_cycle_stops_and_the_flow_still_works()
    {
        var lorenz = FlowOf(10 * (Y - X), X * (28 - Z) - Y, X * Y - 8.0 / 3 * Z);

        AssertStops(() => lorenz.LimitCycle([1, 1, 1]));

        // The z axis leads into the origin.
        Assert.Equal(CycleOutcome.Equilibrium, lorenz.LimitCycle([0, 0, 1]).Outcome);
    }

    private static void AssertStops(Action search) =>
        Stoppable.AssertStops(() =>
        {
            for (var i = 0; i < Searches; i++)
            {
                search();
            }
        });
}
