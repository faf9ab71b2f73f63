using PopDyn.Demography;
using PopDyn.Tests.Stopping;

namespace PopDyn.Tests.Demography;

public class StoppedAnalysisTests
{
    // Fibonacci's rabbits.
    private readonly ProjectionMatrix matrix = new(
        new double[,]
        {
            { 1, 1 },
            { 1, 0 },
        }
    );

    [Fact]
    public void A_projection_stops() => StopAlready.AssertStops(() => matrix.Project([1, 0], 10));

    [Fact]
    public void A_matrix_whose_analysis_was_stopped_gives_its_answers_afterwards()
    {
        StopAlready.AssertStops(() => matrix.GrowthRate);
        Assert.Equal((1 + Math.Sqrt(5)) / 2, matrix.GrowthRate, 1e-14);

        StopAlready.AssertStops(() => matrix.NetReproductiveRate);
        Assert.Equal(2, matrix.NetReproductiveRate, 1e-14);

        StopAlready.AssertStops(() => matrix.PrimitivityIndex);
        Assert.Equal(2, matrix.PrimitivityIndex);
    }

    [Fact]
    public void The_eigenvalues_of_a_large_matrix_can_be_asked_for_after_a_stop()
    {
        const int Size = 20;
        var entries = new double[Size, Size];
        for (var stage = 0; stage < Size; stage++)
        {
            entries[(stage + 1) % Size, stage] = 1;
        }

        var cycle = new ProjectionMatrix(entries);
        Assert.Equal(1, cycle.GrowthRate);

        StopAlready.AssertStops(() => cycle.Eigenvalues);

        Assert.All(cycle.Eigenvalues, root => Assert.Equal(1, root.Magnitude, 1e-10));
    }
}
