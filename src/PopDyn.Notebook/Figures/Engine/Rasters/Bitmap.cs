namespace PopDyn.Notebook.Figures.Engine.Rasters;

/// <summary>Pixels, row by row from the top, as indexes into a list of colours.</summary>
internal sealed record Bitmap(byte[] Pixels, int Width, int Height, IReadOnlyList<string> Colours)
{
    /// <summary>Whether the colours are shades of one, of which a higher index is darker.</summary>
    public bool IsShaded { get; init; }

    /// <summary>With each side scaled by a factor of 1 or less.</summary>
    public Bitmap Scaled(double scale)
    {
        if (scale == 1)
        {
            return this;
        }

        var across = Math.Max(1, (int)(Width * scale));
        var down = Math.Max(1, (int)(Height * scale));
        var small = new byte[across * down];
        for (var row = 0; row < Height; row++)
        {
            for (var column = 0; column < Width; column++)
            {
                // Of shades the darkest is kept, so that thin lines survive.
                var pixel = Pixels[(row * Width) + column];
                ref var target = ref small[(row * down / Height * across) + (column * across / Width)];
                target = IsShaded ? Math.Max(target, pixel) : pixel;
            }
        }

        return this with
        {
            Pixels = small,
            Width = across,
            Height = down,
        };
    }

    public string ToDataUri() =>
        "data:image/png;base64," + Convert.ToBase64String(Png.Encode(Pixels, Width, Height, Colours));
}
