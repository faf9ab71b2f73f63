using PopDyn.Cli.Classroom.Gradebooks;
using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Platform;
using PopDyn.Reporting;

namespace PopDyn.Cli.Classroom;

/// <summary>
/// What the instructor decides on the command line. Each decision holds in later runs, until it is changed.
/// </summary>
internal sealed record Rulings
{
    public Func<Deadline, Deadline>? Deadline { get; init; }

    /// <summary>A null time ends an extension.</summary>
    public IReadOnlyList<(string Student, DateTime? Due)> Extensions { get; init; } = [];

    /// <summary>A null number lets the latest attempt count again.</summary>
    public IReadOnlyList<(string Student, int? Number)> Attempts { get; init; } = [];

    /// <summary>The Canvas assignment, as the instructor calls it.</summary>
    public string? Column { get; init; }

    /// <summary>All that can be settled before the batch is marked.</summary>
    public GradingRecord Before(
        GradingRecord record,
        Assignment assignment,
        IReadOnlyList<Person> people,
        Roster? canvas
    )
    {
        var extensions = new Dictionary<string, DateTime>(record.Extensions);
        foreach (var (student, due) in Extensions)
        {
            Set(extensions, IdOf(student, people, "--extension"), due);
        }

        foreach (var (student, _) in Attempts)
        {
            IdOf(student, people, "--attempt");
        }

        var column = Column is null
            ? record.Column
            : CanvasImport.ColumnCalled(
                Column,
                canvas?.Canvas
                    ?? throw new UsageException("--column needs a Canvas gradebook export. Give it as --gradebook.")
            );
        var deadline = Deadline?.Invoke(record.Deadline ?? assignment.Deadline ?? Classroom.Deadline.None);
        return record with { Extensions = extensions, Column = column, Deadline = deadline ?? record.Deadline };
    }

    /// <summary>An attempt that is chosen may be in the batch that has just been marked.</summary>
    public GradingRecord After(
        GradingRecord record,
        IReadOnlyList<Person> people,
        IReadOnlyDictionary<string, StudentResult> results
    )
    {
        var chosen = new Dictionary<string, int>(record.Chosen);
        foreach (var (student, number) in Attempts)
        {
            var id = IdOf(student, people, "--attempt");
            var attempts = results.TryGetValue(id, out var result) ? AttemptHistory.Of(result).All : [];
            if (number is not null && !attempts.Any(attempt => attempt.Number == number))
            {
                var theirs = attempts.Count == 0 ? "none" : Words.List(attempts.Select(attempt => attempt.Describe()));
                throw new UsageException($"{id} has no attempt {number}. They have {theirs}.");
            }

            Set(chosen, id, number);
        }

        return record with
        {
            Chosen = chosen,
        };
    }

    private static void Set<T>(Dictionary<string, T> values, string id, T? value)
        where T : struct
    {
        values.Remove(id);
        if (value is { } given)
        {
            values[id] = given;
        }
    }

    private static string IdOf(string text, IReadOnlyList<Person> people, string option)
    {
        var exact = people.Where(person => person.Id.Equals(text, StringComparison.OrdinalIgnoreCase)).ToArray();
        return (exact.Length > 0 ? exact : [.. people.Where(person => person.IsCalled(text))]) is [var only]
            ? only.Id
            : throw new UsageException(
                $"{option} names \"{text}\", which is not one student's id. Give it as {GradeTable.OwnName} has it."
            );
    }
}
