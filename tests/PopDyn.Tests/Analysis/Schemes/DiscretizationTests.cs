using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Analysis.Schemes;

public class DiscretizationTests
{
    private static readonly Variable X = new("x"),
        Y = new("y");
    private static readonly Parameter H = new("h", 1);
    private static readonly Flow Verhulst = new() { [X] = X * (1 - X) };
    private static readonly Map Trapezoid = Verhulst.Discretize(Scheme.Trapezoid, H);

    [Theory]
    [InlineData(1, 0.2348469)]
    [InlineData(3, 0.5961366)]
    public void The_trapezoid_step_has_the_reference_values_and_multiplier(double h, double next)
    {
        Assert.Equal(next, Trapezoid.With(H, h).Evaluate([0.1])[0], 1e-7);
        Assert.Equal((2 - h) / (2 + h), Trapezoid.With(H, h).Jacobian([1])[0, 0], 1e-14);
    }

    [Fact]
    public void The_trapezoid_step_keeps_its_faults_and_adds_no_cancellation()
    {
        Assert.Equal(1.0 / 3, Trapezoid.With(H, 3).Evaluate([1e-20])[0], 1e-15);
        Assert.Equal(0, Trapezoid.Evaluate([3])[0]);
        Assert.True(Trapezoid.Evaluate([3.01])[0] < 0);
        Assert.Equal(3e-20, Trapezoid.Evaluate([1e-20])[0], 1e-34);
    }

    [Theory]
    [InlineData(Scheme.Euler, 1)]
    [InlineData(Scheme.Trapezoid, 2)]
    [InlineData(Scheme.RungeKutta4, 4)]
    public void Each_scheme_shows_its_order(Scheme scheme, int order)
    {
        Variable[] chain = [.. "abcde".Select(letter => new Variable(letter.ToString()))];
        Flow[] flows =
        [
            Verhulst,
            new() { [X] = Cos(Time) - X },
            new() { [X] = -X * Log(X) },
            new() { [X] = Y, [Y] = -X },
            new() { [X] = X - X * Y, [Y] = X * Y - Y },
            new(chain.Select((variable, i) => (variable, chain[(i + 1) % 5] - (i + 1) * variable))),
            new(chain.Select((variable, i) => (variable, variable * (i - chain[(i + 1) % 5] - variable)))),
        ];
        foreach (var flow in flows)
        {
            double[] start = [.. flow.Variables.Select(_ => 0.1)];
            var (exact, map) = (flow.Solve(start, 1, 1e-14).Final, flow.Discretize(scheme, H));
            double Error(int steps) =>
                map.With(H, 1.0 / steps).Simulate(start, steps).Final.Zip(exact, (a, b) => Abs(a - b)).Max();
            Assert.Equal(order, Math.Log2(Error(40) / Error(80)), 0.15);
        }
    }

    [Fact]
    public void A_linear_trapezoid_step_is_exact_at_any_length()
    {
        var next = new Flow { [X] = Y, [Y] = -X }
            .Discretize(Scheme.Trapezoid, 50)
            .Evaluate([3, 4]);
        Assert.Equal(25, next[0] * next[0] + next[1] * next[1], 1e-12);
    }

    [Fact]
    public void A_trapezoid_step_without_a_solution_is_undefined()
    {
        Assert.True(
            double.IsNaN(
                new Flow { [X] = Exp(X) }
                    .Discretize(Scheme.Trapezoid, 1)
                    .Evaluate([1])[0]
            )
        );
        Assert.True(
            double.IsNaN(
                new Flow { [X] = X * X }
                    .Discretize(Scheme.Trapezoid, 1)
                    .Evaluate([1])[0]
            )
        );
    }

    [Fact]
    public void Changed_parameters_carry_over_and_bad_steps_are_refused()
    {
        var malthus = new Flow { [X] = H * X }.With(H, 3);
        Assert.Equal(2.5, malthus.Discretize(Scheme.Euler, 0.5).Evaluate([1])[0]);
        Assert.Contains(
            "already has",
            Assert.Throws<ArgumentException>(() => malthus.Discretize(Scheme.Euler, H)).Message
        );
        Assert.Contains(
            "positive",
            Assert.Throws<ArgumentException>(() => malthus.Discretize(Scheme.Euler, 1 / 2)).Message
        );
        Assert.Throws<InvalidOperationException>(() => new Flow { [X] = -X.Delayed(1) }.Discretize(Scheme.Euler, 0.1));
    }
}
