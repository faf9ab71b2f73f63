using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.Bifurcations.ExpectedBifurcations;

namespace PopDyn.Tests.Analysis.Bifurcations;

/// <summary>Stop ends a long search, and the model gives the right answer afterwards.</summary>
public class StoppingBifurcationsTests
{
    private static readonly Variable X = new("x");
    private static readonly Parameter R = new("r", 1);

    [Fact]
    public void A_search_among_a_maps_cycles_stops()
    {
        // A period this high is never searched by intervals, so all the time goes into continuation.
        var logistic = new Map { [X] = R * X * (1 - X) };
        Stoppable.AssertStops(() => logistic.Bifurcations(period: 16, R.In(3.5, 4), X.In(0, 1)));

        Expect(logistic.Bifurcations(R.In(2, 3.2), X.In(0, 1)), (BifurcationKind.Flip, 3));
    }

    [Fact]
    public void A_search_among_a_flows_equilibria_stops()
    {
        // Each variable has its own pitchfork, so the branches number in hundreds.
        Variable[] variables = [.. Enumerable.Range(0, 6).Select(i => new Variable($"x{i}"))];
        var flow = new Flow([.. variables.Select((x, i) => (x, (R - i) * x - Pow(x, 3)))]);
        SymbolRange[] box = [.. variables.Select(x => x.In(-4, 4))];
        Stoppable.AssertStops(() => flow.Bifurcations(R.In(-1, 9), box));

        Expect(flow.Bifurcations(R.In(-1, 0.5), box), (BifurcationKind.Pitchfork, 0));
    }
}
