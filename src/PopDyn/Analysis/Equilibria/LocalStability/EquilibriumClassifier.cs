using System.Numerics;
using PopDyn.Numerics;
using PopDyn.Reporting;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Adds to <see cref="StabilityJudge"/>'s ruling on a Jacobian its cause in words, and the type: node, saddle and so
/// on.
/// </summary>
internal static class EquilibriumClassifier
{
    // Bounds on a slope that are wider than this come from more than rounding, so the verdict gives them.
    private const double WideBounds = 1e-6;

    private const int FewestDigits = 6;
    private const int MostDigits = 15;

    /// <summary>
    /// For a Jacobian within bounds. In one variable the cause calls it <paramref name="slopeName"/>.
    /// </summary>
    public static StabilityVerdict Of(Interval[,] jacobian, bool isMap, string slopeName = "f′") =>
        jacobian.Cast<Interval>().Any(entry => double.IsNaN(entry.Middle))
            ? StabilityVerdict.Unknown("the equations have no derivative here")
            : Of(EigenvalueEnclosure.Of(jacobian, isMap), jacobian.Middle(), isMap, slopeName);

    /// <summary>For eigenvalues that are already bounded, the leading one first.</summary>
    public static StabilityVerdict Of(
        List<BoundedEigenvalue> spectrum,
        double[,] jacobian,
        bool isMap,
        string slopeName = "f′"
    )
    {
        var (stability, deciding) = StabilityJudge.OfBounds(spectrum, isMap);
        var eigenvalues = spectrum.ConvertAll(eigenvalue => eigenvalue.Value).AsReadOnly();
        var oscillates = eigenvalues[0].Imaginary != 0 || (isMap && eigenvalues[0].Real < 0);
        if (spectrum.Count == 1)
        {
            var motion = oscillates ? EquilibriumType.Oscillating : EquilibriumType.Monotone;
            return new(stability, SlopeCause(deciding, stability, isMap, slopeName), motion, eigenvalues, oscillates);
        }

        var cause = EigenvalueCause(deciding, stability, isMap);
        return new(stability, cause, TypeOf(spectrum, jacobian, isMap), eigenvalues, oscillates);
    }

    private static string SlopeCause(BoundedEigenvalue slope, Stability stability, bool isMap, string name)
    {
        if (stability != Stability.Undecided)
        {
            return isMap
                ? $"|{name}| = {ApartFromOne(slope.Value.Magnitude)} {Relation(stability)} 1"
                : $"{name} = {Words.Number(slope.Value)} {Relation(stability)} 0";
        }

        var bounds = slope.RealPart;
        return bounds.Width > WideBounds
            ? $"{name} is known only to lie between {Words.Number(bounds.Low)} and {Words.Number(bounds.High)}"
            : $"{name} = {Words.Number(slope.Value)} is on the borderline, as near as rounding can tell";
    }

    private static string EigenvalueCause(BoundedEigenvalue deciding, Stability stability, bool isMap)
    {
        var measure = isMap ? "modulus" : "real part";
        var border = isMap ? 1 : 0;
        if (stability != Stability.Undecided)
        {
            var size = isMap ? ApartFromOne(deciding.Value.Magnitude) : Words.Number(deciding.Value.Real);
            return $"the largest {measure} of an eigenvalue is {size} {Relation(stability)} {border}";
        }

        return deciding.RealPart.IsBounded
            ? $"an eigenvalue has {measure} {border}, as near as rounding can tell, so the "
                + "linearisation does not decide"
            : "the Jacobian is too large, or its entries are, for the error of its eigenvalues to be bounded";
    }

    private static char Relation(Stability stability) => stability == Stability.Unstable ? '>' : '<';

    /// <summary>The value with enough digits that it does not look like 1.</summary>
    private static string ApartFromOne(double value) =>
        Enumerable
            .Range(FewestDigits, MostDigits - FewestDigits + 1)
            .Select(digits => Words.Number(value, digits))
            .FirstOrDefault(text => text != "1", "1");

    private static EquilibriumType TypeOf(List<BoundedEigenvalue> spectrum, double[,] jacobian, bool isMap)
    {
        var directions = spectrum.ToLookup(value => StabilityJudge.OfBounds(value, isMap), value => value.Value);
        var spirals = spectrum.Exists(eigenvalue => eigenvalue.Value.Imaginary != 0);
        if (directions.Contains(Stability.Unstable) && directions.Contains(Stability.Stable))
        {
            return spirals ? EquilibriumType.SaddleFocus : EquilibriumType.Saddle;
        }

        if (directions.Contains(Stability.Undecided))
        {
            var allTurn = directions[Stability.Undecided].All(value => value.Imaginary != 0 && Complex.IsFinite(value));
            return allTurn ? EquilibriumType.Centre : EquilibriumType.Degenerate;
        }

        if (spirals)
        {
            return EquilibriumType.Focus;
        }

        var allEqual = spectrum.TrueForAll(eigenvalue => eigenvalue.RealPart.Overlaps(spectrum[0].RealPart));
        if (!allEqual)
        {
            return EquilibriumType.Node;
        }

        var hasAllEigenvectors = Eigenspace.Dimension(jacobian, spectrum[0].Value) == spectrum.Count;
        return hasAllEigenvectors ? EquilibriumType.Star : EquilibriumType.ImproperNode;
    }
}
