namespace PopDyn.Notebook.Figures.Engine.Geometry;

/// <summary>
/// The part of a plane that a figure shows. Lengths are shares of its sides, so variables of any scale look alike.
/// </summary>
internal readonly record struct Viewport(Extent X, Extent Y)
{
    // About two pixels.
    private const double LeastVisibleStep = 0.004;

    public bool Contains(PlanePoint point) => X.Contains(point.X) && Y.Contains(point.Y);

    public Viewport Padded(double share) => new(X.Padded(share), Y.Padded(share));

    public double Distance(PlanePoint a, PlanePoint b) => double.Hypot((a.X - b.X) / X.Length, (a.Y - b.Y) / Y.Length);

    /// <summary>The path without the points that lie too close to the one before to be seen.</summary>
    public List<PlanePoint> Simplify(IEnumerable<PlanePoint> path)
    {
        List<PlanePoint> kept = [];
        foreach (var point in path)
        {
            var isHidden = kept.Count > 0 && Distance(kept[^1], point) < LeastVisibleStep;
            if (!isHidden)
            {
                kept.Add(point);
            }
        }

        return kept;
    }
}
