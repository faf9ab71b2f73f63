using PopDyn.Analysis;
using PopDyn.Stopping;

namespace PopDyn.Tests.Analysis.Linear;

public class StoppedArithmeticTests
{
    [Fact]
    public void The_exact_solution_of_a_large_system_stops()
    {
        const int Order = 36;
        var random = new Random(3);
        var matrix = new double[Order, Order];
        for (var place = 0; place < matrix.Length; place++)
        {
            matrix[place / Order, place % Order] = 0.1 + random.NextDouble();
        }

        var system = new LinearSystem(matrix);

        Stoppable.AssertStops(() => system.Solve([.. Enumerable.Repeat(1.0, Order)]).At(5));
    }

    [Fact]
    public void A_long_recurrence_stops()
    {
        var random = new Random(3);
        double[] coefficients = [.. Enumerable.Range(0, 60).Select(_ => random.NextDouble())];

        Stoppable.AssertStops(() =>
        {
            for (var constant = 1; constant <= 100; constant++)
            {
                new LinearRecurrence(coefficients, constant).Solve(coefficients);
            }
        });
    }

    [Fact]
    public void Each_result_that_is_kept_can_be_asked_for_again_after_a_stop()
    {
        // Fibonacci's numbers, whose roots are the golden ratio and its conjugate.
        var system = new LinearSystem(
            new double[,]
            {
                { 1, 1 },
                { 1, 0 },
            }
        );

        Assert.Equal(2, AfterStopping(() => system.CharacteristicPolynomial).Degree);
        Assert.Equal((1 + Math.Sqrt(5)) / 2, AfterStopping(() => system.Roots)[0].Modulus, 1e-15);
        Assert.Equal([0.0, 0.0], AfterStopping(() => system.Equilibrium));
        var solution = system.Solve([1, 0]);
        Assert.Equal(89, AfterStopping(() => solution[0])[10], 1e-12);
    }

    private static T AfterStopping<T>(Func<T> call)
    {
        using (Interruption.By(new CancellationToken(canceled: true)))
        {
            Assert.ThrowsAny<OperationCanceledException>(() => call());
        }

        return call();
    }
}
