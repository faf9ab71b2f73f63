using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>A root, with bounds on where it is. The bounds of a rough root are only an estimate.</summary>
internal sealed record Root(double[] Point, Interval[] Bounds, bool IsRough = false)
{
    private const double Roughness = 1e-4;

    /// <summary>The root within tight bounds: 0 or a short decimal if the bounds allow one.</summary>
    public static Root Within(EquationSystem system, Interval[] bounds)
    {
        double[] point = [.. bounds.Select(side => side.Roundest(fewestDigits: 12) ?? side.Middle)];
        return new(point, system.IsExactRoot(point) ? Boxes.Around(point) : bounds);
    }

    /// <summary>A root that no interval Newton step could enclose.</summary>
    public static Root Near(EquationSystem system, double[] point)
    {
        var tidy = Boxes.Around(point, 1e-13).Select((side, j) => side.Roundest() ?? point[j]).ToArray();
        point = system.IsRoot(tidy) ? tidy : point;
        return system.IsExactRoot(point)
            ? new(point, Boxes.Around(point))
            : new(point, Boxes.Around(point, Roughness), IsRough: true);
    }
}

/// <summary>Why part of a range could not be decided.</summary>
internal enum DoubtKind
{
    Multiple,
    Undefined,
    Kink,
    Rounding,
    Effort,
}

/// <summary>A part of the range that may hold roots that were not listed.</summary>
internal sealed record Doubt(DoubtKind Kind, Interval[] Where);

/// <summary>
/// Some points of a line or surface of roots, and the value of each unknown that is the same all over it.
/// </summary>
internal sealed record RootFamily(int Dimension, double?[] Fixed, List<double[]> Points);

/// <summary>All that a search found.</summary>
internal sealed record Findings(List<Root> Roots, List<RootFamily> Families, List<Doubt> Doubts);
