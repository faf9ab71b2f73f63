using PopDyn.Analysis;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Dynamics;
using PopDyn.Symbolic.Intervals;
using static PopDyn.Analysis.Stability;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Analysis.Equilibria.EquilibriumChecks;

namespace PopDyn.Tests.Analysis.Equilibria;

public class StabilityTests
{
    [Fact]
    public void The_reason_is_given_in_words()
    {
        Assert.Equal("stable, because |f′| = 0.5 < 1", Logistic(2.5).Linearize([0.6]).Reason);
        Assert.Equal("stable, because f′ = −1 and −2f‴ − 3f″² = −108 < 0", Logistic(3).Linearize([2.0 / 3]).Reason);
        Assert.Equal("unstable, because |f′| = 1.0000001 > 1", Logistic(3 + 1e-7).Linearize([2.0 / 3]).Reason);
    }

    [Fact]
    public void Higher_derivatives_settle_borderline_cases_in_one_variable()
    {
        Model[] models =
        [
            MapOf(X + X * X),
            MapOf(X + Pow(X, 3)),
            MapOf(Sin(X)),
            MapOf(-X - Pow(X, 3)),
            MapOf(-Sin(X)),
            MapOf(-X + Pow(X, 5)),
            FlowOf(Pow(X, 4)),
            FlowOf(-Pow(X, 5)),
        ];
        Verdicts(
            models.Select(model => model.Linearize([0])),
            SemiStable,
            Unstable,
            Stable,
            Unstable,
            Stable,
            Stable,
            SemiStable,
            Stable
        );
        Verdicts([MapOf(4 / X).Linearize([2])], Undecided);
    }

    [Theory]
    [InlineData(-1, 0, 0, -2, EquilibriumType.Node, Stable)]
    [InlineData(-1, 0, 0, -1, EquilibriumType.Star, Stable)]
    [InlineData(0, 1, -0.09, -0.6, EquilibriumType.ImproperNode, Stable)]
    [InlineData(1, 2, 3, 1, EquilibriumType.Saddle, Unstable)]
    [InlineData(0.1, 1, -1, 0.1, EquilibriumType.Focus, Unstable)]
    [InlineData(0.3, 1, -1, -0.3, EquilibriumType.Centre, Neutral)]
    [InlineData(-0.3, 0.1, 0.3, -0.1, EquilibriumType.Degenerate, Neutral)]
    [InlineData(0.3, -0.1, 0.9, -0.3, EquilibriumType.Degenerate, Unstable)]
    [InlineData(0, 0, 0, 0, EquilibriumType.Degenerate, Neutral)]
    public void A_linear_flow_is_decided_exactly_at_any_speed(
        double a,
        double b,
        double c,
        double d,
        EquilibriumType type,
        Stability stability
    )
    {
        foreach (var speed in new[] { 1, 1e-12, 1e9 })
        {
            var origin = FlowOf(speed * (a * X + b * Y), speed * (c * X + d * Y)).Linearize([0, 0]);
            Assert.Equal((type, stability), (origin.Type, origin.Stability));
            Close([a + d, a * d - b * c], [origin.Trace / speed, origin.Determinant / speed / speed], 1e-14);
        }
    }

    [Fact]
    public void A_linear_map_is_decided_exactly()
    {
        Map[] maps =
        [
            MapOf(-X),
            MapOf(Y, Y - X),
            MapOf(Cos(1.0) * X - Sin(1.0) * Y, Sin(1.0) * X + Cos(1.0) * Y),
            MapOf(Y, -X - 2 * Y),
            MapOf(X + 1e-9 * Y, Y),
        ];
        Verdicts(
            maps.Select(map => map.Linearize(new double[map.Variables.Count])),
            Neutral,
            Neutral,
            Neutral,
            Unstable,
            Unstable
        );
    }

    [Fact]
    public void A_slow_or_stiff_flow_is_not_borderline()
    {
        Verdicts(Proven(FlowOf(1e-12 * X * (1 - X)), 0, 2, count: 2), Unstable, Stable);
        var stiff = FlowOf(1e9 * (Y - X * X), 1e-6 * (2 - X - Y)).Linearize([1, 1]);
        Assert.Equal(Stable, stiff.Stability);
        Close([-1.5], [stiff.Eigenvalues[0].Real * 1e6], 1e-12);
    }

    [Fact]
    public void Borderline_cases_of_nonlinear_models_are_undecided()
    {
        Model[] models =
        [
            FlowOf(-Y - X * X * X, X),
            FlowOf(0.3 * X - 0.1 * Y + X * X, 0.9 * X - 0.3 * Y),
            FlowOf(Abs(X), -Y),
            MapOf(If(X < 0, 0.5 * X, 2 * X), 0.5 * Y),
        ];
        Verdicts(models.Select(model => model.Linearize([0, 0])), Undecided, Undecided, Undecided, Undecided);
        Assert.Contains("kink", Assert.Single(Search(FlowOf(Abs(X - 0.3)), 0, 1)).Reason);
    }

    [Fact]
    public void A_floor_at_zero_does_not_hide_the_slope_of_a_small_population() =>
        Verdicts(Proven(MapOf(Max(0, 2.5 * X * (1 - X))), 0, 2, count: 2), Unstable, Stable);

    [Fact]
    public void A_flow_with_a_delay_has_equilibria_but_no_verdict()
    {
        var found = Proven(FlowOf(X * (1 - X.Delayed(2) / 5)), 0, 10, count: 2);
        Assert.Equal((5, Undecided), (found[1][X], found[1].Stability));
        Assert.Contains("delays", found.ToString());
    }

    [Fact]
    public void Linearize_polishes_six_digits_and_refuses_other_states()
    {
        Close([1 - 1 / 3.3], Logistic(3.3).Linearize([0.69697]).State, 1e-15);
        Assert.Contains(
            "not an equilibrium: the next state is 0.825",
            Assert.Throws<ArgumentException>(() => Logistic(3.3).Linearize([0.5])).Message
        );
        Assert.Throws<ArgumentException>(() => FlowOf(1e-12 * (1 - X)).Linearize([2]));
        Assert.Contains("undefined", Assert.Throws<ArgumentException>(() => FlowOf(X * Log(X)).Linearize([0])).Message);
        Verdicts(
            [
                FlowOf(-0.0005 * X * Y, 0.0005 * X * Y - 0.2 * Y).Linearize([990, 0]),
                FlowOf(Pow(X - 1.0 / 3, 2)).Linearize([0.333333]),
            ],
            Unstable,
            SemiStable
        );
    }

    [Fact]
    public void Planted_eigenvalues_are_recovered_leading_first_whatever_the_units()
    {
        var random = new Random(7);
        for (var trial = 0; trial < 100; trial++)
        {
            var n = random.Next(2, 7);
            double[] planted =
            [
                .. Enumerable.Range(0, n).Select(_ => 2.4 * random.NextDouble() - 1.2).OrderByDescending(Math.Abs),
            ];
            var units = planted.Select(_ => Math.Pow(10, random.Next(-6, 10))).ToArray();
            var basis = MathNet.Numerics.LinearAlgebra.CreateMatrix.Dense(n, n, (i, j) =>
                random.NextDouble() + (i == j ? 2 : 0)
            );
            var matrix = (
                basis * MathNet.Numerics.LinearAlgebra.CreateMatrix.DenseOfDiagonalArray(planted) * basis.Inverse()
            ).MapIndexed((i, j, entry) => entry * units[i] / units[j]);
            var bounds = IntervalMatrix.Of(n, (i, j) => Interval.Around(matrix[i, j], 1e-15 * Math.Abs(matrix[i, j])));
            var verdict = EquilibriumClassifier.Of(bounds, isMap: true);
            Close(planted, verdict.Eigenvalues.Select(value => value.Real), 1e-8);
            Assert.Equal(Math.Abs(planted[0]) < 1 ? Stable : Unstable, verdict.Stability);
        }
    }
}
