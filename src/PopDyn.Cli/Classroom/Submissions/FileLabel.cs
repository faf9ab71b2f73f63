using System.Globalization;
using System.Text.RegularExpressions;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>What a file's path says, in the manner of Moodle, Blackboard or Canvas, or as a plain name.</summary>
/// <param name="Sender">Whose it is.</param>
/// <param name="Name">The path that the student gave it.</param>
/// <param name="Stamp">When it came, if the path tells.</param>
internal sealed partial record FileLabel(Sender Sender, string Name, Stamp Stamp)
{
    /// <summary>Whether a person, and not a system, chose the path.</summary>
    public bool IsPlain => !Sender.IsWholeName;

    /// <param name="path">From the top of the download.</param>
    /// <param name="usernameIn">
    /// Finds the username in Blackboard's "assignment_username". Without it, the last underscore tells.
    /// </param>
    public static FileLabel Of(string path, Func<string, string>? usernameIn = null)
    {
        var parts = PartsOf(path);
        string After(int part, Match match) =>
            string.Join('/', parts.Skip(part + 1).Prepend(parts[part][match.Length..]).Where(name => name != ""));
        if (Find(parts, Moodle()) is (var folder, { } moodle))
        {
            var sender = new Sender(moodle.Groups["name"].Value, Participant: moodle.Groups["id"].Value);
            return new(sender with { IsWholeName = true }, After(folder, moodle), Stamp.None);
        }

        if (Find(parts, Blackboard()) is (var file, { } blackboard))
        {
            var stem = blackboard.Groups["stem"].Value;
            var sender = new Sender(usernameIn?.Invoke(stem) ?? stem.Split('_')[^1]) { IsWholeName = true };
            return new(sender, After(file, blackboard), Stamp.At(TimeIn(blackboard)));
        }

        // Inside a student's own folder, a file such as week_3_11_notes.ipynb is not Canvas's.
        if (parts.Length == 1 && Canvas().Match(parts[0]) is { Success: true } canvas)
        {
            var sender = new Sender(canvas.Groups["name"].Value, CanvasId: canvas.Groups["id"].Value);
            var stamp = new Stamp
            {
                Late = canvas.Groups["late"].Success,
                Upload = long.TryParse(canvas.Groups["upload"].Value, CultureInfo.InvariantCulture, out var upload)
                    ? upload
                    : null,
            };
            return new(sender with { IsWholeName = true }, After(0, canvas), stamp);
        }

        var label = parts.Length > 1 ? parts[0] : Path.GetFileNameWithoutExtension(parts[0]);
        var name = parts.Length > 1 ? string.Join('/', parts[1..]) : parts[0];
        return new(new(CopyMark().Replace(label, "")), name, Stamp.None);
    }

    /// <summary>Blackboard's "assignment_username"; null for any other path.</summary>
    public static string? BlackboardStem(string path) => Find(PartsOf(path), Blackboard()).Match?.Groups["stem"].Value;

    /// <summary>Blackboard's receipt, which names a student but is none of their work.</summary>
    public static bool IsReceipt(string path) =>
        Blackboard().Match(path) is { Success: true } match && path[match.Length..] == ".txt";

    /// <summary>The 2 of "lake (2).ipynb", which a browser adds to a later download; otherwise 0.</summary>
    public static int CopyNumber(string path) =>
        CopyMark().Match(Path.GetFileNameWithoutExtension(path)) is { Success: true } mark
            ? int.Parse(mark.Groups[1].Value, CultureInfo.InvariantCulture)
            : 0;

    private static string[] PartsOf(string path) =>
        [.. path.Split('/').Where(part => part is not ("" or "." or "..")).DefaultIfEmpty("unnamed")];

    private static (int Part, Match? Match) Find(string[] parts, Regex pattern) =>
        parts.Select(part => pattern.Match(part)).Index().FirstOrDefault(found => found.Item.Success);

    private static DateTime? TimeIn(Match blackboard) =>
        DateTime.TryParseExact(
            blackboard.Groups["time"].Value,
            "yyyy-MM-dd-HH-mm-ss",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var time
        )
            ? time
            : null;

    [GeneratedRegex("^(?<name>.+?)_(?<id>[0-9]+)_assignsubmission_[^_]*_?")]
    private static partial Regex Moodle();

    [GeneratedRegex("^(?<stem>.+?_.+?)_attempt_(?<time>[0-9]{4}(-[0-9]{2}){5})_?")]
    private static partial Regex Blackboard();

    // Small numbers, or a year and a month, are a student's own name for a file, not an account and an upload.
    [GeneratedRegex(
        "^((?<late>LATE_)?(?<name>anon)_(?<id>[0-9A-Za-z]+)_((?<upload>[0-9]+)_)?"
            + "|(?<name>[^_]+)((?<late>_LATE|_late)|(?!_[0-9]{1,2}_[0-9]{1,2}_|_20[0-9]{2}_[01]?[0-9]_))"
            + "_(?<id>[1-9][0-9]*)_(?<upload>[1-9][0-9]*)_(?=.))"
    )]
    private static partial Regex Canvas();

    [GeneratedRegex(@"(?<=.) ?\(([0-9]{1,2})\)$")]
    private static partial Regex CopyMark();
}
