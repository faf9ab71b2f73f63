namespace PopDyn.Notebook.Figures.Engine.Geometry;

/// <summary>A point in a figure's plane.</summary>
internal readonly record struct PlanePoint(double X, double Y)
{
    /// <summary>Breaks a line.</summary>
    public static PlanePoint Gap { get; } = new(double.NaN, double.NaN);
}
