using System.Numerics;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Reporting;
using PopDyn.Stopping;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.Engine.Sketching;

/// <summary>Takes in the lists that a figure is given, which may be endless.</summary>
internal static class FigureInput
{
    public const int MostSeries = 100;
    public const int MostBars = 2_000;
    private const int MostValues = 20_000_000;

    public static double[] Numbers<T>(IEnumerable<T> values)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values is double[] { Length: <= MostValues } array)
        {
            return [.. array];
        }

        var all = new List<double>(values.TryGetNonEnumeratedCount(out var count) ? Math.Min(count, MostValues) : 0);
        foreach (var value in values)
        {
            Interruption.ThrowIfRequested();
            if (all.Count == MostValues)
            {
                throw new ArgumentException(
                    $"A figure takes at most {Words.Whole(MostValues)} values. Draw a part of them."
                );
            }

            all.Add(double.CreateSaturating(value));
        }

        return [.. all];
    }

    /// <summary>From 1 to <paramref name="most"/> items, which an error calls <paramref name="plural"/>.</summary>
    public static T[] AtMost<T>(int most, IEnumerable<T> items, string plural)
    {
        ArgumentNullException.ThrowIfNull(items);
        var all = items.Take(most + 1).ToArray();
        if (all.Length == 0 || all.Length > most)
        {
            var got = all.Length == 0 ? "none" : "more";
            throw new ArgumentException($"This figure takes from 1 to {most} {plural}, but got {got}.");
        }

        return all;
    }

    /// <summary>Says what is left out of a figure of these points, or null if nothing is.</summary>
    public static string? GapNote(double[] x, double[] y)
    {
        if (x.Length == 0)
        {
            return "There are no values to draw.";
        }

        var gaps = 0;
        for (var i = 0; i < Math.Min(x.Length, y.Length); i++)
        {
            gaps += double.IsFinite(x[i]) && double.IsFinite(y[i]) ? 0 : 1;
        }

        return gaps == 0
            ? null
            : $"Not drawn: {Words.Count(gaps, "value that is", "values that are")} undefined or infinite.";
    }

    public static Extent ToExtent(this SymbolRange range) => new(range.Low, range.High);
}
