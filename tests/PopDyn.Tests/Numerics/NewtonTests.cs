using MathNet.Numerics.LinearAlgebra;
using PopDyn.Numerics;

namespace PopDyn.Tests.Numerics;

public class NewtonTests
{
    [Fact]
    public void A_circle_meets_the_diagonal_at_the_root_of_a_half()
    {
        var found = Newton.RootByDifferences(p => Point(p[0] * p[0] + p[1] * p[1] - 1, p[0] - p[1]), Point(1, 0.2));

        Assert.All(found!.Value.Root, value => Assert.Equal(Math.Sqrt(0.5), value, 1e-15));
        Assert.Equal(Math.Sqrt(2), found.Value.Jacobian[0, 0], 1e-7);
    }

    [Fact]
    public void An_equation_with_no_root_gives_none() =>
        Assert.Null(Newton.RootByDifferences(p => Point(p[0] * p[0] + 1), Point(0.5)));

    [Fact]
    public void Short_steps_reach_a_root_that_full_steps_overshoot()
    {
        // Newton's method for arctan x = 0 diverges from any start beyond 1.3918.
        static Vector<double> Correction(Vector<double> p) => Point(Math.Atan(p[0]) * (1 + p[0] * p[0]));

        Assert.Null(Newton.Root(Correction, Point(2), mostSteps: 8));
        Assert.Equal(0, Newton.Root(Correction, Point(2), mostSteps: 12, longestStep: 0.5)![0]);
    }

    [Fact]
    public void An_iteration_that_runs_out_of_steps_says_so()
    {
        // Heron's second approximation to √2 is 17/12.
        var last = Newton.Iterate(1.0, mostSteps: 2, (x, _) => new((x + 2 / x) / 2, NewtonStatus.Unfinished));

        Assert.Equal(NewtonStatus.Unfinished, last.Status);
        Assert.Equal(17.0 / 12, last.Point, 1e-15);
    }

    private static Vector<double> Point(params double[] values) => Vector<double>.Build.Dense(values);
}
