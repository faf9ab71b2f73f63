using PopDyn.Cli.Classroom.People;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>The marks as tables: our own, and those that Canvas and Moodle import.</summary>
internal static class Gradebooks
{
    /// <summary>Points such as 0.1 do not add up exactly.</summary>
    private const double RoundingOfPoints = 1e-9;

    private static readonly string[] CanvasColumns = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"];

    public static string Grades(MarkSheet sheet) =>
        TextTable.Write(
            ["student", "total", "possible", .. sheet.Assignment.Questions.Select(question => question.Id)],
            sheet.Students.Select(student =>
                (string[])
                    [
                        student.Person.Id,
                        StoredFormat.Number(student.Total),
                        StoredFormat.Number(sheet.Assignment.Possible),
                        .. sheet.Assignment.Questions.Select(question =>
                            student.Points(question) is { } points ? StoredFormat.Number(points) : ""
                        ),
                    ]
            )
        );

    /// <summary>With an export to go by, its own students, and its column for this assignment if it has one.</summary>
    public static string Canvas(MarkSheet sheet, Roster? export)
    {
        var name = sheet.Assignment.Name;
        var column = export?.Headings.FirstOrDefault(heading =>
            heading.StartsWith(name + " (", StringComparison.OrdinalIgnoreCase)
        )
            ?? name;
        var rows = export is null
            ? sheet.Students.Select(student =>
                (string[])
                    [
                        student.Person.Name,
                        student.Person.CanvasId,
                        "",
                        student.Person.Id,
                        "",
                        StoredFormat.Number(student.Total),
                    ]
            )
            : Pair(sheet, export)
                .Select(pair =>
                    (string[])
                        [
                            .. CanvasColumns.Select(heading =>
                                pair.Listed.Row.ElementAtOrDefault(Array.IndexOf(export.Headings, heading)) ?? ""
                            ),
                            StoredFormat.Number(pair.Student.Total),
                        ]
                );
        return TextTable.Write(
            [.. CanvasColumns, column],
            rows.Prepend(["Points Possible", "", "", "", "", StoredFormat.Number(sheet.Assignment.Possible)])
        );
    }

    /// <summary>The instructor's worksheet filled in; without one, the same columns in English.</summary>
    public static string Moodle(MarkSheet sheet, Roster? worksheet) =>
        worksheet is null
            ? TextTable.Write(
                ["Identifier", "Full name", "Roster id", "Email address", "Grade", "Last modified (grade)"],
                sheet.Students.Select(student =>
                    (string[])
                        [
                            student.Person.Participant == "" ? "" : $"Participant {student.Person.Participant}",
                            student.Person.Name,
                            student.Person.Id,
                            student.Person.Email,
                            StoredFormat.Number(student.Total),
                            "-",
                        ]
                )
            )
            : TextTable.Write(
                worksheet.Headings,
                Pair(sheet, worksheet)
                    .Select(pair =>
                        MoodleWorksheet.Fill(
                            worksheet.Headings,
                            pair.Listed.Row,
                            pair.Student.Total,
                            sheet.Assignment.Possible
                        )
                    )
            );

    /// <summary>What an instructor should know before importing into this gradebook.</summary>
    public static IEnumerable<string> Remarks(MarkSheet sheet, Roster gradebook)
    {
        var file = gradebook.IsMoodle ? "moodle.csv" : "canvas.csv";
        var absent = sheet
            .Students.Except(Pair(sheet, gradebook).Select(pair => pair.Student))
            .Select(student => student.Person.Id)
            .ToArray();
        if (absent.Length > 0)
        {
            yield return $"{file} leaves out {string.Join(", ", absent)}: no one row of the gradebook is theirs.";
        }

        if (
            gradebook.IsMoodle
            && MoodleWorksheet.Maximum(gradebook.Headings, gradebook.People[0].Row) is { } most
            && Math.Abs(most - sheet.Assignment.Possible) > RoundingOfPoints
        )
        {
            yield return $"The worksheet's maximum grade is {StoredFormat.Number(most)}, "
                + $"so {file} is scaled from {StoredFormat.Number(sheet.Assignment.Possible)} points to that.";
        }
    }

    private static IEnumerable<(Person Listed, StudentMarks Student)> Pair(MarkSheet sheet, Roster gradebook)
    {
        Person? RowOf(Person person) =>
            person
                .Ids.Append(person.Name)
                .Select(label => gradebook.Match(label, person.CanvasId, person.Participant, isWhole: true))
                .FirstOrDefault(found => found.Count == 1)
                ?[0];
        return sheet
            .Students.GroupBy(student => RowOf(student.Person))
            .Where(claims => claims.Key is not null && claims.Count() == 1)
            .Select(claims => (claims.Key!, claims.First()));
    }
}
