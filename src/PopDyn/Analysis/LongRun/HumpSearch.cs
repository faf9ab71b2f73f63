using PopDyn.Dynamics;
using PopDyn.Numerics;
using PopDyn.Reporting;
using PopDyn.Stopping;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;

namespace PopDyn.Analysis.LongRun;

/// <summary>The hump Nₘ of a map, the boom f(Nₘ) that follows it, and the bust f(f(Nₘ)) that follows that.</summary>
internal readonly record struct BoomAndBust(double Hump, double Boom, double Bust);

/// <summary>
/// Finds the hump of a map in one variable, and checks that the map carries the interval from bust to boom into itself.
/// </summary>
internal sealed class HumpSearch(Map map, SymbolRange range)
{
    private const int Samples = 4000;

    // The crowded samples reach down to this share of the range.
    private const double SmallestSampledShare = 1e-12;

    // A map that changes by this share between neighbouring numbers has a jump there.
    private const double JumpShare = 1e-6;

    // A threshold within this share of the end of the range is only the state of extinction.
    private const double EdgeShare = 1e-9;

    // Beside the hump, rounding can lift the map above the boom by this share.
    private const double RoundingShare = 1e-12;

    private readonly double[] inputs = map.Inputs([0]);
    private readonly double[] result = new double[1];

    public HumpBounds Run()
    {
        var grid = Grid(range.Low, range.High);
        var undefined = Array.FindIndex(grid, x => !double.IsFinite(F(x)));
        if (undefined >= 0)
        {
            return new(
                $"The map is undefined at {range.Symbol} = {Words.Number(grid[undefined])}. "
                    + "Choose a range on which it is defined."
            );
        }

        double[] sloping = [.. grid.Where(x => Math.Abs(Slope(x)) > 0)];
        double[] turns = sloping.Length == 0 ? [] : [.. Bisection.Changes(x => Slope(x) > 0, sloping)];
        if (OtherShape(sloping, turns.Length) is { } shape)
        {
            return new($"The map is not one-humped for {range}: {shape}. So there are no bounds of this kind.");
        }

        var hump = turns[0];
        if (JumpsAt(hump))
        {
            return new(
                $"The map jumps at {range.Symbol} = {Words.Number(hump)}, so it has no hump there "
                    + "and no bounds of this kind."
            );
        }

        var values = new BoomAndBust(hump, Boom: F(hump), Bust: F(F(hump)));
        var threshold = AlleeThreshold(grid, hump);
        var obstacle = Obstacle(values, threshold);
        return new(obstacle ?? Claim(values, threshold), values, apply: obstacle is null, threshold);
    }

    /// <summary>
    /// Inner points spaced evenly, and more crowded towards the low end, where a generous range leaves the hump.
    /// </summary>
    private static double[] Grid(double low, double high)
    {
        var even = Enumerable.Range(1, Samples - 1).Select(i => (double)i / Samples);
        var crowded = even.Select(share => Math.Pow(SmallestSampledShare, share));
        var points = even.Concat(crowded).Select(share => low + share * (high - low));
        return [.. points.Where(x => x > low).Order()];
    }

    /// <summary>The map's shape in words, or null if it rises and then falls.</summary>
    private string? OtherShape(double[] sloping, int turns)
    {
        if (sloping.Length == 0)
        {
            return "it is flat";
        }

        var risesFirst = Slope(sloping[0]) > 0;
        return turns switch
        {
            0 => risesFirst ? "it never falls" : "it never rises",
            1 => risesFirst ? null : "it has a dip, not a hump",
            _ => $"it turns {turns} times",
        };
    }

    private bool JumpsAt(double x)
    {
        var height = F(x);
        double[] neighbours = [Math.BitDecrement(x), Math.BitIncrement(x)];
        return neighbours.Any(beside => Math.Abs(F(beside) - height) > JumpShare * Math.Abs(height));
    }

    /// <summary>The last point left of the hump at which the map rises through the diagonal.</summary>
    private double? AlleeThreshold(double[] grid, double hump)
    {
        var edge = range.Low + EdgeShare * range.Width;
        double[] leftOfHump = [.. grid.Where(x => x > edge && x < hump), hump];
        var fixedPoints = Bisection.Changes(x => F(x) > x, leftOfHump);
        return fixedPoints.Where(x => F(x) > x && Slope(x) > 1).Cast<double?>().LastOrDefault();
    }

    /// <summary>Why the bounds fail, or null if they hold.</summary>
    private string? Obstacle(BoomAndBust values, double? threshold)
    {
        var (hump, boom, bust) = values;
        if (boom <= hump)
        {
            return "The bounds do not apply, because f(Nₘ) is not above Nₘ. "
                + "After one step an orbit stays left of the hump, where the map rises, "
                + "so it has no boom and bust.";
        }

        if (!double.IsFinite(bust) || Grid(hump, boom).Any(x => Slope(x) > 0 && x > range.High))
        {
            return $"The bounds do not apply: between the end of the range and the boom {Words.Number(boom)}, "
                + "the map rises again or is undefined.";
        }

        if (bust < threshold)
        {
            return $"The lower bound does not hold: the bust {Words.Number(bust)} is below the threshold "
                + $"{Words.Number(threshold.Value)}, so a boom can end in extinction.";
        }

        // The interval is carried into itself when nothing left of the hump is sent below its lower end.
        bool StaysInside(double x) => F(x) >= bust && F(x) <= boom + RoundingShare * Math.Abs(boom);
        if (bust < hump && !Grid(bust, hump).Append(bust).All(StaysInside))
        {
            return $"The bounds do not hold: from the bust {Words.Number(bust)} the map goes on to "
                + $"{Words.Number(F(bust))}, and orbits can leave the interval.";
        }

        return null;
    }

    private string Claim(BoomAndBust values, double? threshold)
    {
        var attracts = F(values.Bust) > values.Bust;
        var opening = attracts ? "Orbits end up between" : "Orbits that come between the bounds stay between";
        var claim =
            $"{opening} {Words.Number(values.Bust)} and {Words.Number(values.Boom)}, though they need not "
            + "come near either.";
        return threshold is { } edge
            ? $"{claim} This does not hold for starts below the threshold {Words.Number(edge)}, or so high "
                + "that they crash below it."
            : claim;
    }

    private double F(double x) => Evaluate(map.Structure.RightSides, x);

    private double Slope(double x) => Evaluate(map.Structure.Jacobian, x);

    private double Evaluate(Evaluator evaluator, double x)
    {
        Interruption.ThrowIfRequested();
        inputs[0] = x;
        evaluator(inputs, result);
        return result[0];
    }
}
