using System.Globalization;
using System.Text.RegularExpressions;

namespace PopDyn.Cli.Classroom.People;

/// <summary>
/// The layout of Moodle's offline grading worksheet. Its headings are in the site's language, so its columns are known
/// by their order: identifier, name and other ids (unless marking is anonymous), status, group and marker (if used),
/// grade, maximum or scale, workflow (if used), whether the grade can change, time of submission, online text (if
/// used), time of grading, and feedback.
/// </summary>
/// <param name="Grade">The column to fill in.</param>
/// <param name="Submitted">The column of the times of submission, or -1.</param>
/// <param name="Graded">The column of the times of grading, which Moodle's import needs.</param>
/// <param name="Maximum">Null if the assignment is graded on a scale of words.</param>
internal sealed partial record MoodleWorksheet(int Grade, int Submitted, int Graded, double? Maximum)
{
    /// <summary>The identifier, the status and the grade are in every worksheet.</summary>
    private const int FirstGradeColumn = 2;

    /// <summary>Whether it has no names.</summary>
    public bool IsAnonymous { get; private init; }

    /// <summary>The columns that could name a student's group.</summary>
    public IReadOnlyList<int> GroupColumns { get; private init; } = [];

    /// <summary>Null for any other table.</summary>
    public static MoodleWorksheet? Of(TextTable table)
    {
        string[][] rows = [.. table.Rows.Skip(1).Select(row => row.Cells).Where(cells => cells[0] != "")];
        if (rows.Length == 0 || !rows.All(cells => Participant(cells[0]) != ""))
        {
            return null;
        }

        var headings = table.Rows[0].Cells;
        var sheet = ByEnglishHeadings(headings, rows[0]) ?? ByOrder(rows);
        if (sheet is null)
        {
            return null;
        }

        var status = Array.FindIndex(headings, heading => StatusHeading().IsMatch(heading));
        var isAnonymous = status == 1 || sheet.Grade == FirstGradeColumn || IsNoName(rows, column: 1);
        var group = TextTable.Column(headings, "group");
        var first = Math.Max(status < 0 ? sheet.Grade - 2 : status + 1, FirstGradeColumn);
        return sheet with
        {
            IsAnonymous = isAnonymous,
            GroupColumns = group >= 0 ? [group] : [.. Enumerable.Range(first, Math.Max(0, sheet.Grade - first))],
        };
    }

    /// <summary>The number in "Participant 123", whatever the site's language.</summary>
    public static string Participant(string cell) =>
        cell.Length > 0 && !char.IsAsciiDigit(cell[0]) ? cell[cell.AsSpan().TrimEnd("0123456789").Length..] : "";

    public static double? Number(string cell) =>
        PlainNumber().IsMatch(cell) ? double.Parse(cell.Replace(',', '.'), CultureInfo.InvariantCulture) : null;

    public DateTime? HandedIn(string[] row) => Submitted < 0 ? null : MoodleTime.Parse(row[Submitted]);

    /// <summary>The status ends with the date of an extension, if one was granted in Moodle.</summary>
    public DateTime? Extension(string[] row) =>
        row[1..Grade]
            .Select(cell => cell.Split(" - "))
            .Where(parts => parts.Length > 1)
            .Select(parts => MoodleTime.Parse(parts[^1]))
            .FirstOrDefault(time => time is not null);

    private static MoodleWorksheet? ByEnglishHeadings(string[] headings, string[] row)
    {
        var grade = Array.IndexOf(headings, "Grade");
        if (headings[0] != "Identifier" || grade < 1)
        {
            return null;
        }

        var graded = Array.IndexOf(headings, "Last modified (grade)");
        var hasScale = headings.ElementAtOrDefault(grade + 1) == "Scale";
        return new(
            grade,
            Array.IndexOf(headings, "Last modified (submission)"),
            graded < 0 ? headings.Length - 1 : graded,
            hasScale ? null : Number(row.ElementAtOrDefault(grade + 1) ?? "")
        );
    }

    private static MoodleWorksheet? ByOrder(string[][] rows)
    {
        var times = Enumerable
            .Range(0, rows[0].Length)
            .Where(column => rows.All(cells => cells[column] == "-" || TimeLike().IsMatch(cells[column])));
        if (times.ToArray() is not [.., >= FirstGradeColumn + 3 and var submitted, var graded])
        {
            return null;
        }

        double? SameNumber(int column) =>
            rows.All(cells => cells[column] == rows[0][column]) ? Number(rows[0][column]) : null;
        var maximum = submitted - 2;

        // The state of a marking workflow may stand after the maximum. A scale lists the grade that stands before it.
        var isScale = rows[0][maximum].Split(' ').Contains(rows[0][maximum - 1]);
        if (SameNumber(maximum) is null && SameNumber(maximum - 1) is not null && !isScale)
        {
            maximum--;
        }

        return new(maximum - 1, submitted, graded, SameNumber(maximum));
    }

    /// <summary>Two students may share a name, but most of a class shares only a status.</summary>
    private static bool IsNoName(string[][] rows, int column) =>
        rows.CountBy(cells => cells[column]).Max(same => same.Value) > Math.Max(2, rows.Length / 3);

    [GeneratedRegex(@"^[0-9]{1,5}([.,][0-9]{1,5})?\z")]
    private static partial Regex PlainNumber();

    [GeneratedRegex("^(?=.{0,80}$)(?=.*[0-9]{4}).*[0-9] ?[:.h] ?[0-9]{2}")]
    private static partial Regex TimeLike();

    [GeneratedRegex("^(Stat(us|ut|o)|Estado)$")]
    private static partial Regex StatusHeading();
}
