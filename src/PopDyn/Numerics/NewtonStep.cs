namespace PopDyn.Numerics;

/// <summary>Where one step of Newton's method leads, and whether another should follow.</summary>
internal readonly record struct NewtonStep<TPoint>(TPoint Point, NewtonStatus Status);

internal enum NewtonStatus
{
    /// <summary>Another step is needed. At the end of an iteration, this means that the steps ran out.</summary>
    Unfinished,

    Converged,

    /// <summary>No step can be taken, or the point has left the region of interest.</summary>
    Failed,
}
