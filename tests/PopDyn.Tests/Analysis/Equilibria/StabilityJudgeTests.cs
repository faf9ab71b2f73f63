using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PopDyn.Analysis;
using PopDyn.Analysis.Equilibria.LocalStability;
using static PopDyn.Analysis.Stability;
using static PopDyn.Tests.Analysis.Equilibria.EquilibriumChecks;

namespace PopDyn.Tests.Analysis.Equilibria;

/// <summary>The judge itself, and the agreement of the analyses that ask it.</summary>
public class StabilityJudgeTests
{
    [Theory]
    [InlineData(0, Stable)]
    [InlineData(0.99, Stable)]
    [InlineData(1, Undecided)]
    [InlineData(1.01, Unstable)]
    [InlineData(double.PositiveInfinity, Unstable)]
    [InlineData(double.NaN, Undecided)]
    public void A_spectral_radius_is_judged_against_one(double radius, Stability expected) =>
        Assert.All(Enum.GetValues<EigenvalueSource>(), source =>
            Assert.Equal(expected, StabilityJudge.OfSpectralRadius(radius, source).Stability)
        );

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    public void The_unit_of_time_does_not_matter_in_a_flow(double rate)
    {
        Complex[] eigenvalues = [.. Pair(0.1 * rate, rate), 0, -3 * rate];

        Assert.Equal(2, StabilityJudge.UnstableDirections(eigenvalues, isMap: false, EigenvalueSource.ConvergedPoint));
        Assert.True(
            StabilityJudge.OfEigenvalues(eigenvalues.AsSpan(2), isMap: false, EigenvalueSource.SettledRun).IsBorderline
        );
    }

    [Fact]
    public void Without_eigenvalues_nothing_is_claimed()
    {
        var margin = StabilityJudge.OfEigenvalues([], isMap: true, EigenvalueSource.SettledRun);

        Assert.False(margin.IsStable || margin.IsUnstable || margin.IsBorderline);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-20)]
    public void A_missing_eigenvector_is_seen_in_any_units(double coupling)
    {
        // xₙ = (−1)ⁿ(x₀ − n·coupling·y₀), which grows without limit.
        AssertBothJudge(
            Unstable,
            new[,]
            {
                { -1, coupling },
                { 0, -1 },
            }
        );
    }

    [Fact]
    public void A_root_just_outside_the_circle_is_not_hidden_by_one_on_it() =>
        AssertBothJudge(
            Unstable,
            new[,]
            {
                { 1, 0 },
                { 0, -1.00000000000005 },
            }
        );

    [Fact]
    public void A_repeated_rotation_is_neutral_in_any_basis_unless_one_copy_drives_the_other()
    {
        var random = new Random(11);
        for (var trial = 0; trial < 200; trial++)
        {
            // Each block turns by a sixth of a circle.
            var drive = trial % 2;
            var matrix = Matrix<double>.Build.DenseOfRowArrays(
                [1, -1, drive, 0],
                [1, 0, 0, drive],
                [0, 0, 1, -1],
                [0, 0, 1, 0]
            );
            for (var shear = 0; shear < 8; shear++)
            {
                var from = random.Next(4);
                var to = (from + random.Next(1, 4)) % 4;
                matrix.SetRow(to, matrix.Row(to) + matrix.Row(from));
                matrix.SetColumn(from, matrix.Column(from) - matrix.Column(to));
            }

            AssertBothJudge(drive == 0 ? Neutral : Unstable, matrix.ToArray());
        }
    }

    [Fact]
    public void A_slow_saddle_repels_for_the_cycle_search_too()
    {
        var saddle = FlowOf(1e-8 * X, -Y);

        Assert.Equal(Unstable, saddle.Linearize([0, 0]).Stability);
        Assert.Contains("That one repels", saddle.LimitCycle([0, 1]).Verdict, StringComparison.Ordinal);
    }

    private static void AssertBothJudge(Stability expected, double[,] matrix)
    {
        var system = new LinearSystem(matrix);

        Assert.Equal(expected, system.Stability);
        Assert.Equal(expected, system.ToMap().Linearize(new double[system.Order]).Stability);
    }
}
