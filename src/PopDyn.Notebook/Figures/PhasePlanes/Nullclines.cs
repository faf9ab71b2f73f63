using PopDyn.Notebook.Figures.Engine.Geometry;

namespace PopDyn.Notebook.Figures.PhasePlanes;

/// <summary>Finds where a function of the plane is zero.</summary>
internal static class Nullclines
{
    private const int CellsAlongSide = 90;

    // An axis is a nullcline if the function is exactly zero wherever it is defined on it, and that is at enough
    // points.
    private const int AxisSamples = 23;
    private const int LeastDefinedOnAxis = 11;

    // The grid is a little askew, so that no node lies on a round number, where zeros like to be.
    private static readonly Extent GridAcross = new(1.3e-7, 1 - 2.9e-7);
    private static readonly Extent GridUp = new(1.7e-7, 1 - 2.3e-7);

    /// <summary>
    /// The zero curves, with a <see cref="PlanePoint.Gap"/> after each. A change of sign across a pole or a jump is not
    /// a zero.
    /// </summary>
    public static List<PlanePoint> Of(Func<PlanePoint, double> function, Viewport view)
    {
        // An axis is a nullcline of most population models. Dividing it out leaves clean crossings with the other
        // branches.
        var hasXAxis = IsZeroOnXAxis(function, view);
        var hasYAxis = IsZeroOnYAxis(function, view);
        double Rest(PlanePoint point) => function(point) / (hasYAxis ? point.X : 1) / (hasXAxis ? point.Y : 1);

        var grid = new MarchingSquares(Rest, Nodes(view.X, GridAcross), Nodes(view.Y, GridUp));
        return [.. Axes(view, hasXAxis, hasYAxis), .. grid.ZeroCurves()];
    }

    /// <summary>The axes along which both functions are zero.</summary>
    public static List<PlanePoint> SharedAxes(
        Func<PlanePoint, double> first,
        Func<PlanePoint, double> second,
        Viewport view
    )
    {
        var sharesXAxis = IsZeroOnXAxis(first, view) && IsZeroOnXAxis(second, view);
        var sharesYAxis = IsZeroOnYAxis(first, view) && IsZeroOnYAxis(second, view);
        return Axes(view, sharesXAxis, sharesYAxis);
    }

    private static double[] Nodes(Extent side, Extent shares) =>
        new Extent(side.At(shares.Low), side.At(shares.High)).Spread(CellsAlongSide + 1);

    private static List<PlanePoint> Axes(Viewport view, bool xAxis, bool yAxis)
    {
        List<PlanePoint> lines = [];
        if (yAxis)
        {
            lines.AddRange([new(0, view.Y.Low), new(0, view.Y.High), PlanePoint.Gap]);
        }

        if (xAxis)
        {
            lines.AddRange([new(view.X.Low, 0), new(view.X.High, 0), PlanePoint.Gap]);
        }

        return lines;
    }

    private static bool IsZeroOnXAxis(Func<PlanePoint, double> function, Viewport view) =>
        view.Y.Contains(0) && Vanishes(view.X.Spread(AxisSamples).Select(x => function(new(x, 0))));

    private static bool IsZeroOnYAxis(Func<PlanePoint, double> function, Viewport view) =>
        view.X.Contains(0) && Vanishes(view.Y.Spread(AxisSamples).Select(y => function(new(0, y))));

    private static bool Vanishes(IEnumerable<double> values)
    {
        var defined = values.Where(double.IsFinite).ToArray();
        return defined.Length >= LeastDefinedOnAxis && Array.TrueForAll(defined, value => value == 0);
    }
}
