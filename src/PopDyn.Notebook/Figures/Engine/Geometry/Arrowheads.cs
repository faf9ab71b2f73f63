namespace PopDyn.Notebook.Figures.Engine.Geometry;

/// <summary>Shows the direction of a path. Lengths are shares of the viewport's sides.</summary>
internal static class Arrowheads
{
    // A shorter path would be all arrowhead.
    private const double ShortestPath = 0.06;

    // The first head comes early, and the others far enough apart not to crowd a spiral.
    private const double WayToFirst = 0.22;
    private const double WayBetween = 0.6;
    private const double LeastSeparation = 0.15;

    // The end of a path often lies under the mark of an equilibrium.
    private const double ClearAtEnd = 0.02;
    private const double HeadLength = 0.02;

    /// <summary>A few arrowheads along the visible part of a path, none on top of another.</summary>
    public static List<Arrow> Along(IReadOnlyList<PlanePoint> path, Viewport view, int most = 4)
    {
        double VisiblePiece(int i) =>
            view.Contains(path[i - 1]) && view.Contains(path[i]) ? view.Distance(path[i - 1], path[i]) : 0;

        List<Arrow> arrows = [];
        var length = Enumerable.Range(1, Math.Max(0, path.Count - 1)).Sum(VisiblePiece);
        if (!(length > ShortestPath))
        {
            return arrows;
        }

        var travelled = 0.0;
        var due = Math.Min(WayToFirst, length / 2);
        for (var i = 1; i < path.Count && arrows.Count < most; i++)
        {
            var piece = VisiblePiece(i);
            travelled += piece;
            var isDue = travelled >= due && piece > 0 && travelled < length - ClearAtEnd;
            if (isDue && arrows.TrueForAll(arrow => view.Distance(arrow.To, path[i]) > LeastSeparation))
            {
                arrows.Add(new(TailBehind(path, i, view), path[i]));
                due = travelled + WayBetween;
            }
        }

        return arrows;
    }

    // The head is drawn behind its tip, so it follows the chord over about its own length.
    private static PlanePoint TailBehind(IReadOnlyList<PlanePoint> path, int tip, Viewport view)
    {
        for (var i = tip - 1; i >= 0; i--)
        {
            if (view.Distance(path[i], path[tip]) > HeadLength)
            {
                return path[i];
            }
        }

        return path[tip - 1];
    }
}
