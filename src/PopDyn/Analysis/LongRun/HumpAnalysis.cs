using PopDyn.Analysis.LongRun;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>Bounds the orbits of a map with one hump.</summary>
public static class HumpAnalysis
{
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

        return new HumpSearch(map, range).Run();
    }
}
