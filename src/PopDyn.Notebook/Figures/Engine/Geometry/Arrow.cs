namespace PopDyn.Notebook.Figures.Engine.Geometry;

/// <summary>An arrow from one point to another.</summary>
internal readonly record struct Arrow(PlanePoint From, PlanePoint To)
{
    /// <summary>Whether it has a place and a direction.</summary>
    public bool CanBeDrawn => double.IsFinite(From.X + From.Y + To.X + To.Y) && From != To;
}
