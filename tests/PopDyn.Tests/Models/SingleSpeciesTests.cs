using PopDyn.Models;
using static PopDyn.Tests.Demography.Reference;

namespace PopDyn.Tests.Models;

public class SingleSpeciesTests
{
    [Fact]
    public void The_logistic_map_matches_chapter_8() =>
        Near(
            [0.0320776, 0.5999999, 0.6218970, 0.4796044, 0.8353499, 0.6387403],
            new[] { 1, 2.5, 3, 3.3, 3.5, 3.9 }.Select(r =>
                SingleSpecies.Logistic.Set("r", r).Simulate([0.1], 20).Of("x")[20]
            )
        );

    [Fact]
    public void Ricker_cycles_where_Beverton_Holt_and_a_damped_delay_settle()
    {
        Near([0.407845, 1.592155], SingleSpecies.Ricker.Simulate([0.1], 500).Of("x").TakeLast(2).Order(), 6);
        Near([1], SingleSpecies.BevertonHolt.Simulate([0.1], 100).Final);
        Near([1], SingleSpecies.DelayedRicker.Set("r", 0.8).Simulate([0.1], 500).Final);
        Near(
            [0.5 * Math.Exp(1.1 * 0.8)],
            SingleSpecies
                .DelayedRicker.Simulate(
                    [0.5],
                    1,
                    past:
                    [
                        [0.2],
                    ]
                )
                .Final
        );
    }

    [Fact]
    public void Thresholds_match_chapter_12()
    {
        Near(
            [0, 1.7071068],
            new[] { 0.292893, 0.292894 }.Select(start => SingleSpecies.SterileInsects.Simulate([start], 200).Final[0])
        );
        Near([1.0 / 3, 2.4630187, 0.0305721, 0], SingleSpecies.RickerWithThreshold.Simulate([1.0 / 3], 3).Of("x"));
    }

    [Fact]
    public void Flows_match_chapters_13_and_14()
    {
        Near([0.9428256], SingleSpecies.Verhulst.Solve([0.1], 10, 1e-10).Final);
        Near([Math.E], SingleSpecies.Malthus.Solve([1], 2, 1e-10).Final);
        Near([0, 1], new[] { 0.19, 0.21 }.Select(start => SingleSpecies.Allee.Solve([start], 400).Final[0]), 5);
        Near([0.5], SingleSpecies.HarvestByEffort.Solve([1], 200).Final, 5);
        Near([0.5 + Math.Sqrt(0.05)], SingleSpecies.HarvestByQuota.Solve([1], 200).Final, 5);
    }

    [Fact]
    public void Steps_of_Verhulst_match_chapter_15()
    {
        var large = SingleSpecies.VerhulstByTrapezoid.Set("a", 3);
        Near(
            [0.2348469, 0.5961366, 1.0 / 3],
            [SingleSpecies.VerhulstByTrapezoid.Evaluate([0.1])[0], large.Evaluate([0.1])[0], large.Evaluate([0])[0]]
        );
        Near(-0.2, large.Jacobian([1])[0, 0]);
        Near(
            0.4796044,
            SingleSpecies.VerhulstByEuler.Set("a", 2.3).Simulate([0.1 * 3.3 / 2.3], 20).Final[0] * 2.3 / 3.3
        );
    }

    [Theory]
    [InlineData(4, 2695.5086)]
    [InlineData(7, 1657.4803)]
    [InlineData(9, 1352.2629)]
    public void Short_lived_cicadas_emerge_every_year(int life, double balanced) =>
        Assert.All(SingleSpecies.Cicadas(life).Simulate([100, 10], 20_000).Of("X").TakeLast(life), nymphs =>
            Near(balanced, nymphs, 4)
        );

    [Fact]
    public void Long_lived_cicadas_end_as_one_brood() =>
        Assert.All(Enumerable.Range(10, 9), life =>
            Near(
                [.. new double[life - 1], 10_000],
                SingleSpecies.Cicadas(life).Simulate([100, 10], 400).Of("X").TakeLast(life).Order(),
                4
            )
        );
}
