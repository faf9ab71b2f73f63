using System.Globalization;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Sliders;

/// <summary>Chooses and names the positions of a slider.</summary>
internal static class SliderValues
{
    public const int Most = 200;
    public const int Least = 25;

    /// <summary>Pictures and orbits in three dimensions are slow to make and large to keep.</summary>
    public const int LeastWhenLarge = 10;

    private const int LeastLabelDigits = 6;
    private const int MostLabelDigits = 15;

    // As shares of the greatest power of ten that fits in the range.
    private static readonly double[] RoundSteps = [1, 0.5, 0.25, 0.2, 0.1, 0.05, 0.025, 0.02, 0.01];

    /// <summary>The ends, and between them the multiples of the largest round step that gives enough values.</summary>
    public static double[] Round(Extent range, int least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(range.Length)));
        foreach (var share in RoundSteps)
        {
            double[] values = [range.Low, .. MultiplesInside(range, share * power), range.High];
            if (values.Length >= least)
            {
                return values;
            }
        }

        return range.Spread(least);
    }

    /// <summary>The values with as few digits as tell them apart, and no fewer than six.</summary>
    public static string[] Names(double[] values)
    {
        var distinct = values.Distinct().Count();
        for (var digits = LeastLabelDigits; ; digits++)
        {
            var labels = Array.ConvertAll(values, value => Words.Number(value, digits));
            if (digits == MostLabelDigits || labels.Distinct().Count() == distinct)
            {
                return labels;
            }
        }
    }

    public static int IndexNearest(double[] values, double value) =>
        Array.IndexOf(values, values.MinBy(candidate => Math.Abs(candidate - value)));

    // One within a quarter of a step of an end would look like that end.
    private static IEnumerable<double> MultiplesInside(Extent range, double step)
    {
        var first = Math.Floor(range.Low / step);
        return Enumerable
            .Range(0, (int)(range.Length / step) + 2)
            .Select(i => WithoutRoundingError((first + i) * step))
            .Where(value => value > range.Low + (step / 4) && value < range.High - (step / 4))
            .Distinct();
    }

    // Three times 0.1 becomes the 0.3 that a reader would type.
    private static double WithoutRoundingError(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
