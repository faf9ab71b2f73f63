using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;
using PopDyn.Symbolic;

namespace PopDyn.Tests.Dynamics;

public class IntegratorOrderTests
{
    [Theory]
    [InlineData(false, 8, 4)]
    [InlineData(true, 5, 16)]
    public void Halving_the_step_shows_the_order(bool stiff, int order, int steps) =>
        Assert.Equal(order, Math.Log2(Errors(stiff, steps).AtEnd / Errors(stiff, 2 * steps).AtEnd), 0.5);

    [Theory]
    [InlineData(false, 8, 8)]
    [InlineData(true, 4, 32)]
    public void The_error_between_steps_falls_at_the_order_of_the_dense_output(bool stiff, int power, int steps) =>
        Assert.Equal(power, Math.Log2(Errors(stiff, steps).Between / Errors(stiff, 2 * steps).Between), 0.5);

    /// <summary>Fixed steps round the unit circle, on a nonlinear flow whose solution is (cos t, sin t).</summary>
    private static (double AtEnd, double Between) Errors(bool stiff, int steps)
    {
        var (x, y) = (new Variable("x"), new Variable("y"));
        var dense = new DenseOutput(0, [1, 0]);
        var function = new RateFunction(new Flow { [x] = -y * (x * x + y * y), [y] = x * (x * x + y * y) }, dense);
        var method = stiff ? (IStepper)new Radau(function) : new DormandPrince(function);
        var step = new TrialStep([1, 0], tolerance: 1e-9) { Length = 1.0 / steps };
        function.Rates(0, step.Rates);
        for (var i = 1; i <= steps; i++)
        {
            Assert.True(double.IsFinite(method.Attempt(step)));
            method.Interpolate(step, dense.Add(step.Time = i * step.Length));
            step.NewState.CopyTo(step.State, 0);
            step.NewRates.CopyTo(step.Rates, 0);
        }

        double Error(double time) =>
            double.Hypot(dense.At(time, 0) - Math.Cos(time), dense.At(time, 1) - Math.Sin(time));
        return (Error(1), Error(0.3 * step.Length));
    }
}
