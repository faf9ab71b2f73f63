using PopDyn.Cli.Classroom.People;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>
/// One student's marks: the grader's result, if they handed anything in, under the instructor's own marks.
/// </summary>
internal sealed record StudentMarks(
    Person Person,
    StudentResult? Result,
    IReadOnlyList<ManualMark> Manual,
    Assignment Assignment
)
{
    public double Total => Assignment.Questions.Sum(question => Points(question) ?? 0);

    public int Unmarked => Assignment.Questions.Count(question => Points(question) is null);

    public string FeedbackFile => $"feedback/{Names.FileName(Person.Id)}.html";

    /// <summary>All that the instructor should look at.</summary>
    public IEnumerable<string> Notes =>
        [
            .. Result?.Notes ?? [],
            .. Assignment
                .Exercises.Where(exercise =>
                    Judgement(exercise).Flag is not null && ManualFor(exercise)?.Points is null
                )
                .Select(exercise => $"{exercise.Id}: {Judgement(exercise).Flag}"),
            .. Manual
                .Where(mark =>
                    mark.Version != ""
                    && Result?.Written.GetValueOrDefault(mark.Question) is { } now
                    && now.Version != mark.Version
                )
                .Select(mark =>
                    $"{mark.Question}: The answer has changed since you marked it. Your mark still stands."
                ),
        ];

    public ManualMark? ManualFor(Question question) => Manual.FirstOrDefault(mark => mark.Question == question.Id);

    public Judgement Judgement(Question exercise) =>
        Result?.Exercises.GetValueOrDefault(exercise.Id) ?? new(AnswerStatus.NotAnswered, "");

    /// <summary>
    /// Whether there is something for the instructor to read. A task's work may be anywhere in the notebook.
    /// </summary>
    public bool HasWritten(Question question) =>
        Result is { File: not null }
        && (question.Cell is null || Result.Written.GetValueOrDefault(question.Id) is { IsBlank: false });

    /// <summary>Null while a written answer waits to be marked.</summary>
    public double? Points(Question question)
    {
        if (ManualFor(question)?.Points is { } given)
        {
            return given;
        }

        if (question.IsWritten)
        {
            return HasWritten(question) ? null : 0;
        }

        return Judgement(question).Outcome == AnswerStatus.Right ? question.Points : 0;
    }
}

/// <summary>The whole class's marks, from which every file for people is written.</summary>
/// <param name="Assignment">What was set.</param>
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
    public IReadOnlyList<StudentMarks> HandedIn => [.. Students.Where(student => student.Result is not null)];

    public IReadOnlyList<StudentMarks> Missing => [.. Students.Where(student => student.Result is null)];

    public int Unmarked => Students.Sum(student => student.Unmarked);

    public static MarkSheet Of(
        Assignment assignment,
        IReadOnlyList<(Person Person, StudentResult? Result)> people,
        IReadOnlyList<ManualMark> manual,
        IEnumerable<string> remarks
    )
    {
        var ids = people.Select(each => each.Person.Id).ToArray();
        string? Owner(ManualMark mark)
        {
            if (ids.FirstOrDefault(id => id.Equals(mark.Student, StringComparison.OrdinalIgnoreCase)) is { } exact)
            {
                return exact;
            }

            // A spreadsheet drops the zeros from the front of 00123.
            return Array.FindAll(ids, id => id.TrimStart('0') == mark.Student) is [var only] ? only : null;
        }

        var owned = manual.ToLookup(Owner);
        return new(
            assignment,
            [
                .. people.Select(each => new StudentMarks(
                    each.Person,
                    each.Result,
                    [.. owned[each.Person.Id]],
                    assignment
                )),
            ],
            manual,
            [
                .. remarks,
                .. owned[null]
                    .Select(mark =>
                        $"{ManualMarks.FileName} has a mark for \"{mark.Student}\", who is not in this class. "
                        + "It was not counted."
                    ),
            ]
        );
    }
}
