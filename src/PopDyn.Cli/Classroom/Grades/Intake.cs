using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>Adds one batch to what students handed in before. Work that is on record already keeps its place.</summary>
/// <param name="grader">Marks each attempt.</param>
/// <param name="folder">The assignment.</param>
/// <param name="batch">Stands for the batch.</param>
internal sealed class Intake(Grader grader, AssignmentFolder folder, string batch)
{
    /// <summary>A zip can be read by one thread at a time.</summary>
    private readonly Lock reading = new();
    private readonly List<(string Key, string? File, string Owner)> received = [];

    /// <summary>When the instructor says that this batch came.</summary>
    public DateTime? HandedIn { get; init; }

    /// <summary>Whether the batch is one student's, so that its time can only be meant for their work.</summary>
    public bool IsOfOneStudent { get; init; }

    /// <summary>By student, the times in a Moodle worksheet that came with this batch.</summary>
    public IReadOnlyDictionary<string, DateTime> WorksheetTimes { get; init; } = new Dictionary<string, DateTime>();

    /// <summary>Marks what a student has in this batch, and judges their other attempts by today's checks.</summary>
    public async Task<StudentResult> AddAsync(
        ClassListEntry entry,
        StudentResult? before,
        CancellationToken cancellation
    )
    {
        var attempts = new List<Attempt>();
        foreach (var attempt in before?.Attempts ?? [])
        {
            attempts.Add(await grader.JudgeAsync(attempt, cancellation));
        }

        var result = new StudentResult(entry.Person, attempts);
        foreach (var delivery in entry.Deliveries)
        {
            var submission = Read(delivery, entry.Person);
            var cached = attempts.Find(attempt => attempt.Key == submission.Key);
            var marked = await grader.MarkAsync(entry.Person, delivery.Group, submission, cached, cancellation);
            var place = result.IndexOf(marked);
            var known = place < 0 ? null : attempts[place];
            marked = marked with
            {
                Batch = known?.Batch ?? batch,
                Stamp = (known?.Stamp ?? Stamp.None).With(StampOf(delivery, entry.Person, known)),
                Notes = [.. entry.Notes, .. marked.Notes],
            };
            if (known is null)
            {
                attempts.Add(marked);
            }
            else
            {
                attempts[place] = marked;
            }
        }

        return result;
    }

    /// <summary>
    /// Sets aside each attempt whose very file has gone to others in this batch, and not to this student.
    /// </summary>
    public StudentResult WithoutMoved(StudentResult result)
    {
        Attempt Settle(Attempt attempt)
        {
            string[] owners =
            [
                .. received
                    .Where(each => attempt.File is not null && each.File == attempt.File)
                    .Where(each => attempt.Key == "" || each.Key == attempt.Key)
                    .Select(each => each.Owner)
                    .Order(StringComparer.Ordinal),
            ];
            return owners.Length == 0 || owners.Contains(result.Student.Id)
                ? attempt
                : attempt with
                {
                    MovedTo = string.Join(", ", owners),
                };
        }

        return result with
        {
            Attempts = [.. result.Attempts.Select(Settle)],
        };
    }

    private Submission Read(Delivery delivery, Person person)
    {
        lock (reading)
        {
            var submission = Submission.Choose(delivery.Files, folder);
            received.Add((submission.Key, submission.File, person.Id));
            return submission;
        }
    }

    private Stamp StampOf(Delivery delivery, Person person, Attempt? known)
    {
        var isFromMoodle = delivery.Files.Any(file => FileLabel.Of(file.Path).Sender.Participant != "");
        if (isFromMoodle && WorksheetTimes.TryGetValue(person.Id, out var recorded))
        {
            return Stamp.At(recorded);
        }

        // A site's download holds the old work again, which did not come at the time of the new.
        var cameEarlier =
            known is { Stamp: { Stated.Count: 0, Late: not true } } && known.Batch != batch && !IsOfOneStudent;
        return HandedIn is { } stated && delivery.Stamp.Times.Count == 0 && !cameEarlier
            ? delivery.Stamp with
            {
                Stated = new Dictionary<string, DateTime> { [batch] = stated },
            }
            : delivery.Stamp;
    }
}
