using System.Globalization;
using PopDyn.Cli.Classroom.People;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>
/// A row of marks.csv: a mark or a comment from the instructor, for a written answer or in place of a check's verdict.
/// </summary>
/// <param name="Student">An id, as in grades.csv.</param>
/// <param name="Question">An id, as in grades.csv.</param>
/// <param name="Points">Null if only a comment is given.</param>
/// <param name="Comment">For the student.</param>
/// <param name="Version">Which written answer was marked, if that is known.</param>
internal sealed record ManualMark(string Student, string Question, double? Points, string Comment, string Version)
{
    public string[] Row =>
        [Student, Question, Points is { } points ? StoredFormat.Number(points) : "", Comment, Version];
}

/// <summary>Reads marks.csv, which belongs to the instructor: the grader starts it and never writes it again.</summary>
internal static class ManualMarks
{
    public const string FileName = "marks.csv";

    public static IReadOnlyList<string> Headings { get; } = ["student", "question", "mark", "comment", "version"];

    public static IReadOnlyList<ManualMark> Read(string path, Assignment assignment)
    {
        if (!File.Exists(path) || TextTable.Read(path).Rows is not [var top, ..] rows)
        {
            return [];
        }

        var columns = Headings.Select(heading => TextTable.Column(top.Cells, heading)).ToArray();
        if (columns.Take(3).Contains(-1))
        {
            throw new InvalidDataException($"{path} must begin with the headings {string.Join(',', Headings)}.");
        }

        var marks = new List<ManualMark>();
        foreach (var (number, cells) in rows.Skip(1))
        {
            var row = columns.Select(column => column < 0 ? "" : cells[column]).ToArray();
            var (student, id, text) = (row[0], row[1], row[2]);
            var question = assignment.Questions.FirstOrDefault(each => each.Id == id);
            var points = double.TryParse(
                text.Replace(',', '.'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var value
            )
                ? value
                : (double?)null;
            var problem =
                text + row[3] == "" ? null
                : question is null
                    ? $"there is no question \"{id}\". The questions are "
                        + $"{string.Join(", ", assignment.Questions.Select(each => each.Id))}"
                : text != "" && !(points >= 0 && points <= question.Points)
                    ? $"the mark \"{text}\" must be a number from 0 to {StoredFormat.Number(question.Points)}"
                : marks.Exists(mark =>
                    mark.Question == id && mark.Student.Equals(student, StringComparison.OrdinalIgnoreCase)
                )
                    ? $"{student} has a second row for {id}. Keep one"
                : null;
            marks.AddRange(
                problem is not null
                    ? throw new InvalidDataException($"{path}, row {number}: {problem}. Nothing was changed.")
                : text + row[3] == "" ? []
                : [new(student, id, points, row[3], row[4])]
            );
        }

        return marks;
    }
}
