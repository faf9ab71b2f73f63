using PopDyn.Demography;

namespace PopDyn.Notebook.Figures.Demography;

/// <summary>Fits the names of a matrix's stages into a figure.</summary>
internal static class StageNames
{
    private const int LongestUnbroken = 12;
    private const int LongestLine = 18;
    private const int LettersAcrossAPhone = 48;

    /// <summary>Refuses a matrix with more stages than the named kind of figure has room for.</summary>
    public static void RequireAtMost(int most, ProjectionMatrix matrix, string figure)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        if (matrix.Size > most)
        {
            throw new ArgumentException(
                $"{figure} can show up to {most} stages, and this matrix has {matrix.Size}. "
                    + "Group some stages together, or read the numbers as a table."
            );
        }
    }

    /// <summary>Breaks a long name at the space nearest the middle, or else at a hyphen.</summary>
    public static string InTwoLines(string name)
    {
        var breaks = Enumerable.Range(1, name.Length - 1).Where(i => name[i - 1] is ' ' or '-');
        var best = breaks
            .OrderBy(i => name[i - 1] == '-')
            .ThenBy(i => Math.Abs(2 * i - 1 - name.Length))
            .FirstOrDefault();
        return name.Length <= LongestUnbroken || best == 0
            ? Cut(name)
            : $"{Cut(name[..best].TrimEnd())}\n{Cut(name[best..])}";
    }

    /// <summary>
    /// Whether the names must stand upright along an axis. plotly.js's own slant makes names of two lines collide.
    /// </summary>
    public static bool AreCrowded(ProjectionMatrix matrix)
    {
        var lines = matrix.Stages.SelectMany(name => InTwoLines(name).Split('\n'));
        return matrix.Size * lines.Max(line => line.Length) > LettersAcrossAPhone;
    }

    private static string Cut(string line) => line.Length > LongestLine ? line[..(LongestLine - 1)] + "…" : line;
}
