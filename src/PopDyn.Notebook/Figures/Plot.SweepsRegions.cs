using Plotly.NET;
using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    private const int MostRegions = 16;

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
        Require.InRange(count, 1, 1000, "The number of cells along a side (count)");
        var (across, up, names, seen) = (
            SweepGrid.Centres(first, count),
            SweepGrid.Centres(second, count),
            new string?[count * count],
            new SortedSet<string>(StringComparer.Ordinal)
        );
        for (var cell = 0; cell < names.Length; cell++)
        {
            if (
                (names[cell] = name(across[cell % count], up[cell / count])) is { } found
                && seen.Add(found)
                && seen.Count > MostRegions
            )
            {
                throw new ArgumentException(
                    $"The function gives more than {MostRegions} different names, such as "
                        + $"{Words.List(seen.Take(3))}. Sort the points into a few kinds."
                );
            }
        }

        var legend = new RegionLegend();
        var entries = seen.ToDictionary(found => found, found => legend.Add(found, null, opacity: 0.6));
        var picture = Raster.Categories(
            ExtentOf(first),
            ExtentOf(second),
            count,
            count,
            (column, row) => names[row * count + column] is { } found ? entries[found] : -1,
            legend.Entries
        );
        return new Sketch(
            OutcomeWords.Label(first.Symbol),
            OutcomeWords.Label(second.Symbol),
            $"Regions of the plane with {first} and {second}: {legend}."
        )
            .Picture(picture)
            .Note(seen.Count == 0 ? "No point in these ranges is shaded." : null)
            .Aspect(0.8)
            .ToChart();
    }

    /// <summary>Gives each named region a colour of its own.</summary>
    private sealed class RegionLegend
    {
        public List<(string Name, string Colour)> Entries { get; } = [];

        /// <summary>
        /// The index of a name. A new one gets the colour that it asks for, or else the first that is free.
        /// </summary>
        public int Add(string name, string? colour, double opacity)
        {
            if (Entries.FindIndex(entry => entry.Name == name) is >= 0 and var index)
            {
                return index;
            }

            var choices = new[] { opacity, opacity < 1 ? 1 : 0.7, 0.25 }.SelectMany(share =>
                Palette
                    .Series.Prepend(colour)
                    .OfType<string>()
                    .Select(one => share < 1 ? Palette.Tint(one, share) : one)
            );
            Entries.Add(
                (
                    name,
                    choices.FirstOrDefault(
                        choice => !Entries.Exists(entry => entry.Colour == choice),
                        Palette.At(Entries.Count)
                    )
                )
            );
            return Entries.Count - 1;
        }

        public override string ToString() =>
            Entries.Count == 0 ? "none" : string.Join("; ", Entries.Take(MostRegions).Select(entry => entry.Name));
    }
}
