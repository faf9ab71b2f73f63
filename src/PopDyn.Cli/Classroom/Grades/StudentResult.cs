using System.Text.Json;
using System.Text.Json.Nodes;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>
/// All that one student has handed in: a file in results/. The instructor's marks are never kept here.
/// </summary>
/// <param name="Student">As last listed.</param>
/// <param name="Attempts">In the order in which they were first seen. None is ever removed.</param>
internal sealed record StudentResult(Person Student, IReadOnlyList<Attempt> Attempts)
{
    public static StudentResult Read(string path) =>
        StoredFormat.Read(path, (format, json) =>
            format == 1 ? FromFormat1(json) : json.Deserialize<StudentResult>(StoredFormat.Options)!
        );

    /// <summary>The place of the attempt that is this same work, or -1.</summary>
    public int IndexOf(Attempt attempt)
    {
        var attempts = Attempts.ToList();
        var same = attempts.FindIndex(each => each.Key == attempt.Key);
        return same >= 0 ? same : attempts.FindIndex(each => each.Key == "" && SeemsTheSame(each, attempt));
    }

    /// <summary>Format 1 kept one attempt, with its fields beside the student.</summary>
    private static StudentResult FromFormat1(JsonNode json)
    {
        var student = json["student"].Deserialize<Person>(StoredFormat.Options)
            ?? throw new JsonException("It names no student.");
        var attempt = json.Deserialize<Attempt>(StoredFormat.Options)!;
        var path = attempt.File ?? "";
        var migrated = attempt with
        {
            Stamp = FileLabel.Of(path).Stamp.With(FileLabel.Of(path.Split('/')[0]).Stamp),
            IsEmpty = attempt.HasNoAnswers,
            NumbersOf = student.Id,
        };
        return new(student, [migrated]);
    }

    /// <summary>Format 1 did not record a notebook's content, so its name and its answers must tell.</summary>
    private static bool SeemsTheSame(Attempt old, Attempt read)
    {
        static IEnumerable<string?> Answers(Attempt attempt) =>
            attempt
                .Exercises.Select(each => each.Key + each.Value.Answer)
                .Concat(attempt.Written.Select(each => each.Key + each.Value.Version))
                .Order(StringComparer.Ordinal);
        var isNamedOnce = old.Stamp.Times.Count > 0 || old.Stamp.Upload is not null;
        return (isNamedOnce && old.File == read.File) || Answers(old).SequenceEqual(Answers(read));
    }
}
