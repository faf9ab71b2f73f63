using PopDyn.Cli.Classroom.Submissions;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>
/// A file that was handed in and is nobody's yet. Every run asks about it, until it goes to a student.
/// </summary>
/// <param name="Fingerprint">Stands for its content, so that it is known under a better name.</param>
/// <param name="Question">For the instructor.</param>
/// <param name="Candidates">The ids of those whose it may be.</param>
internal sealed record UnclaimedFile(string Fingerprint, string Question, IReadOnlyList<string> Candidates)
{
    private const int MostOpened = 200;

    /// <summary>The earlier ones that this batch has not settled, and then its own.</summary>
    public static UnclaimedFile[] AllAfter(
        IReadOnlyList<UnclaimedFile> earlier,
        ClassList list,
        AssignmentFolder folder
    )
    {
        UnclaimedFile[] fresh =
        [
            .. list.Unmatched.Select(
                (each, index) => Of(each, index < MostOpened ? TypedBy(each, list, folder) : null)
            ),
        ];
        var seen = list
            .Entries.Where(_ => earlier.Count > 0)
            .SelectMany(entry => entry.Deliveries)
            .SelectMany(delivery => delivery.Files)
            .Select(file => file.Fingerprint())
            .Concat(fresh.Select(file => file.Fingerprint))
            .ToHashSet();
        return [.. earlier.Where(file => !seen.Contains(file.Fingerprint)), .. fresh];
    }

    private static UnclaimedFile Of(Unmatched unmatched, string? typedBy) =>
        new(
            unmatched.Files.MaxBy(file => file.IsLikelyWork)!.Fingerprint(),
            unmatched.Question + (typedBy is null ? "" : $" The id typed in it is that of {typedBy}."),
            typedBy is null ? unmatched.Candidates : [.. unmatched.Candidates.Union([typedBy])]
        );

    /// <summary>A typed id gives nobody a mark, but it is a clue for the instructor.</summary>
    private static string? TypedBy(Unmatched unmatched, ClassList list, AssignmentFolder folder)
    {
        var typed = new Survey(Submission.Choose(unmatched.Files, folder), folder).ToAttempt().TypedId;
        return list.Entries.FirstOrDefault(entry => typed != "" && entry.Person.IsCalled(typed))?.Person.Id;
    }
}
