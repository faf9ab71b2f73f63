using PopDyn.Dynamics;
using PopDyn.Numerics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;

namespace PopDyn.Analysis;

/// <summary>Bounds the orbits of a map with one hump.</summary>
public static class HumpAnalysis
{
    private const int Samples = 4000;

    /// <summary>
    /// The hump Nₘ of a map in one variable, and the bounds f(f(Nₘ)) and f(Nₘ) between which its orbits end up.
    /// </summary>
    /// <remarks>
    /// The shape is read from the slope at some 8000 points, so a narrower wiggle than that would be missed.
    /// </remarks>
    /// <param name="map">A map in one variable, without delays.</param>
    /// <param name="range">Where to look for the hump, as in <c>x.In(0, 10)</c>.</param>
    public static HumpBounds Bounds(this Map map, SymbolRange range)
    {
        ArgumentNullException.ThrowIfNull(map);
        ArgumentNullException.ThrowIfNull(range);
        var structure = map.Structure;
        if (structure.Dimension > 1 || structure.Delays.Length > 0 || structure.UsesClock)
        {
            throw new InvalidOperationException(
                "These bounds are for a map in one variable, with no delay and no use of Step. For this map, "
                    + "Simulate and read Peak and Trough."
            );
        }

        if (!structure.Variables[0].Equals(range.Symbol))
        {
            throw new ArgumentException(
                $"The range is for {range.Symbol}, but this map's variable is {structure.Variables[0]}. "
                    + $"Write {structure.Variables[0]}.In(…)."
            );
        }

        var (inputs, result) = (map.Inputs([0]), new double[1]);
        double At(Evaluator evaluator, double x)
        {
            inputs[0] = x;
            evaluator(inputs, result);
            return result[0];
        }

        return Judge(x => At(structure.RightSides, x), x => At(structure.Jacobian, x), range);
    }

    private static HumpBounds Judge(Func<double, double> f, Func<double, double> slope, SymbolRange range)
    {
        var grid = Grid(range.Low, range.High);
        if (Array.FindIndex(grid, x => !double.IsFinite(f(x))) is >= 0 and var gap)
        {
            return new(
                $"The map is undefined at {range.Symbol} = {Words.Number(grid[gap])}. "
                    + "Choose a range on which it is defined."
            );
        }

        double[] sloping = [.. grid.Where(x => Math.Abs(slope(x)) > 0)];
        double[] turns = sloping.Length == 0 ? [] : [.. Bisection.Changes(x => slope(x) > 0, sloping)];
        if (turns.Length != 1 || slope(sloping[0]) < 0)
        {
            var shape =
                turns.Length > 1 ? $"it turns {turns.Length} times"
                : turns.Length == 1 ? "it has a dip, not a hump"
                : sloping.Length == 0 ? "it is flat"
                : slope(sloping[0]) > 0 ? "it never falls"
                : "it never rises";
            return new($"The map is not one-humped for {range}: {shape}. So there are no bounds of this kind.");
        }

        var hump = turns[0];
        var upper = f(hump);
        var values = (Hump: hump, Upper: upper, Lower: f(upper));
        if (
            new[] { Math.BitDecrement(hump), Math.BitIncrement(hump) }.Any(x =>
                Math.Abs(f(x) - upper) > 1e-6 * Math.Abs(upper)
            )
        )
        {
            return new(
                $"The map jumps at {range.Symbol} = {Words.Number(hump)}, so it has no hump there "
                    + "and no bounds of this kind."
            );
        }

        // A threshold at the very end of the range is only the state of extinction.
        double[] left = [.. grid.Where(x => x < hump && x > range.Low + 1e-9 * range.Width), hump];
        var threshold = Bisection
            .Changes(x => f(x) > x, left)
            .Where(x => f(x) > x && slope(x) > 1)
            .Select(x => (double?)x)
            .LastOrDefault();
        var obstacle = Obstacle(f, slope, values, threshold, range);
        var proviso = threshold is { } edge
            ? $" This does not hold for starts below the threshold {Words.Number(edge)}, or so high "
                + "that they crash below it."
            : "";
        var claim =
            f(values.Lower) > values.Lower
                ? "Orbits end up between"
                : "Orbits that come between the bounds stay between";
        return new(
            obstacle
                ?? $"{claim} {Words.Number(values.Lower)} and {Words.Number(upper)}, though they need not "
                    + $"come near either.{proviso}",
            values,
            obstacle is null,
            threshold
        );
    }

    private static string? Obstacle(
        Func<double, double> f,
        Func<double, double> slope,
        (double Hump, double Upper, double Lower) values,
        double? threshold,
        SymbolRange range
    )
    {
        var (hump, upper, lower) = values;
        if (upper <= hump)
        {
            return "The bounds do not apply, because f(Nₘ) is not above Nₘ. "
                + "After one step an orbit stays left of the hump, where the map rises, "
                + "so it has no boom and bust.";
        }

        if (!double.IsFinite(lower) || Grid(hump, upper).Any(x => slope(x) > 0 && x > range.High))
        {
            return $"The bounds do not apply: between the end of the range and the boom {Words.Number(upper)}, "
                + "the map rises again or is undefined.";
        }

        if (lower < threshold)
        {
            return $"The lower bound does not hold: the bust {Words.Number(lower)} is below the threshold "
                + $"{Words.Number(threshold.Value)}, "
                + "so a boom can end in extinction.";
        }

        // The interval is carried into itself when nothing left of the hump is sent below its lower end.
        return
            lower < hump
            && !Grid(lower, hump).Append(lower).All(x => f(x) >= lower && f(x) <= upper + 1e-12 * Math.Abs(upper))
            ? $"The bounds do not hold: from the bust {Words.Number(lower)} the map goes on to "
                + $"{Words.Number(f(lower))}, and orbits can leave the interval."
            : null;
    }

    /// <summary>
    /// Inner points spaced evenly, and more crowded towards the low end, where a generous range leaves the hump.
    /// </summary>
    private static double[] Grid(double low, double high) =>
        [
            .. Enumerable
                .Range(1, Samples - 1)
                .SelectMany(i => new[] { (double)i / Samples, Math.Pow(1e-12, (double)i / Samples) })
                .Select(share => low + share * (high - low))
                .Where(x => x > low)
                .Order(),
        ];
}
