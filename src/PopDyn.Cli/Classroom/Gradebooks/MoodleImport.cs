using System.Globalization;
using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;

namespace PopDyn.Cli.Classroom.Gradebooks;

/// <summary>moodle.csv: the instructor's grading worksheet, filled in.</summary>
internal static class MoodleImport
{
    public const string FileName = "moodle.csv";

    public static GradeTable Of(MarkSheet sheet, Roster? gradebook, bool zeroMissing)
    {
        if (gradebook?.Moodle is not { } worksheet)
        {
            return WithoutWorksheet(sheet, zeroMissing);
        }

        // An import would put the worksheet's old feedback in place of any that was written since.
        int[] columns =
        [
            .. Enumerable
                .Range(0, worksheet.Graded + 1)
                .Where(column =>
                    worksheet.Submitted < 0 || column <= worksheet.Submitted || column == worksheet.Graded
                ),
        ];
        var headings = columns.Select(column => gradebook.Headings[column]);
        if (Obstacle(sheet, gradebook, worksheet) is { } obstacle)
        {
            return new(FileName, TextTable.Write(headings, []), [$"{FileName} has no grades. {obstacle}"]);
        }

        var possible = sheet.Assignment.Possible;
        var maximum = worksheet.Maximum!.Value;
        double OnScale(double total) => Math.Min(maximum, possible > 0 ? total * maximum / possible : total);
        var postings = Postings.Of(sheet, gradebook, worksheet.Grade, OnScale, zeroMissing, FileName);
        IEnumerable<string> Filled(Posting posting)
        {
            var grade = posting.Grade.ToString("0.00", CultureInfo.InvariantCulture);
            var hasComma = posting.Row[worksheet.Grade + 1].Contains(',');
            return columns.Select(column =>
                column != worksheet.Grade ? posting.Row[column]
                : hasComma ? grade.Replace('.', ',')
                : grade
            );
        }

        return new(
            FileName,
            TextTable.Write(headings, postings.Rows.Select(Filled)),
            [.. Remarks(sheet, maximum), .. postings.Remarks]
        );
    }

    private static string? Obstacle(MarkSheet sheet, Roster gradebook, MoodleWorksheet worksheet)
    {
        if (worksheet.Maximum is not > 0)
        {
            return "The worksheet has a scale of words, or no maximum grade, and Moodle would skip numbers. Set the "
                + "assignment's grade type to Point and give a new worksheet, "
                + $"or enter grades from {GradeTable.OwnName}.";
        }

        var senders = sheet
            .HandedIn.Select(student => student.Attempt!)
            .Where(attempt => attempt is { File: not null, Group.Count: 0 })
            .Select(attempt => FileLabel.Of(attempt.File!).Sender);
        return IsOfAnotherAssignment(gradebook, senders)
            ? "The worksheet has none of the submissions' participant numbers, so it is another assignment's. "
                + "Give this one's as --gradebook."
            : null;
    }

    /// <summary>Moodle numbers the participants of each assignment afresh.</summary>
    public static bool IsOfAnotherAssignment(Roster worksheet, IEnumerable<Sender> senders)
    {
        var groups = worksheet.People.SelectMany(person => person.Groups).Select(Names.Key).ToHashSet();
        var numbers = senders
            .Where(sender => sender.Participant != "" && !groups.Contains(Names.Key(sender.Label)))
            .Select(sender => sender.Participant)
            .ToHashSet();
        return numbers.Count > 0 && !worksheet.People.Any(person => numbers.Contains(person.Participant));
    }

    private static IEnumerable<string> Remarks(MarkSheet sheet, double maximum)
    {
        var ours = StoredFormat.Number(sheet.Assignment.Possible);
        if (StoredFormat.Number(maximum) != ours)
        {
            yield return $"The worksheet's maximum grade is {StoredFormat.Number(maximum)}, "
                + $"so {FileName} is scaled from {ours} points to that.";
        }

        var above = sheet.Students.Where(student => Math.Round(student.Total - sheet.Assignment.Possible, 4) > 0);
        if (string.Join(", ", above.Select(student => student.Person.Id)) is not "" and var ids)
        {
            yield return $"Moodle takes no grade above the maximum, so {FileName} gives just that to {ids}.";
        }
    }

    private static GradeTable WithoutWorksheet(MarkSheet sheet, bool zeroMissing)
    {
        static string[] Row(StudentMarks student) =>
            [
                student.Person.Participant == "" ? "" : $"Participant {student.Person.Participant}",
                student.Person.Name,
                student.Person.Id,
                student.Person.Email,
                StoredFormat.Number(student.Total),
                "-",
            ];
        var text = TextTable.Write(
            ["Identifier", "Full name", "Roster id", "Email address", "Grade", "Last modified (grade)"],
            sheet.Students.Where(student => Postings.IsDue(student, zeroMissing)).Select(Row)
        );
        return new(FileName, text, []);
    }
}
