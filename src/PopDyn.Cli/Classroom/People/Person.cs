using System.Text.Json.Serialization;

namespace PopDyn.Cli.Classroom.People;

/// <summary>A student. The id is what they type in the notebook, and what grades.csv calls them.</summary>
internal sealed record Person(string Id, string Name)
{
    public string Email { get; init; } = "";

    /// <summary>From the roster's other columns of ids.</summary>
    public IReadOnlyList<string> OtherIds { get; init; } = [];

    /// <summary>Names and account numbers that the instructor says are theirs.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    public string CanvasId { get; init; } = "";

    /// <summary>Moodle's number for this student in one assignment.</summary>
    public string Participant { get; init; } = "";

    /// <summary>Whether Moodle hides their name, so that their number is all that is known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsAnonymous { get; init; }

    /// <summary>
    /// What their group may be called. In a worksheet of an unknown language, several cells could say.
    /// </summary>
    [JsonIgnore]
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>The row of the file that they came from, and its number there.</summary>
    [JsonIgnore]
    public (int Number, string[] Cells) Row { get; init; } = (0, []);

    [JsonIgnore]
    public IEnumerable<string> Ids => new[] { Id, Email }.Concat(OtherIds).Concat(Aliases).Where(id => id != "");

    /// <summary>Whether an account in Canvas or Moodle is known to be theirs.</summary>
    public bool Has(string canvasId, string participant) =>
        (canvasId != "" && CanvasId == canvasId) || (participant != "" && Participant == participant);

    /// <summary>Whether this is one of their ids, as it stands or as a spreadsheet leaves it.</summary>
    public bool IsCalled(string id) => Ids.Any(own => Names.IsSameId(own, id));

    /// <summary>This student, with whatever another record of them adds.</summary>
    public Person CompletedBy(Person other) =>
        this with
        {
            CanvasId = CanvasId == "" ? other.CanvasId : CanvasId,
            Participant = Participant == "" ? other.Participant : Participant,
            IsAnonymous = IsAnonymous || other.IsAnonymous,
            Groups = Groups.Count == 0 ? other.Groups : Groups,
        };
}
