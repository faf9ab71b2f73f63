namespace PopDyn.Cli.Classroom.Grades;

/// <summary>The whole class's marks, from which every file for people is written.</summary>
/// <param name="Assignment">What was set, with the deadline that now holds.</param>
/// <param name="Students">In the roster's order.</param>
/// <param name="Manual">Every row of marks.csv.</param>
/// <param name="Remarks">What concerns no one student, such as a file that matches nobody.</param>
internal sealed record MarkSheet(
    Assignment Assignment,
    IReadOnlyList<StudentMarks> Students,
    IReadOnlyList<ManualMark> Manual,
    IReadOnlyList<string> Remarks
)
{
    /// <summary>The totals that differ from those of the last run.</summary>
    public IReadOnlyList<TotalChange> Changes { get; init; } = [];

    public IReadOnlyList<StudentMarks> HandedIn => [.. Students.Where(student => student.Attempt is not null)];

    public IReadOnlyList<StudentMarks> Missing => [.. Students.Where(student => student.Attempt is null)];

    public int Unmarked => Students.Sum(student => student.Unmarked);

    /// <summary>Gives each of the instructor's marks to its student.</summary>
    public static MarkSheet Of(
        Assignment assignment,
        IReadOnlyList<StudentMarks> students,
        IReadOnlyList<ManualMark> manual,
        IEnumerable<string> remarks
    )
    {
        var ids = students.Select(student => student.Person.Id).ToArray();
        string? Owner(ManualMark mark) =>
            ids.FirstOrDefault(id => id.Equals(mark.Student, StringComparison.OrdinalIgnoreCase))
            ?? (
                students.Where(student => student.Person.IsCalled(mark.Student)).ToArray() is [var only]
                    ? only.Person.Id
                    : null
            );
        var owned = manual.ToLookup(Owner);
        var strangers = owned[null]
            .Select(mark =>
                $"{ManualMarks.FileName} has a mark for \"{mark.Student}\", who is not in this class. "
                + "It was not counted."
            );
        return new(
            assignment,
            [.. students.Select(student => student with { Manual = [.. owned[student.Person.Id]] })],
            manual,
            [.. remarks, .. strangers, .. Undated(assignment, students), .. SharedIds(assignment, students)]
        );
    }

    private static string List(IEnumerable<StudentMarks> students) =>
        string.Join(", ", students.Select(student => student.Person.Id));

    private static IEnumerable<string> Undated(Assignment assignment, IReadOnlyList<StudentMarks> students)
    {
        if (students.Where(student => student.Lateness.IsUnknown).ToArray() is not [_, ..] undated)
        {
            return [];
        }

        return assignment.Deadline?.Due is null
            ? [$"There is no deadline, so no late penalty was taken from {List(undated)}. Give --due."]
            :
            [
                $"No reliable time is known for {List(undated)}, so no late penalty was taken. To date work, grade "
                    + "it with --handed-in, or with Moodle's worksheet as --gradebook.",
            ];
    }

    /// <summary>With anonymous marking, a borrowed id shows only in being used twice.</summary>
    private static IEnumerable<string> SharedIds(Assignment assignment, IReadOnlyList<StudentMarks> students) =>
        from student in students
        where student is { Person.IsAnonymous: true, Attempt.Group.Count: 0 }
        group student by assignment.NumbersOf(student.Attempt!.NumbersOf) into same
        where !same.Key.IsNobody && same.Count() > 1
        select $"{List(same)} typed the same id, and so had the same numbers.";
}
