using PopDyn.Cli.Classroom.Grades;

namespace PopDyn.Cli.Classroom;

/// <summary>The contents of grading.json: what one run of popdyn grade must remember for the next.</summary>
/// <param name="Assignment">Its name.</param>
/// <param name="Tables">A fingerprint of each table as it was written.</param>
internal sealed record GradingRecord(string Assignment, Dictionary<string, string> Tables)
{
    public const string FileName = "grading.json";

    /// <summary>By kind (roster, canvas or moodle), the copy of the last such list that the instructor gave.</summary>
    public Dictionary<string, string> Lists { get; init; } = [];

    /// <summary>The heading of the roster's ids, if the assignment does not fix it.</summary>
    public string? IdColumn { get; init; }

    /// <summary>Canvas's number for the assignment, or "new".</summary>
    public string? Column { get; init; }

    /// <summary>In place of the assignment's.</summary>
    public Deadline? Deadline { get; init; }

    /// <summary>By student, their own deadline.</summary>
    public Dictionary<string, DateTime> Extensions { get; init; } = [];

    /// <summary>The same, from worksheets. The instructor's own come first.</summary>
    public Dictionary<string, DateTime> MoodleExtensions { get; init; } = [];

    /// <summary>By student, the attempt that counts in place of the latest.</summary>
    public Dictionary<string, int> Chosen { get; init; } = [];

    public IReadOnlyList<UnclaimedFile> Unclaimed { get; init; } = [];

    /// <summary>By student, the totals as last published. Format 1 has none.</summary>
    public Dictionary<string, Standing>? Standings { get; init; }

    /// <summary>Null if the folder holds no grades.</summary>
    public static GradingRecord? In(string folder) =>
        Path.Combine(folder, FileName) is var path && File.Exists(path) ? StoredFormat.Read<GradingRecord>(path) : null;
}
