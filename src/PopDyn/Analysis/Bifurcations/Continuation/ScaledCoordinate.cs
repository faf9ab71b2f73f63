using PopDyn.Symbolic;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>
/// A coordinate in which a range has length 1 and zero stays zero: asinh(value / knee), scaled. It is linear near zero
/// and logarithmic further out, so that what happens among small values is not stepped over in a generous range.
/// </summary>
internal sealed class ScaledCoordinate
{
    // A range from 0 is logarithmic over three decades.
    private const double KneeShareOfSize = 1e-3;

    // A range on both sides of 0 is no population's, and small values are nothing special in it.
    private const double KneeShareOfShorterSide = 0.3;

    private readonly double knee;
    private readonly double span;

    public ScaledCoordinate(SymbolRange range)
    {
        Range = range;
        Size = Math.Max(Math.Abs(range.Low), Math.Abs(range.High));
        knee = Math.Max(KneeShareOfSize * Size, KneeShareOfShorterSide * Math.Min(-range.Low, range.High));
        span = Math.Asinh(range.High / knee) - Math.Asinh(range.Low / knee);
        Low = Place(range.Low);
        High = Place(range.High);
    }

    public SymbolRange Range { get; }

    /// <summary>The largest size of a value in the range.</summary>
    public double Size { get; }

    /// <summary>The place of the range's low end.</summary>
    public double Low { get; }

    public double High { get; }

    public double Place(double value) => Math.Asinh(value / knee) / span;

    public double Value(double place)
    {
        // The ends come back exactly, as the user wrote them.
        if (place == Low)
        {
            return Range.Low;
        }

        return place == High ? Range.High : knee * Math.Sinh(place * span);
    }

    /// <summary>The derivative of the value by the place.</summary>
    public double Slope(double place) => knee * span * Math.Cosh(place * span);

    /// <summary>How far a place is outside the range; negative inside.</summary>
    public double Excess(double place) => Math.Max(Low - place, place - High);
}
