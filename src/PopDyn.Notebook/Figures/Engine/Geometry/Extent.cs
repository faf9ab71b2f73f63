namespace PopDyn.Notebook.Figures.Engine.Geometry;

/// <summary>A stretch of an axis.</summary>
internal readonly record struct Extent(double Low, double High)
{
    /// <summary>plotly.js drops any value that is much larger.</summary>
    public const double LargestDrawn = 1e300;

    public double Length => High - Low;

    /// <summary>The extent of the finite values, or null when there is none.</summary>
    public static Extent? Of(IEnumerable<double> values)
    {
        var low = double.PositiveInfinity;
        var high = double.NegativeInfinity;
        foreach (var value in values)
        {
            if (Math.Abs(value) < LargestDrawn)
            {
                low = Math.Min(low, value);
                high = Math.Max(high, value);
            }
        }

        return low <= high ? new Extent(low, high) : null;
    }

    public static Extent? Union(Extent? a, Extent? b) =>
        a is { } p && b is { } q ? new Extent(Math.Min(p.Low, q.Low), Math.Max(p.High, q.High)) : a ?? b;

    public bool Contains(double value) => value >= Low && value <= High;

    /// <summary>The value a share of the way along.</summary>
    public double At(double share) => share == 1 ? High : Low + (share * Length);

    /// <summary>How far along a value lies: 0 at the low end, and 1 at the high end.</summary>
    public double ShareOf(double value) => (value - Low) / Length;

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
        var roomForOneValue = Low == 0 ? 1 : 0.1 * Math.Abs(Low);
        var margin = Length > 0 ? share * Length : roomForOneValue;
        return new Extent(Low - margin, High + margin);
    }

    /// <summary>In powers of ten, as plotly.js wants the range of a logarithmic axis.</summary>
    public Extent Log10() => new(Math.Log10(Low), Math.Log10(High));

    public double[] ToArray() => [Low, High];
}
