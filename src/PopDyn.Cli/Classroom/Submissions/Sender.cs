namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>Whom a file's path names.</summary>
/// <param name="Label">A name, an id or a group.</param>
/// <param name="CanvasId">Their number in Canvas.</param>
/// <param name="Participant">Their number in Moodle, or their group's.</param>
internal sealed record Sender(string Label, string CanvasId = "", string Participant = "")
{
    /// <summary>The number that the system knows them by, if the path has one.</summary>
    public string Account => CanvasId + Participant;

    /// <summary>Whether a system wrote the label. Part of such a name may be someone else's.</summary>
    public bool IsWholeName { get; init; }

    public override string ToString() => Account == "" ? Label : $"{Label} ({Account})";
}
