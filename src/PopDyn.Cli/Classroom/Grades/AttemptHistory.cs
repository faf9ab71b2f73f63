using PopDyn.Reporting;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>An attempt with its number, counted from 1, and the times that are surely its own.</summary>
internal sealed record DatedAttempt(int Number, Attempt Attempt, IReadOnlyList<DateTime> Times)
{
    /// <summary>Handing the same work in again does not make it late.</summary>
    public DateTime? First => Times.Count == 0 ? null : Times.Min();

    public DateTime? Last => Times.Count == 0 ? null : Times.Max();

    public string Describe()
    {
        string?[] facts = [Attempt.File, Last is { } time ? Deadline.Show(time) : null];
        return facts.Any(fact => fact is not null)
            ? $"attempt {Number} ({string.Join(", ", facts.OfType<string>())})"
            : $"attempt {Number}";
    }
}

/// <summary>Which of a student's attempts counts. Where times are known, their stored order plays no part.</summary>
/// <param name="All">Every attempt that is still theirs.</param>
/// <param name="Counted">The latest with something to mark, unless the instructor chose another.</param>
/// <param name="Flags">For the instructor.</param>
internal sealed record AttemptHistory(
    IReadOnlyList<DatedAttempt> All,
    DatedAttempt? Counted,
    IReadOnlyList<string> Flags
)
{
    public static AttemptHistory None { get; } = new([], null, []);

    /// <summary>Whether the instructor chose the one that counts.</summary>
    public bool IsChosen { get; private init; }

    /// <param name="result">What the student handed in.</param>
    /// <param name="chosen">The number of the attempt that the instructor says counts.</param>
    public static AttemptHistory Of(StudentResult result, int? chosen = null)
    {
        var all = Dated(result.Attempts);
        var flags = result
            .Attempts.Where(attempt => attempt.MovedTo is not null)
            .Select(attempt =>
                $"{attempt.File} has turned out to be the work of {attempt.MovedTo}. It no longer counts here."
            )
            .ToList();
        if (all.Length == 0)
        {
            return new(all, null, flags);
        }

        var usable = Array.FindAll(all, each => !each.Attempt.IsEmpty);
        var (latest, isSure) = Latest(usable.Length > 0 ? usable : all);
        if (all.FirstOrDefault(each => each.Number == chosen) is { } choice)
        {
            var overruled = $"You chose {choice.Describe()}. The latest is {latest.Describe()}.";
            return new(all, choice, choice == latest ? flags : [.. flags, overruled]) { IsChosen = true };
        }

        if (!isSure && usable.Length > 1)
        {
            flags.Add(
                $"No reliable time tells which of {Words.Count(usable.Length, "attempt")} is the latest, so "
                    + $"{latest.Describe()} counts, as it was first seen later. "
                    + $"To count another, give --attempt \"{result.Student.Id}=N\"."
            );
        }

        flags.AddRange(
            from each in all
            where each.Attempt.IsEmpty && usable.Length > 0 && Latest([latest, each]).Attempt == each
            select $"The later {each.Describe()} has nothing to mark, so {latest.Describe()} still counts. "
                + string.Join(' ', each.Attempt.Notes)
        );
        return new(all, latest, flags);
    }

    /// <summary>
    /// A new worksheet beside an old zip gives old work the time of the new. So a time that two attempts claim belongs
    /// to the one that has no other, and otherwise to neither.
    /// </summary>
    private static DatedAttempt[] Dated(IReadOnlyList<Attempt> attempts)
    {
        var theirs = attempts.Index().Where(each => each.Item.MovedTo is null).ToArray();
        var claims = theirs
            .SelectMany(each => each.Item.Stamp.AllTimes, (each, time) => (time, each.Item))
            .ToLookup(claim => claim.time, claim => claim.Item);
        DateTime[] Undisputed(Attempt attempt) => [.. attempt.Stamp.AllTimes.Where(time => claims[time].Count() == 1)];
        DateTime[] Own(Attempt attempt) =>
            Undisputed(attempt) is [_, ..] times
                ? times
                :
                [
                    .. attempt.Stamp.AllTimes.Where(time =>
                        claims[time].Count(rival => Undisputed(rival).Length == 0) == 1
                    ),
                ];
        return [.. theirs.Select(each => new DatedAttempt(each.Index + 1, each.Item, Own(each.Item)))];
    }

    private static (DatedAttempt Attempt, bool IsSure) Latest(DatedAttempt[] attempts)
    {
        if (attempts.All(each => each.Attempt.Stamp.Upload is not null))
        {
            return (attempts.MaxBy(each => (each.Attempt.Stamp.Upload, each.Number))!, true);
        }

        // Each kind of record orders its own attempts. Between the kinds, only the order of grading is known.
        DatedAttempt?[] heads =
        [
            attempts.Where(each => each.Last is not null).MaxBy(each => each.Last),
            attempts
                .Where(each => each is { Last: null, Attempt.Stamp.Upload: not null })
                .MaxBy(each => each.Attempt.Stamp.Upload),
            .. attempts.Where(each => each is { Last: null, Attempt.Stamp.Upload: null }),
        ];
        var rivals = heads.OfType<DatedAttempt>().ToArray();
        return (rivals.MaxBy(each => each.Number)!, rivals.Length == 1);
    }
}
