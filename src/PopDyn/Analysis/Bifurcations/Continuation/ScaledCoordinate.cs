using PopDyn.Symbolic;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>
/// A coordinate in which a range has length 1 and zero stays zero. It is linear near zero and logarithmic further out,
/// so that what happens among small values is not stepped over in a generous range.
/// </summary>
internal sealed class ScaledCoordinate
{
    private readonly double knee;
    private readonly double span;

    public ScaledCoordinate(SymbolRange range)
    {
        Range = range;
        Size = Math.Max(Math.Abs(range.Low), Math.Abs(range.High));
        knee = Math.Max(1e-3 * Size, 0.3 * Math.Min(-range.Low, range.High));
        span = Math.Asinh(range.High / knee) - Math.Asinh(range.Low / knee);
        (Low, High) = (Place(range.Low), Place(range.High));
    }

    public SymbolRange Range { get; }

    public double Size { get; }

    public double Low { get; }

    public double High { get; }

    public double Place(double value) => Math.Asinh(value / knee) / span;

    public double Value(double place) =>
        place == Low ? Range.Low
        : place == High ? Range.High
        : knee * Math.Sinh(place * span);

    public double Slope(double place) => knee * span * Math.Cosh(place * span);

    /// <summary>How far a place is outside the range; negative inside.</summary>
    public double Excess(double place) => Math.Max(Low - place, place - High);
}
