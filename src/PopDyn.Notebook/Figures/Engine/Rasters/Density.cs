using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.Engine.Rasters;

/// <summary>Counts points into pixels, to make a <see cref="Raster"/> that is darker where they crowd.</summary>
internal sealed class Density(Extent x, Extent y, int width = 1200, int height = 750)
{
    private const int Shades = 16;
    private const int LeastDarkShade = Shades - 3;

    // Counts from this on are not told apart.
    private const int MostCounted = 1024;

    // Where fewer than one pixel in so many is hit, the points lie on curves, which should be solid. A filled band is
    // mid-grey instead, so that its folds stand out.
    private const int SparseBelowOneIn = 50;
    private const double CurveStrength = 2;
    private const double BandStrength = 0.5;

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
        var shadeOfCount = ShadeOfEachCount();
        var pixels = new byte[counts.Length];
        for (var i = 0; i < counts.Length; i++)
        {
            var shade = counts[i] < MostCounted ? shadeOfCount[counts[i]] : (byte)(Shades - 1);
            pixels[i] = Math.Max(pixels[i], shade);

            // A lone dark pixel is part of a curve, which would fade when the picture is scaled down to the page.
            var below = i + width;
            if (shade >= LeastDarkShade && below < counts.Length && counts[below] == 0)
            {
                pixels[below] = shade;
            }
        }

        string[] tints = [.. Enumerable.Range(0, Shades).Select(shade => Palette.Tint(colour, shade / (Shades - 1.0)))];
        return new Raster(new Bitmap(pixels, width, height, tints) { IsShaded = true }, x, y);
    }

    private byte[] ShadeOfEachCount()
    {
        var pixelsWithCount = new int[MostCounted];
        foreach (var count in counts)
        {
            pixelsWithCount[Math.Min(count, MostCounted - 1)]++;
        }

        var hit = counts.Length - pixelsWithCount[0];
        var median = 1;
        for (var seen = pixelsWithCount[1]; 2 * seen < hit; seen += pixelsWithCount[median])
        {
            median++;
        }

        var strength = hit < counts.Length / SparseBelowOneIn ? CurveStrength : BandStrength;
        byte Shade(int count) => (byte)Math.Ceiling((Shades - 1) * (1 - Math.Exp(-strength * count / median)));
        return [.. Enumerable.Range(0, MostCounted).Select(Shade)];
    }
}
