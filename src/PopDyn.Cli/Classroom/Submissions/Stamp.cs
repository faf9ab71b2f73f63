using System.Text.Json.Serialization;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>What a system recorded of when something was handed in. A file's own date is never part of it.</summary>
internal sealed record Stamp
{
    public static Stamp None { get; } = new();

    /// <summary>Each time that this same work was handed in, by the site's clock, in order.</summary>
    public IReadOnlyList<DateTime> Times { get; init; } = [];

    /// <summary>By batch, the time that the instructor gave for it. Giving it again corrects it.</summary>
    public IReadOnlyDictionary<string, DateTime> Stated { get; init; } = new Dictionary<string, DateTime>();

    /// <summary>
    /// A system's own record has the last word. Of the stated times only the first counts, since a folder that grows
    /// holds the old work again.
    /// </summary>
    [JsonIgnore]
    public IEnumerable<DateTime> AllTimes => Times.Count > 0 ? Times : Stated.Values.Order().Take(1);

    /// <summary>Canvas gives no time, but numbers its uploads in order.</summary>
    public long? Upload { get; init; }

    /// <summary>Whether Canvas calls it late; null for work from elsewhere.</summary>
    public bool? Late { get; init; }

    public static Stamp At(DateTime? time) => time is { } known ? new() { Times = [known] } : None;

    /// <summary>
    /// Both records of the same work, in whichever order they come. Work that was once on time stays so, and an
    /// extension in Canvas takes the mark off a later download.
    /// </summary>
    public Stamp With(Stamp other) =>
        new()
        {
            Times = [.. Times.Union(other.Times).Order()],
            Stated = other.Stated.UnionBy(Stated, stated => stated.Key).ToDictionary(),
            Upload = new[] { Upload, other.Upload }.Max(),
            Late = new[] { Late, other.Late }.Min(),
        };
}
