namespace PopDyn.Notebook.Figures.Engine;

/// <summary>A point in a figure's plane.</summary>
internal readonly record struct Spot(double X, double Y)
{
    /// <summary>Breaks a line.</summary>
    public static Spot Gap { get; } = new(double.NaN, double.NaN);
}

/// <summary>
/// The part of a plane that a figure shows. Lengths are shares of its sides, so variables of any scale look alike.
/// </summary>
internal readonly record struct Box(Extent X, Extent Y)
{
    public bool Contains(Spot spot) => X.Contains(spot.X) && Y.Contains(spot.Y);

    public Box Padded(double share) => new(X.Padded(share), Y.Padded(share));

    public double Distance(Spot a, Spot b) => double.Hypot((a.X - b.X) / X.Length, (a.Y - b.Y) / Y.Length);

    /// <summary>The path without the points that lie too close to the one before to be seen.</summary>
    public List<Spot> Simplify(IEnumerable<Spot> path)
    {
        List<Spot> kept = [];
        foreach (var spot in path)
        {
            if (kept.Count == 0 || !(Distance(kept[^1], spot) < 0.004))
            {
                kept.Add(spot);
            }
        }

        return kept;
    }

    /// <summary>A few arrowheads along the visible part of a path, none on top of another.</summary>
    public List<Arrow> Arrowheads(IReadOnlyList<Spot> path, int most = 4)
    {
        var box = this;
        double Piece(int i) =>
            box.Contains(path[i - 1]) && box.Contains(path[i]) ? box.Distance(path[i - 1], path[i]) : 0;
        var length = Enumerable.Range(1, Math.Max(0, path.Count - 1)).Sum(Piece);
        List<Arrow> arrows = [];
        double travelled = 0,
            next = Math.Min(0.22, length / 2);
        for (var i = 1; i < path.Count && arrows.Count < most && length > 0.06; i++)
        {
            travelled += Piece(i);
            if (
                travelled >= next
                && Piece(i) > 0
                && travelled < length - 0.02
                && arrows.TrueForAll(arrow => box.Distance(new(arrow.ToX, arrow.ToY), path[i]) > 0.15)
            )
            {
                // The head is drawn behind its tip, so it follows the chord over about its own length.
                var tail = Enumerable
                    .Range(0, i)
                    .Reverse()
                    .FirstOrDefault(j => box.Distance(path[j], path[i]) > 0.02, i - 1);
                arrows.Add(new(path[tail].X, path[tail].Y, path[i].X, path[i].Y));
                next = travelled + 0.6;
            }
        }

        return arrows;
    }
}
