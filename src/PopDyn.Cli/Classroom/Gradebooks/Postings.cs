using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.People;

namespace PopDyn.Cli.Classroom.Gradebooks;

/// <summary>A grade for one row of a gradebook, on that gradebook's scale.</summary>
internal sealed record Posting(string[] Row, double Grade);

/// <summary>
/// The cells of a gradebook that an import may change. Every other row is left out of the file: the gradebook may have
/// changed since it was exported, and in Canvas an empty cell clears a grade.
/// </summary>
internal sealed record Postings(IReadOnlyList<Posting> Rows, IReadOnlyList<string> Remarks)
{
    /// <summary>Whose total goes into a gradebook at all.</summary>
    public static bool IsDue(StudentMarks student, bool zeroMissing) =>
        student.HasMarks || (zeroMissing && !student.IsInDoubt);

    /// <param name="sheet">The marks.</param>
    /// <param name="gradebook">As the instructor downloaded it.</param>
    /// <param name="column">The assignment's place in its rows, or -1 for a new column.</param>
    /// <param name="onScale">Turns a total into a grade.</param>
    /// <param name="zeroMissing">Whether missing work gets 0, where its cell is empty.</param>
    /// <param name="file">The name of the file that will be imported.</param>
    public static Postings Of(
        MarkSheet sheet,
        Roster gradebook,
        int column,
        Func<double, double> onScale,
        bool zeroMissing,
        string file
    )
    {
        var links = RecordLinkage.Link([.. sheet.Students.Select(student => student.Person)], gradebook.People);
        var rows = new List<Posting>();
        var unlisted = new List<string>();
        var kept = new List<string>();
        var lowered = new List<string>();
        foreach (var (student, link) in sheet.Students.Zip(links).Where(each => IsDue(each.First, zeroMissing)))
        {
            var id = student.Person.Id;
            if (link < 0)
            {
                unlisted.Add(id);
                continue;
            }

            var row = gradebook.People[link].Row.Cells;
            var cell = column < 0 || row[column] == "-" ? "" : row[column];
            var score = CanvasExport.Score(cell);
            var grade = Math.Round(onScale(student.Total), 2, MidpointRounding.AwayFromZero);

            // A word such as EX is the instructor's ruling, and a 0 for a file that could not be marked is no finding.
            var isFinding = student.HasHandMarks || student.Attempt is { IsEmpty: false };
            if (cell != "" && (score is null || !isFinding))
            {
                kept.AddRange(student.HasMarks ? [$"{id} ({cell})"] : []);
                continue;
            }

            rows.Add(new(row, grade));
            if (grade < score)
            {
                lowered.Add($"{id} (from {cell} to {StoredFormat.Number(grade)})");
            }
        }

        (List<string> Ids, string Sentence)[] remarks =
        [
            (unlisted, $"{file} leaves out {string.Join(", ", unlisted)}: no one row of the gradebook is theirs."),
            (kept, $"{file} leaves these as your gradebook has them, though work came: {string.Join(", ", kept)}."),
            (lowered, $"{file} lowers what your gradebook has for {string.Join(", ", lowered)}."),
        ];
        return new(rows, [.. remarks.Where(remark => remark.Ids.Count > 0).Select(remark => remark.Sentence)]);
    }
}
