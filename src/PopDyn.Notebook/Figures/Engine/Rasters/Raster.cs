using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Engine.Rasters;

/// <summary>A picture that lies on a figure's axes: far more points than a browser could draw one by one.</summary>
internal sealed class Raster(Bitmap bitmap, Extent x, Extent y)
{
    // Browsers blur a small picture as they stretch it, so a grid's cells are blocks that fill about this many pixels.
    private const int GridSide = 720;
    private const string Transparent = "#00000000";

    private readonly Dictionary<double, string> encodedByScale = [];

    public Extent X => x;

    public Extent Y => y;

    /// <summary>The names and colours of the categories that occur.</summary>
    public IReadOnlyList<(string Name, string Colour)> Legend { get; private init; } = [];

    /// <summary>
    /// A grid of cells that tile the box. <paramref name="categoryAt"/> takes a column and a row, counted from the
    /// bottom left; −1 is blank.
    /// </summary>
    public static Raster Categories(
        Extent x,
        Extent y,
        int columns,
        int rows,
        Func<int, int, int> categoryAt,
        IReadOnlyList<(string Name, string Colour)> categories
    )
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(categories.Count, byte.MaxValue);
        var cellWidth = Math.Max(1, GridSide / columns);
        var cellHeight = Math.Max(1, GridSide / rows);
        var width = columns * cellWidth;
        var pixels = new byte[width * rows * cellHeight];
        var occurs = new bool[categories.Count + 1];
        for (var row = 0; row < rows; row++)
        {
            Interruption.ThrowIfRequested();
            var top = (rows - 1 - row) * cellHeight;
            for (var column = 0; column < columns; column++)
            {
                var colour = categoryAt(column, row) + 1;
                occurs[colour] = true;
                for (var line = top; line < top + cellHeight; line++)
                {
                    pixels.AsSpan((line * width) + (column * cellWidth), cellWidth).Fill((byte)colour);
                }
            }
        }

        string[] colours = [Transparent, .. categories.Select(category => category.Colour)];
        return new Raster(new Bitmap(pixels, width, rows * cellHeight, colours), x, y)
        {
            Legend = [.. categories.Where((_, i) => occurs[i + 1])],
        };
    }

    /// <summary>The picture as a data URI, with each side scaled by a factor of 1 or less.</summary>
    public string DataUri(double scale = 1)
    {
        lock (encodedByScale)
        {
            if (!encodedByScale.TryGetValue(scale, out var uri))
            {
                uri = bitmap.Scaled(scale).ToDataUri();
                encodedByScale[scale] = uri;
            }

            return uri;
        }
    }
}
