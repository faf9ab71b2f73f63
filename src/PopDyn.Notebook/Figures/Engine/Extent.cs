namespace PopDyn.Notebook.Figures.Engine;

/// <summary>A stretch of an axis.</summary>
internal readonly record struct Extent(double Low, double High)
{
    // plotly.js drops anything much larger.
    private const double Largest = 1e300;

    public double Length => High - Low;

    /// <summary>The extent of the finite values, or null when there is none.</summary>
    public static Extent? Of(IEnumerable<double> values)
    {
        double low = double.PositiveInfinity,
            high = double.NegativeInfinity;
        foreach (var value in values)
        {
            if (Math.Abs(value) < Largest)
            {
                (low, high) = (Math.Min(low, value), Math.Max(high, value));
            }
        }

        return low <= high ? new Extent(low, high) : null;
    }

    public static Extent? Union(Extent? a, Extent? b) =>
        a is { } p && b is { } q ? new Extent(Math.Min(p.Low, q.Low), Math.Max(p.High, q.High)) : a ?? b;

    public bool Contains(double value) => value >= Low && value <= High;

    /// <summary>The value a share of the way along.</summary>
    public double At(double share) => share == 1 ? High : Low + (share * Length);

    /// <summary>Evenly spaced values, both ends included.</summary>
    public double[] Spread(int count)
    {
        var values = new double[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = At(i / (count - 1.0));
        }

        return values;
    }

    /// <summary>
    /// With a margin at each end, so that a marker there is whole. A single value gets some room too.
    /// </summary>
    public Extent Padded(double share = 0.04)
    {
        var margin =
            Length > 0 ? share * Length
            : Low == 0 ? 1
            : 0.1 * Math.Abs(Low);
        return new Extent(Low - margin, High + margin);
    }

    public double[] ToArray() => [Low, High];
}
