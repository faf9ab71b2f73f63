namespace PopDyn.Notebook.Figures.Engine;

/// <summary>A picture that lies on a figure's axes: far more points than a browser could draw one by one.</summary>
internal sealed class Raster
{
    private readonly byte[] pixels;
    private readonly int width;
    private readonly int height;
    private readonly IReadOnlyList<string> colours;
    private readonly bool isDensity;
    private readonly Dictionary<double, string> encoded = [];

    /// <summary>
    /// Takes pixels row by row from the top, as indexes into the colours. In a density, a higher index is darker.
    /// </summary>
    internal Raster(
        byte[] pixels,
        int width,
        int height,
        IReadOnlyList<string> colours,
        Extent x,
        Extent y,
        bool isDensity
    ) =>
        (this.pixels, this.width, this.height, this.colours, X, Y, this.isDensity) = (
            pixels,
            width,
            height,
            colours,
            x,
            y,
            isDensity
        );

    public Extent X { get; }

    public Extent Y { get; }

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
        ArgumentOutOfRangeException.ThrowIfGreaterThan(categories.Count, 255);

        // Browsers blur a small picture as they stretch it, so each cell is a block of pixels.
        int across = Math.Max(1, 720 / columns),
            down = Math.Max(1, 720 / rows),
            width = columns * across;
        var pixels = new byte[width * rows * down];
        var occurs = new bool[categories.Count + 1];
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                var index = categoryAt(column, row) + 1;
                occurs[index] = true;
                for (var line = 0; line < down; line++)
                {
                    pixels
                        .AsSpan(((((rows - 1 - row) * down) + line) * width) + (column * across), across)
                        .Fill((byte)index);
                }
            }
        }

        return new Raster(
            pixels,
            width,
            rows * down,
            ["#00000000", .. categories.Select(category => category.Colour)],
            x,
            y,
            isDensity: false
        )
        {
            Legend = [.. categories.Where((_, i) => occurs[i + 1])],
        };
    }

    /// <summary>The picture as a data URI, with each side scaled by a factor of 1 or less.</summary>
    public string DataUri(double scale = 1)
    {
        lock (encoded)
        {
            if (!encoded.TryGetValue(scale, out var uri))
            {
                int across = Math.Max(1, (int)(width * scale)),
                    down = Math.Max(1, (int)(height * scale));
                encoded[scale] = uri =
                    "data:image/png;base64,"
                    + Convert.ToBase64String(
                        Png.Encode(scale == 1 ? pixels : Shrink(across, down), across, down, colours)
                    );
            }

            return uri;
        }
    }

    // A density keeps its darkest pixel, so that thin lines survive.
    private byte[] Shrink(int across, int down)
    {
        var small = new byte[across * down];
        for (var row = 0; row < height; row++)
        {
            for (var column = 0; column < width; column++)
            {
                ref var target = ref small[(row * down / height * across) + (column * across / width)];
                target = Math.Max(isDensity ? target : (byte)0, pixels[(row * width) + column]);
            }
        }

        return small;
    }
}
