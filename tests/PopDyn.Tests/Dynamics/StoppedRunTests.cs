using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Tests.Stopping;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Dynamics;

public class StoppedRunTests
{
    private readonly Variable x = new("x");
    private readonly Variable y = new("y");

    /// <summary>It is 1, at the cost of 600 sines and cosines.</summary>
    private Expr CostlyOne =>
        Enumerable.Range(1, 300).Aggregate((Expr)0, (sum, k) => sum + Pow(Sin(k * x), 2) + Pow(Cos(k * x), 2)) / 300;

    [Fact]
    public void A_run_of_a_map_stops_and_the_map_runs_again()
    {
        var map = new Map { [x] = x + CostlyOne };
        map.Simulate([0], 1);

        Stoppable.AssertStops(() => map.Simulate([0], 10_000_000));

        Assert.Equal(3, map.Simulate([0], 3).Final[0], 1e-12);
    }

    [Fact]
    public void A_run_of_a_flow_stops_and_the_flow_runs_again()
    {
        var flow = new Flow { [x] = y * CostlyOne, [y] = -x };
        flow.Solve([0, 1], 1);

        Stoppable.AssertStops(() => flow.Solve([0, 1], 100_000));

        Assert.Equal(Math.Sin(2), flow.Solve([0, 1], 2).Final[0], 1e-9);
    }

    [Fact]
    public void Questions_to_a_finished_run_stop_and_can_be_asked_again()
    {
        var run = new Flow { [x] = y, [y] = -x }.Solve([0, 1], Math.PI);
        var square = x * x;
        var condition = x > 0.5;
        run.Average(square);

        StopAlready.AssertStops(() => run[square]);
        StopAlready.AssertStops(() => run.Average(square));
        StopAlready.AssertStops(() => run.TimesWhen(condition));
        StopAlready.AssertStops(() => run.Peak(x));

        Assert.Equal(0.5, run.Average(square), 1e-9);
        Assert.Equal(Math.PI / 6, Assert.Single(run.TimesWhen(condition)), 1e-9);
        Assert.Equal(1, run.Peak(x).Value, 1e-9);
    }

    [Fact]
    public void A_model_keeps_nothing_that_was_stopped_while_it_was_derived()
    {
        var map = new Map { [x] = x + x.Delayed(1) };
        map.Simulate([1], 1);

        StopAlready.AssertStops(map.WithoutDelays);

        Assert.Equal([8, 5], map.WithoutDelays().Simulate([1, 1], 4).Final);
    }
}
