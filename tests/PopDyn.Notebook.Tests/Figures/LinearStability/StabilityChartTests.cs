using PopDyn.Notebook.Figures;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures.LinearStability;

public class StabilityChartTests
{
    [Fact]
    public void An_equilibrium_sits_at_its_trace_and_determinant()
    {
        // Its eigenvalues are −1 and 0.125.
        var spot = Plot.TraceDeterminant(Competition, [X.In(0.1, 1), Y.In(0.1, 1)]).Series().Single().Spots().Single();
        Assert.Equal((-0.875, -0.125), (Math.Round(spot.X, 9), Math.Round(spot.Y, 9)));
        Assert.Equal(
            (0.2, -1),
            Plot.StabilityTriangle(
                    (
                        "pair",
                        new[,]
                        {
                            { 0, 10 },
                            { 0.1, 0.2 },
                        }
                    )
                )
                .Called("pair")
                .Single()
                .Spots()
                .Single()
        );
    }

    [Fact]
    public void The_eigenvalues_of_an_animal_that_breeds_once_lie_on_the_unit_circle()
    {
        var spots = Plot.Eigenvalues(
                new[,]
                {
                    { 0, 0, 6 },
                    { 0.5, 0, 0 },
                    { 0, 1 / 3.0, 0 },
                }
            )
            .Series()
            .Single()
            .Spots();
        Assert.Equal([1, 1, 1], spots.Select(spot => Math.Round(double.Hypot(spot.X, spot.Y), 9)));
    }
}
