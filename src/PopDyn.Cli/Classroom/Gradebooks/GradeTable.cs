using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.People;

namespace PopDyn.Cli.Classroom.Gradebooks;

/// <summary>A table to write, and what the instructor should know before they import it.</summary>
internal sealed record GradeTable(string FileName, string Text, IReadOnlyList<string> Remarks)
{
    public const string OwnName = "grades.csv";
    public const string PenaltyHeading = "late penalty";

    /// <summary>Every student and every question.</summary>
    public static GradeTable Of(MarkSheet sheet)
    {
        var questions = sheet.Assignment.Questions;
        string[] IfPenalty(string cell) => sheet.Assignment.HasLatePenalty ? [cell] : [];
        string[] Row(StudentMarks student) =>
            [
                student.Person.Id,
                StoredFormat.Number(student.Total),
                StoredFormat.Number(sheet.Assignment.Possible),
                .. questions.Select(question =>
                    student.Points(question) is { } points ? StoredFormat.Number(points) : ""
                ),
                .. IfPenalty(StoredFormat.Number(student.Penalty)),
            ];
        string[] headings =
        [
            "student",
            "total",
            "possible",
            .. questions.Select(question => question.Id),
            .. IfPenalty(PenaltyHeading),
        ];
        return new(OwnName, TextTable.Write(headings, sheet.Students.Select(Row)), []);
    }
}
