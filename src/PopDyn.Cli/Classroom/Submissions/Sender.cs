using System.Text.RegularExpressions;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>
/// Whom a file's path names, in the manner of Moodle, Blackboard or Canvas, or as a plain file or folder name.
/// </summary>
internal sealed partial record Sender(string Label, string CanvasId = "", string Participant = "")
{
    /// <summary>The number that the system knows them by, if the path has one.</summary>
    public string Account => CanvasId + Participant;

    /// <summary>The sender; the attempt's time, which sorts as text; and whether Canvas calls the file late.</summary>
    public static (Sender Sender, string Attempt, bool IsLate) Of(string path)
    {
        var parts = path.Split('/').Where(part => part is not ("" or "." or "..")).DefaultIfEmpty("unnamed").ToArray();
        Match? Find(Regex pattern) => parts.Select(part => pattern.Match(part)).FirstOrDefault(match => match.Success);
        if (Find(Moodle()) is { } moodle)
        {
            return (new(moodle.Groups["name"].Value, Participant: moodle.Groups["id"].Value), "", false);
        }

        if (Find(Blackboard()) is { } blackboard)
        {
            return (new(blackboard.Groups["name"].Value), blackboard.Groups["time"].Value, false);
        }

        // Inside a student's own folder, a file such as week_2026_11_notes.ipynb is not Canvas's.
        return parts.Length == 1 && Canvas().Match(parts[0]) is { Success: true } canvas
            ? (new(canvas.Groups["name"].Value, CanvasId: canvas.Groups["id"].Value), "", canvas.Groups["late"].Success)
            : (
                new(CopyNumber().Replace(parts.Length > 1 ? parts[0] : Path.GetFileNameWithoutExtension(parts[0]), "")),
                "",
                false
            );
    }

    /// <summary>Blackboard's receipt, which names a student but is none of their work.</summary>
    public static bool IsReceipt(string path) =>
        Blackboard().Match(path) is { Success: true } match && path[match.Length..] == ".txt";

    public override string ToString() => Account == "" ? Label : $"{Label} ({Account})";

    [GeneratedRegex("^(?<name>.+)_(?<id>[0-9]+)_assignsubmission_")]
    private static partial Regex Moodle();

    [GeneratedRegex("^.+?_(?<name>[^_]+)_attempt_(?<time>[0-9]{4}(-[0-9]{2}){5})")]
    private static partial Regex Blackboard();

    [GeneratedRegex(
        "^((?<late>LATE_)?(?<name>anon)_(?<id>[0-9A-Za-z]+)_"
            + "|(?<name>[^_]+)(?<late>_(LATE|late))?_(?<id>[0-9]+)_[0-9]+_.)"
    )]
    private static partial Regex Canvas();

    [GeneratedRegex(@"(?<=.) ?\([0-9]{1,2}\)$")]
    private static partial Regex CopyNumber();
}
