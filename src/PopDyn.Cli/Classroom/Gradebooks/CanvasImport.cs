using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom.Gradebooks;

/// <summary>canvas.csv: one column of a Canvas gradebook.</summary>
internal static class CanvasImport
{
    public const string FileName = "canvas.csv";

    /// <summary>What --column takes to make a new assignment in Canvas.</summary>
    public const string NewColumn = "new";

    private const int MostColumnsNamed = 30;

    private static readonly string[] StudentHeadings = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"];

    /// <summary>The number of the column that the instructor means, or <see cref="NewColumn"/>.</summary>
    public static string ColumnCalled(string text, CanvasExport export)
    {
        if (text.Equals(NewColumn, StringComparison.OrdinalIgnoreCase))
        {
            return NewColumn;
        }

        var found = FirstOf(
            export,
            column => column.Number == text || column.Heading.Equals(text, StringComparison.OrdinalIgnoreCase),
            column => Names.Key(column.Title) == Names.Key(text),
            column => HasWordsOf(column, text)
        );
        return found is [var only]
            ? only.Number
            : throw new UsageException(
                $"--column \"{text}\" fits {(found.Length == 0 ? "none" : "several")} of the export's assignments. "
                    + Choices(found.Length == 0 ? export.Assignments : found)
            );
    }

    /// <param name="sheet">The marks.</param>
    /// <param name="gradebook">Without one, the column is a new assignment's.</param>
    /// <param name="chosen">As <see cref="ColumnCalled"/> gave it.</param>
    /// <param name="zeroMissing">Whether missing work gets 0.</param>
    public static GradeTable Of(MarkSheet sheet, Roster? gradebook, string? chosen, bool zeroMissing)
    {
        var assignment = sheet.Assignment;
        if (gradebook?.Canvas is not { } export)
        {
            var listed = sheet
                .Students.Where(student => Postings.IsDue(student, zeroMissing))
                .Select(student =>
                    Row([student.Person.Name, student.Person.CanvasId, "", student.Person.Id, ""], student.Total)
                );
            return Table(assignment.Name, assignment.Possible, listed, []);
        }

        var found = Candidates(sheet, gradebook, chosen);
        if (found.Length > 1 || (found.Length == 0 && chosen != NewColumn && export.Assignments.Count > 0))
        {
            var question =
                $"{FileName} has no grades yet, as it is unclear which assignment in Canvas this is. "
                + Choices(found.Length == 0 ? export.Assignments : found);
            return new(FileName, TextTable.Write(StudentHeadings, []), [question]);
        }

        var column = found.SingleOrDefault();
        var points = column is null ? assignment.Possible : column.PointsPossible;
        var scale = points > 0 && assignment.Possible > 0 ? points.Value / assignment.Possible : 1;
        var postings = Postings.Of(
            sheet,
            gradebook,
            column?.Index ?? -1,
            total => total * scale,
            zeroMissing,
            FileName
        );
        string[] Student(string[] cells) =>
            [
                string.Join(", ", cells[..export.IdColumn]),
                .. StudentHeadings[1..]
                    .Select(heading => cells.ElementAtOrDefault(Array.IndexOf(gradebook.Headings, heading)) ?? ""),
            ];
        return Table(
            column?.Heading ?? assignment.Name,
            points,
            postings.Rows.Select(posting => Row(Student(posting.Row), posting.Grade)),
            [.. Remarks(assignment, column), .. postings.Remarks]
        );
    }

    /// <summary>The column to remember. Once it has our grades in it, it could not be guessed again.</summary>
    public static string? ColumnFor(MarkSheet sheet, Roster? gradebook, string? chosen) =>
        gradebook?.Canvas is not null && Candidates(sheet, gradebook, chosen) is [var only] ? only.Number : chosen;

    /// <summary>A title that only resembles ours is not enough where the class has its grades already.</summary>
    private static CanvasColumn[] Candidates(MarkSheet sheet, Roster gradebook, string? chosen)
    {
        var assignment = sheet.Assignment;
        var sure = FirstOf(
            gradebook.Canvas!,
            column => column.Number == chosen,
            column => Names.Key(column.Title) == Names.Key(assignment.Name)
        );
        if (sure.Length > 0 || chosen == NewColumn)
        {
            return sure;
        }

        var alike = FirstOf(gradebook.Canvas!, column =>
            HasWordsOf(column, assignment.Name) || HasWordsOf(column, assignment.Title)
        );
        var links = RecordLinkage.Link([.. sheet.HandedIn.Select(student => student.Person)], gradebook.People);
        Person[] handedIn = [.. links.Where(link => link >= 0).Select(link => gradebook.People[link])];
        return alike is [var only] && MostHaveGrades(gradebook.People, only) && MostHaveGrades(handedIn, only)
            ? []
            : alike;
    }

    private static bool MostHaveGrades(IReadOnlyList<Person> people, CanvasColumn column) =>
        2 * people.Count(person => CanvasExport.Score(person.Row.Cells[column.Index]) is not null) > people.Count;

    private static CanvasColumn[] FirstOf(CanvasExport export, params Func<CanvasColumn, bool>[] rules) =>
        rules.Select(rule => export.Assignments.Where(rule).ToArray()).FirstOrDefault(found => found.Length > 0) ?? [];

    private static bool HasWordsOf(CanvasColumn column, string name) =>
        Names.Parts(name) is [_, ..] words && Names.Parts(column.Title).AsSpan().IndexOf(words) >= 0;

    private static string Choices(IReadOnlyList<CanvasColumn> columns) =>
        $"Give --column the number in brackets, or \"{NewColumn}\" to add one: "
        + string.Join("; ", columns.Take(MostColumnsNamed).Select(column => column.Heading))
        + (columns.Count > MostColumnsNamed ? "; …" : ".");

    private static IEnumerable<string> Remarks(Assignment assignment, CanvasColumn? column)
    {
        if (column is null)
        {
            yield return $"{FileName} adds the assignment \"{assignment.Name}\" to Canvas.";
            yield break;
        }

        if (Names.Key(column.Title) != Names.Key(assignment.Name))
        {
            yield return $"{FileName} fills \"{column.Heading}\". If that is wrong, give --column.";
        }

        var ours = StoredFormat.Number(assignment.Possible);
        if (column.PointsPossible is not (> 0 and var theirs))
        {
            yield return $"\"{column.Heading}\" has no points possible, so {FileName} gives totals out of {ours}.";
        }
        else if (StoredFormat.Number(theirs) != ours)
        {
            yield return $"{FileName} is scaled from {ours} points to Canvas's {StoredFormat.Number(theirs)}.";
        }
    }

    private static string[] Row(string[] student, double grade) => [.. student, StoredFormat.Number(grade)];

    /// <summary>Canvas sets the assignment's points from the second row, so that row repeats its own.</summary>
    private static GradeTable Table(string heading, double? points, IEnumerable<string[]> rows, string[] remarks)
    {
        string[] possible = ["Points Possible", "", "", "", "", points is { } known ? StoredFormat.Number(known) : ""];
        return new(FileName, TextTable.Write([.. StudentHeadings, heading], rows.Prepend(possible)), remarks);
    }
}
