using System.Numerics;
using PopDyn.Numerics;
using PopDyn.Stopping;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>A disc of the complex plane that holds a root.</summary>
internal readonly record struct RootDisc(Complex Centre, double Radius);

/// <summary>
/// Encloses the roots of a polynomial p of degree n. For any n distinct points zᵢ, the roots lie in the discs around
/// them of radius n·|p(zᵢ)|/∏|zᵢ − zⱼ|, and k discs that touch hold k roots (a consequence of Gershgorin's theorem).
/// </summary>
internal sealed class RootDiscs
{
    private const int MostSweeps = 300;
    private const int PolishingSteps = 4;

    // The points must be distinct, so each estimate is moved by a share of itself and of the largest estimate.
    private const double ShareOfOwnSize = 0.01;
    private const double ShareOfLargest = 1e-7;

    // In radians. Turning by about the golden angle sends no two points the same way.
    private const double FirstAngle = 0.7;
    private const double AngleBetween = 2.4;

    private readonly IntervalPolynomial polynomial;
    private readonly Complex[] points;

    private RootDiscs(IntervalPolynomial polynomial, Complex[] estimates)
    {
        this.polynomial = polynomial;
        var largest = estimates.Max(estimate => estimate.Magnitude);
        var size = largest > 0 ? largest : 1;
        points = new Complex[estimates.Length];
        for (var k = 0; k < points.Length; k++)
        {
            var distance = ShareOfOwnSize * estimates[k].Magnitude + ShareOfLargest * size;
            points[k] = estimates[k] + Complex.FromPolarCoordinates(distance, FirstAngle + AngleBetween * k);
        }
    }

    /// <summary>One disc for each root, from an estimate of each; null if they cannot be bounded.</summary>
    public static List<RootDisc>? Around(IntervalPolynomial polynomial, Complex[] estimates)
    {
        var discs = new RootDiscs(polynomial, estimates);
        discs.Converge();
        return discs.Enclose();
    }

    /// <summary>Rounding must not part the two of a conjugate pair, so the lower disc mirrors the upper one.</summary>
    private static RootDisc Mirrored(RootDisc disc, List<RootDisc> all)
    {
        if (!(disc.Centre.Imaginary < -disc.Radius))
        {
            return disc;
        }

        var twin = all.MinBy(other => (other.Centre - Complex.Conjugate(disc.Centre)).Magnitude);
        return twin with { Centre = Complex.Conjugate(twin.Centre) };
    }

    /// <summary>
    /// Weierstrass's iteration. Each point stops at the level of the error, so those around a repeated root stay apart.
    /// </summary>
    private void Converge()
    {
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            Interruption.ThrowIfRequested();
            var moving = Enumerable.Range(0, points.Length).Where(IsMoving).ToList();
            if (moving.Count == 0)
            {
                return;
            }

            foreach (var i in moving)
            {
                points[i] -= polynomial.At(points[i]) / ProductOfGaps(i);
            }
        }
    }

    private bool IsMoving(int i) => polynomial.At(points[i]).Magnitude > polynomial.ErrorAt(points[i]);

    private Complex ProductOfGaps(int i) =>
        points.Where((_, j) => j != i).Aggregate(Complex.One, (product, other) => product * (points[i] - other));

    private double Radius(int i) =>
        points.Length
        * (polynomial.At(points[i]).Magnitude + polynomial.ErrorAt(points[i]))
        / ProductOfGaps(i).Magnitude;

    private List<RootDisc>? Enclose()
    {
        double[] radii = [.. Enumerable.Range(0, points.Length).Select(Radius)];
        if (!radii.All(double.IsFinite))
        {
            return null;
        }

        bool Touch(int i, int j) => (points[i] - points[j]).Magnitude <= radii[i] + radii[j];

        List<RootDisc> discs = [];
        foreach (var group in ConnectedGroups.Of(points.Length, Touch))
        {
            var mean = group.Aggregate(Complex.Zero, (sum, i) => sum + points[i]) / group.Length;
            var centre = Polished(mean, multiplicity: group.Length, reach: group.Max(i => radii[i]));
            var radius = group.Max(i => (points[i] - centre).Magnitude + radii[i]);
            discs.AddRange(Enumerable.Repeat(new RootDisc(centre, radius), group.Length));
        }

        return discs.ConvertAll(disc => Mirrored(disc, discs));
    }

    // A root of multiplicity m is a simple root of the derivative of order m − 1.
    private Complex Polished(Complex start, int multiplicity, double reach)
    {
        NewtonStep<Complex> Step(Complex z, int taken)
        {
            var correction = polynomial.At(z, multiplicity - 1) / (multiplicity * polynomial.At(z, multiplicity));
            return new(z - correction, NewtonStatus.Unfinished);
        }

        var polished = Newton.Iterate(start, PolishingSteps, Step).Point;
        return (polished - start).Magnitude <= reach ? polished : start;
    }
}
