using System.Numerics;
using PopDyn.Reporting;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Reads stability and type from eigenvalues. One that may lie on either side of the boundary leaves the verdict
/// undecided.
/// </summary>
internal static class Classifier
{
    /// <summary>For a Jacobian whose entries are each known to within a share of their size.</summary>
    public static StabilityVerdict Of(double[,] jacobian, bool isMap, double relativeError = 1e-12) =>
        Of(
            IntervalMatrix.Of(jacobian.GetLength(0), (i, j) =>
                Interval.Around(jacobian[i, j], relativeError * Math.Abs(jacobian[i, j]))
            ),
            isMap
        );

    /// <summary>
    /// For a Jacobian within bounds. In one variable the verdict calls it <paramref name="slopeName"/>.
    /// </summary>
    public static StabilityVerdict Of(Interval[,] jacobian, bool isMap, string slopeName = "f′") =>
        jacobian.Cast<Interval>().Any(entry => double.IsNaN(entry.Middle))
            ? StabilityVerdict.Unknown("the equations have no derivative here")
            : Of(EigenvalueEnclosure.Of(jacobian, isMap), jacobian.Middle(), isMap, slopeName);

    public static StabilityVerdict Of(
        List<Eigenvalue> spectrum,
        double[,] jacobian,
        bool isMap,
        string slopeName = "f′"
    )
    {
        var deciding = spectrum.MaxBy(eigenvalue => eigenvalue.Side(isMap));
        var (side, leading) = (deciding.Side(isMap), spectrum[0].Value);
        var stability =
            side > 0 ? Stability.Unstable
            : side < 0 ? Stability.Stable
            : Stability.Undecided;
        var cause =
            spectrum.Count == 1 ? SlopeCause(deciding, side, isMap, slopeName) : EigenvalueCause(deciding, side, isMap);
        var oscillates = leading.Imaginary != 0 || (isMap && leading.Real < 0);
        var type =
            spectrum.Count > 1 ? TypeOf(spectrum, jacobian, isMap)
            : oscillates ? EquilibriumType.Oscillating
            : EquilibriumType.Monotone;
        return new(
            stability,
            cause,
            type,
            spectrum.ConvertAll(eigenvalue => eigenvalue.Value).AsReadOnly(),
            oscillates
        );
    }

    private static string SlopeCause(Eigenvalue slope, int side, bool isMap, string name) =>
        side == 0 && slope.RealPart.Width > 1e-6
            ? $"{name} is known only to lie between {Words.Number(slope.RealPart.Low)} and "
                + $"{Words.Number(slope.RealPart.High)}"
        : side == 0 ? $"{name} = {Words.Number(slope.Value)} is on the borderline, as near as rounding can tell"
        : isMap ? $"|{name}| = {ApartFromOne(slope.Value.Magnitude)} {(side > 0 ? '>' : '<')} 1"
        : $"{name} = {Words.Number(slope.Value)} {(side > 0 ? '>' : '<')} 0";

    private static string EigenvalueCause(Eigenvalue deciding, int side, bool isMap)
    {
        var (measure, size) = isMap
            ? ("modulus", ApartFromOne(deciding.Value.Magnitude))
            : ("real part", Words.Number(deciding.Value.Real));
        return side != 0
                ? $"the largest {measure} of an eigenvalue is {size} {(side > 0 ? '>' : '<')} {(isMap ? 1 : 0)}"
            : !deciding.RealPart.IsBounded
                ? "the Jacobian is too large, or its entries are, for the error of its eigenvalues to be bounded"
            : $"an eigenvalue has {measure} {(isMap ? 1 : 0)}, as near as rounding can tell, so the "
                + "linearisation does not decide";
    }

    private static string ApartFromOne(double value) =>
        Enumerable.Range(6, 10).Select(digits => Words.Number(value, digits)).FirstOrDefault(text => text != "1", "1");

    private static EquilibriumType TypeOf(List<Eigenvalue> spectrum, double[,] jacobian, bool isMap)
    {
        var sides = spectrum.ToLookup(eigenvalue => eigenvalue.Side(isMap), eigenvalue => eigenvalue.Value);
        var turns = spectrum.Exists(eigenvalue => eigenvalue.Value.Imaginary != 0);
        return sides.Contains(1) && sides.Contains(-1) ? (turns ? EquilibriumType.SaddleFocus : EquilibriumType.Saddle)
            : sides.Contains(0)
                ? (
                    sides[0].All(value => value.Imaginary != 0 && Complex.IsFinite(value))
                        ? EquilibriumType.Centre
                        : EquilibriumType.Degenerate
                )
            : turns ? EquilibriumType.Focus
            : !spectrum.TrueForAll(eigenvalue => eigenvalue.RealPart.Overlaps(spectrum[0].RealPart))
                ? EquilibriumType.Node
            : EigenvalueEnclosure.Eigenvectors(jacobian, spectrum[0].Value) == spectrum.Count ? EquilibriumType.Star
            : EquilibriumType.ImproperNode;
    }
}
