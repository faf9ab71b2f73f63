using PopDyn.Models;
using PopDyn.Symbolic;
using static PopDyn.Tests.Demography.Reference;

namespace PopDyn.Tests.Models;

public class InteractingSpeciesTests
{
    [Fact]
    public void Lotka_Volterra_matches_chapter_17()
    {
        Near([28.8454826, 2.2686631], PredatorPrey.LotkaVolterra.Solve([10, 10], 200, 1e-13).Final);
        Near([10, 10], PredatorPrey.LotkaVolterra.Solve([10, 10], 14.3435137, 1e-11).Final, 5);
        Near([0, 0], PredatorPrey.Harvested.Evaluate([6, 2.25]), 12);
        Near([4, 2.2], PredatorPrey.LogisticPrey.Solve([10, 10], 400, 1e-10).Final, 6);
        Near([4, 0.55], PredatorPrey.LogisticPrey.Set("K", 5).Solve([3, 1], 400, 1e-10).Final, 6);
        Near([4, 2.2], Prototypes.TwoSpecies.Solve([10, 10], 400, 1e-10).Final, 6);
    }

    [Fact]
    public void Holling_Tanner_matches_chapter_17()
    {
        Near([2.7015621, 2.7015621], PredatorPrey.HollingTanner.Set("s", 0.4).Solve([3, 3], 600, 1e-11).Final);
        foreach (var (s, period) in new[] { (0.2, 20.816867), (0.1, 34.067394) })
        {
            var model = PredatorPrey.HollingTanner.Set("s", s);
            var onCycle = model.Solve([3, 3], 1000, 1e-11).Final;
            Near([.. onCycle], model.Solve(onCycle, period, 1e-11).Final, 5);
        }

        Near(
            [3, 0.75, 0.9],
            Enumerable.Range(1, 3).Select(type => PredatorPrey.HollingResponse(type).Evaluate(new Variable("x"), 3))
        );
    }

    [Fact]
    public void Hosts_and_parasitoids_match_chapter_18()
    {
        Near([4, 2.5], PredatorPrey.InSteps.Evaluate([4, 2.5]), 12);
        Near([10.4841198, 0.9531018], PredatorPrey.NicholsonBailey.Evaluate([10.4841198, 0.9531018]), 6);
        Near([5.787444, 1.5], PredatorPrey.Beddington.Simulate([6, 1], 5000).Final, 6);
        Near(
            [14.468610, 21.465191, 22.514388, 24.966260],
            new[] { 0.5, 2, 2.2, 2.65 }.Select(r => PredatorPrey.BeddingtonAt(r)[new Parameter("K", 0)]),
            6
        );
        Near(
            [3.29061, 3.48891, 10.68633, 11.87332, 25.00002],
            PredatorPrey.BeddingtonAt(2.2).Simulate([12, 1], 5000).Of("N").TakeLast(5).Order(),
            5
        );
    }

    [Fact]
    public void Competitors_match_chapters_19_and_21()
    {
        Near([1 - 1 / 1.2, 1 - 1 / 1.1], Competition.WithoutSelfLimitation.Evaluate([1 - 1 / 1.2, 1 - 1 / 1.1]), 12);
        Near([1.0 / 3, 1.0 / 6], Competition.WithOneSelfLimited.Evaluate([1.0 / 3, 1.0 / 6]), 12);
        Near([0.4166667, 0.2083333], Competition.WithSelfLimitation.Simulate([0.1, 0.1], 300).Final);
        Near([0.7142857, 0.5714286], Competition.LotkaVolterra.Solve([0.1, 0.1], 200, 1e-10).Final);
        Near(
            [1.4285714, 1.0909091, 0.9302326],
            new[] { 0, 1, 0.75 }.Select(share => Competition.Game.Jacobian([share])[0, 0])
        );
    }

    [Fact]
    public void Mutualists_match_chapter_20()
    {
        Near([1.3043478, 1.5217391], Mutualism.InSteps.Simulate([0.5, 0.5], 200).Final);
        Near([1.3043478, 1.5217391], Mutualism.LotkaVolterra.Solve([0.5, 0.5], 200, 1e-10).Final);
        Near(
            [(2.0 / 7 + 0.075) / 0.92, (0.375 + 0.8 / 7) / 0.92],
            Mutualism.Multiplicative.Simulate([0.5, 0.5], 200).Final
        );

        var cycle = Mutualism.InSteps.Set("r1", 1.25).Set("r2", 1.2).Simulate([0.5, 0.5], 2000);
        Near(
            [1.0442194, 1.4365533, 1.0903353, 1.7239763],
            [.. cycle.Of("u").TakeLast(2).Order(), .. cycle.Of("v").TakeLast(2).Order()]
        );

        var boom = Mutualism
            .InSteps.Set("r1", 0.2)
            .Set("r2", 0.1)
            .Set("a1", 1.1)
            .Set("a2", 1.2)
            .Simulate([0.5, 0.5], 27);
        Assert.Equal(27, boom.Of("u").Zip(boom.Of("v"), Math.Min).ToList().FindIndex(least => least < 0));
        Assert.All(Mutualism.Saturating.Simulate([0.5, 0.5], 500).Final, size => Assert.InRange(size, 1, 2.2));
    }

    [Fact]
    public void Epidemics_match_chapter_23()
    {
        var flow = Epidemics.SIR.Solve([990, 10], 400, 1e-11);
        Near(
            [237.50384, 105.89419],
            [flow.At(flow.TimesWhen(new Variable("S") < 400)[0], new Variable("I")), flow.Final[0]],
            5
        );

        var map = Epidemics.SIRInSteps.Simulate([990, 10], 400);
        Near([253.48132, 253.48132, 92.48343], [map.Of("I").Max(), map.Of("I")[18], map.Final[0]], 5);
        Near([0.145], Epidemics.SI.Evaluate([0.1]));
    }

    [Fact]
    public void Prototypes_have_their_known_solutions()
    {
        Near(
            [0.5, -0.5],
            [Prototypes.Fold.Simulate([0], 100).Final[0], Prototypes.Pitchfork.Simulate([-0.1], 100).Final[0]]
        );
        Near([-0.4, 0.3], Prototypes.Henon.Simulate([0, 0], 2).Final);
        Near([-Math.Exp(-Math.PI / 2), 0], Prototypes.Planar.Solve([1, 0], Math.PI, 1e-10).Final);
        Near([0, -1], Prototypes.Oscillator.Set("p", 0).Solve([1, 0], Math.PI / 2, 1e-10).Final);
        Near(0.25, Prototypes.LimitCycle.Solve([0.1, 0], 100, 1e-10).Final.Sum(coordinate => coordinate * coordinate));
    }
}
