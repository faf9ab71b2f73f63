using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Rasters;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Engine.Sketching;

/// <summary>Draws any number of points: one by one while a browser can, and beyond that as their density.</summary>
internal static class PointCloud
{
    // So few are drawn as they are, even on top of one another.
    private const int MostUnmerged = 100;

    // Points are one if they share a cell of a grid with so many along a side.
    private const double MergingCells = 1e5;
    private const int BitsForACell = 20;

    public static Sketch Cloud(this Sketch sketch, double[] x, double[] y)
    {
        if (x.Length <= MostUnmerged || x.Length != y.Length)
        {
            return sketch.Points(x, y);
        }

        if (Extent.Of(x)?.Padded(0.02) is not { } across || Extent.Of(y)?.Padded(0.02) is not { } up)
        {
            return sketch.Points(x, y);
        }

        if (DistinctPoints(x, y, across, up) is { } distinct)
        {
            return sketch.Points(distinct.Select(i => x[i]), distinct.Select(i => y[i]));
        }

        var density = new Density(across, up, width: 900, height: 700);
        for (var i = 0; i < x.Length; i++)
        {
            Interruption.ThrowIfRequested();
            density.Add(x[i], y[i]);
        }

        return sketch.Picture(density.ToRaster());
    }

    /// <summary>
    /// The indexes of the points that fall on no earlier one, or null if they are too many to draw. So a long orbit
    /// that has settled on a cycle is a few large dots.
    /// </summary>
    private static List<int>? DistinctPoints(double[] x, double[] y, Extent across, Extent up)
    {
        HashSet<long> cellsHit = [];
        List<int> distinct = [];
        for (var i = 0; i < x.Length && distinct.Count <= Sketch.MostPoints; i++)
        {
            Interruption.ThrowIfRequested();
            var column = (long)(across.ShareOf(x[i]) * MergingCells);
            var row = (long)(up.ShareOf(y[i]) * MergingCells);
            if (cellsHit.Add((column << BitsForACell) + row))
            {
                distinct.Add(i);
            }
        }

        return distinct.Count <= Sketch.MostPoints ? distinct : null;
    }
}
