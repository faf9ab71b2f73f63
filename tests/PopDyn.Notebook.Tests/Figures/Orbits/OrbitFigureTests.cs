using PopDyn.Notebook.Figures;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures.Orbits;

public class OrbitFigureTests
{
    [Fact]
    public void A_delay_plot_of_a_map_lies_on_its_graph() =>
        Assert.All(Plot.DelayPlot(Logistic.With(R, 3.9).Simulate([0.1], 50), X).Series().Single().Spots(), spot =>
            Assert.Equal(3.9 * spot.X * (1 - spot.X), spot.Y, 12)
        );

    [Fact]
    public void A_long_orbit_on_a_cycle_is_a_few_points()
    {
        var spots = Plot.Orbit(Logistic, [0.1], steps: 50_000, discard: 1000).Series().Single().Spots();
        Assert.Equal([0.5130445, 0.7994555], spots.Select(spot => Math.Round(spot.X, 7)).Order());
    }
}
