using PopDyn.Notebook.Figures.Engine.Geometry;

namespace PopDyn.Notebook.Figures.Demography;

/// <summary>One arrow of a life cycle. Stages are drawn from the top down.</summary>
internal sealed record Transition(int From, int To, double Value, bool IsBirth)
{
    public int Upper => Math.Min(From, To);

    public int Lower => Math.Max(From, To);

    public bool IsLoop => From == To;

    /// <summary>
    /// 0 for the straight step to the next stage; 1 (right) for a move back; −1 (left) for staying or skipping ahead.
    /// </summary>
    public int Side =>
        (To - From, IsBirth) switch
        {
            (1, false) => 0,
            (< 0, _) or (0, true) => 1,
            _ => -1,
        };
}

/// <summary>An arrow's path and the place of its number, which is null when there is no room for it.</summary>
internal sealed record TransitionRoute(Transition Transition, PlanePoint[] Path, PlanePoint? Label);
