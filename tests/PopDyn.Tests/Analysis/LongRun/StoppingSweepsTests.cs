using PopDyn.Analysis;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.LongRun.Textbook;

namespace PopDyn.Tests.Analysis.LongRun;

/// <summary>Stop ends each long call, and the model gives the right answer afterwards.</summary>
public class StoppingSweepsTests
{
    private const int MostSteps = 100_000_000;

    // The logistic map with the growth rate 4r, in a form that is slow enough to be stopped.
    private readonly Map chaotic = new() { [X] = 4 * R * Exp(Log(X)) * (1 - X) };

    // A limit cycle of radius √r and period 2π.
    private readonly Flow oscillator = new()
    {
        [X] = R * X - Y - X * (X * X + Y * Y),
        [Y] = X + R * Y - Y * (X * X + Y * Y),
    };

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_maps_orbit_diagram_stops(int threads)
    {
        var parallelism = SweepParallelism.Current with { Threads = threads };
        Stoppable.AssertStops(() =>
            parallelism.Use(() => chaotic.OrbitDiagram(R.In(0.9, 0.99), [0.1], count: 256, discard: 10_000_000))
        );

        Assert.Equal(0.5, chaotic.OrbitDiagram(R.In(0.5, 0.6), [0.1], count: 2)[0][^1], 1e-12);
    }

    [Fact]
    public void A_maps_Lyapunov_curve_stops()
    {
        Stoppable.AssertStops(() => chaotic.LyapunovCurve(R.In(0.9, 0.99), [0.1], count: 2, steps: MostSteps));

        // At r = 0.625 the multiplier of the fixed point is −1/2.
        Assert.Equal(-Math.Log(2), chaotic.LyapunovCurve(R.In(0.625, 0.7), [0.1], count: 2).Exponents[0], 1e-9);
    }

    [Fact]
    public void The_exponents_of_one_long_orbit_stop()
    {
        Stoppable.AssertStops(() => Henon.Lyapunov([0.1, 0.1], steps: MostSteps));

        // They add up to the logarithm of the determinant.
        Assert.Equal(Math.Log(0.3), Henon.Lyapunov([0.1, 0.1], steps: 1000).Sum(), 1e-9);
    }

    [Fact]
    public void The_outcome_of_one_long_orbit_stops()
    {
        Stoppable.AssertStops(() => chaotic.With(R, 0.975).Outcome([0.1], steps: 20_000_000));

        Assert.Equal("period 2", chaotic.With(R, 0.8).Outcome([0.1]).Name);
    }

    [Fact]
    public void A_maps_basins_stop()
    {
        Stoppable.AssertStops(() => chaotic.With(R, 0.975).Basins(X.In(0, 1), count: 100_000));

        Assert.Equal(1, chaotic.With(R, 0.5).Basins(X.In(0, 1), count: 10).Share(OutcomeKind.FixedPoint));
    }

    [Fact]
    public void A_maps_outcome_map_stops()
    {
        Stoppable.AssertStops(() => chaotic.OutcomeMap(R.In(0.9, 0.99), X.In(0, 1), [0.1], count: 300));

        Assert.Equal(1, chaotic.OutcomeMap(R.In(0.8, 0.85), X.In(0, 1), [0.1], count: 3).Share(OutcomeKind.Cycle));
    }

    [Fact]
    public void A_flows_orbit_diagram_stops()
    {
        Stoppable.AssertStops(() => oscillator.OrbitDiagram(R.In(1, 4), [1, 0], count: 5000, until: 300));

        Assert.Equal(2, oscillator.OrbitDiagram(R.In(1, 4), [1, 0], count: 2, until: 50).At(4)[0], 1e-5);
    }

    [Fact]
    public void A_flows_Lyapunov_curve_stops()
    {
        Stoppable.AssertStops(() => oscillator.LyapunovCurve(R.In(1, 4), [1, 0], count: 5000, until: 300));

        Assert.Equal(-1, oscillator.LyapunovCurve(R.In(-2, -1), [1, 0], count: 2, until: 50).At(-1), 1e-5);
    }

    [Fact]
    public void The_exponents_of_one_long_solution_stop()
    {
        Stoppable.AssertStops(() => Lorenz.Lyapunov([1, 1, 1], until: 100_000));

        // They add up to the trace.
        Assert.Equal(-41.0 / 3, Lorenz.Lyapunov([1, 1, 1], until: 10).Sum(), 1e-5);
    }

    [Fact]
    public void A_flows_basins_stop()
    {
        Stoppable.AssertStops(() => Lorenz.Basins(X.In(-10, 10), Y.In(-10, 10), [1, 1, 1], count: 200));

        Assert.Equal(1, oscillator.Basins(X.In(0.5, 2), [1, 0], count: 2).Share(OutcomeKind.Cycle));
    }

    [Fact]
    public void A_flows_outcome_map_stops()
    {
        Stoppable.AssertStops(() => Rossler.OutcomeMap(R.In(5, 6), X.In(0, 1), [1, 1, 1], count: 200));

        Assert.Equal("limit cycle", oscillator.OutcomeMap(R.In(1, 2), X.In(1, 2), [1, 0], count: 1).NameAt(1, 1));
    }

    [Fact]
    public void A_flows_outcome_stops()
    {
        // A forcing keeps it going to the solver's last step, and each step is costly.
        var forcing = Enumerable.Range(2, 300).Aggregate(Sin(Time), (sum, k) => sum + Sin(Time / Math.Sqrt(k)) / k);
        var forced = new Flow { [X] = 3 + R * forcing - X };
        Stoppable.AssertStops(() => forced.Outcome([1]));

        Assert.Equal(2 * Math.PI, oscillator.Outcome([1, 0]).Period, 1e-6);
    }
}
