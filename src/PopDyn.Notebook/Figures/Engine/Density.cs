namespace PopDyn.Notebook.Figures.Engine;

/// <summary>Counts points into pixels, to make a <see cref="Raster"/> that is darker where they crowd.</summary>
internal sealed class Density(Extent x, Extent y, int width = 1200, int height = 750)
{
    private const int Shades = 16;
    private readonly int[] counts = new int[width * height];

    /// <summary>Counts a point. One that is outside the box, or not finite, is passed over.</summary>
    public void Add(double atX, double atY)
    {
        if (x.Contains(atX) && y.Contains(atY))
        {
            var column = Math.Min(width - 1, (int)((atX - x.Low) / x.Length * width));
            var row = Math.Min(height - 1, (int)((y.High - atY) / y.Length * height));
            counts[(row * width) + column]++;
        }
    }

    /// <summary>
    /// Shades each pixel against the median count of those that were hit, so that faint bands and sharp curves both
    /// show.
    /// </summary>
    public Raster ToRaster(string colour = Palette.Ink)
    {
        var tally = new int[1024];
        foreach (var count in counts)
        {
            tally[Math.Min(count, tally.Length - 1)]++;
        }

        int hit = counts.Length - tally[0],
            median = 1;
        for (var seen = tally[1]; 2 * seen < hit; seen += tally[median])
        {
            median++;
        }

        // Where few pixels are hit the points lie on curves, which should be solid; a filled band is mid-grey, so that
        // its folds stand out.
        var strength = hit < counts.Length / 50 ? 2.0 : 0.5;
        var shades = Enumerable
            .Range(0, tally.Length)
            .Select(count => (byte)Math.Ceiling((Shades - 1) * (1 - Math.Exp(-strength * count / median))))
            .ToArray();
        var pixels = new byte[counts.Length];
        for (var i = 0; i < counts.Length; i++)
        {
            var shade = counts[i] < shades.Length ? shades[counts[i]] : (byte)(Shades - 1);
            pixels[i] = Math.Max(pixels[i], shade);

            // A lone dark pixel is part of a curve, which would fade when the picture is scaled down to the page.
            if (shade >= Shades - 3 && i + width < counts.Length && counts[i + width] == 0)
            {
                pixels[i + width] = shade;
            }
        }

        return new Raster(
            pixels,
            width,
            height,
            [.. Enumerable.Range(0, Shades).Select(shade => Palette.Tint(colour, shade / (Shades - 1.0)))],
            x,
            y,
            isDensity: true
        );
    }
}
