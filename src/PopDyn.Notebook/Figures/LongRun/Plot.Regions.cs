using Plotly.NET;
using PopDyn.Notebook.Figures.LongRun;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// Shades the part of a plane where a test holds, as in <c>Plot.Regions(r.In(0, 4), q.In(0, 1), (r, q) => r * q
    /// &lt; 1, "stable")</c>.
    /// </summary>
    /// <param name="first">The horizontal range.</param>
    /// <param name="second">The vertical range.</param>
    /// <param name="test">Takes the two values, and says whether to shade that point.</param>
    /// <param name="name">What the legend calls the shaded part.</param>
    /// <param name="count">
    /// How many cells along each side, up to 1000. The test runs once for each cell, so lower this for a slow one.
    /// </param>
    public static GenericChart Regions(
        SymbolRange first,
        SymbolRange second,
        Func<double, double, bool> test,
        string name = "true",
        int count = 240
    )
    {
        ArgumentNullException.ThrowIfNull(test);
        return Regions(first, second, (a, b) => test(a, b) ? name : null, count);
    }

    /// <summary>
    /// Colours a plane by the name that a function gives each point, as in <c>(a, b) => a &lt; b ? "u wins" : "v
    /// wins"</c>.
    /// </summary>
    /// <param name="first">The horizontal range.</param>
    /// <param name="second">The vertical range.</param>
    /// <param name="name">
    /// Takes the two values, and gives one of up to 16 names, or null to leave the point blank.
    /// </param>
    /// <param name="count">
    /// How many cells along each side, up to 1000. The function runs once for each cell, so lower this for a slow one.
    /// </param>
    public static GenericChart Regions(
        SymbolRange first,
        SymbolRange second,
        Func<double, double, string?> name,
        int count = 240
    )
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        ArgumentNullException.ThrowIfNull(name);
        Require.InRange(count, 1, RegionsFigure.MostCellsAlongSide, "The number of cells along a side (count)");
        return RegionsFigure.Of(first, second, name, count).ToChart();
    }
}
