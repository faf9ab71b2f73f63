using System.Numerics;
using PopDyn.Numerics;

namespace PopDyn.Tests.Numerics;

public class EigenSolverTests
{
    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e-30)]
    [InlineData(1)]
    [InlineData(1e30)]
    [InlineData(1e300)]
    public void Eigenvalues_scale_with_the_matrix(double size)
    {
        double[,] spiral =
        {
            { -size, size },
            { -size, -size },
        };

        AssertSame([new(-1, 1), new(-1, -1)], EigenSolver.Eigenvalues(spiral).Select(value => value / size));
    }

    [Theory]
    [InlineData(1e20)]
    [InlineData(1e-20)]
    [InlineData(1e200)]
    public void The_units_of_the_variables_do_not_matter(double unit)
    {
        double[,] saddle =
        {
            { -1, 2 * unit },
            { 2 / unit, -1 },
        };

        AssertSame([1, -3], EigenSolver.Eigenvalues(saddle));
    }

    [Fact]
    public void A_pure_cycle_has_the_roots_of_unity()
    {
        for (var length = 2; length <= 24; length++)
        {
            var cycle = new double[length, length];
            for (var i = 0; i < length; i++)
            {
                cycle[(i + 1) % length, i] = 1;
            }

            var roots = Enumerable.Range(0, length).Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / length));
            AssertSame([.. roots], EigenSolver.Eigenvalues(cycle));
        }
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_matrix_that_is_not_finite_has_none(double entry) =>
        Assert.Empty(
            EigenSolver.Eigenvalues(
                new[,]
                {
                    { 1, entry },
                    { 1, 1 },
                }
            )
        );

    private static void AssertSame(Complex[] expected, IEnumerable<Complex> found)
    {
        Assert.Equal(expected.Length, found.Count());
        Assert.All(expected, value => Assert.Contains(found, other => (other - value).Magnitude < 1e-12));
    }
}
