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
            var markText = row[2];
            var mark = new ManualMark(
                Student: row[0],
                Question: row[1],
                Parse(markText),
                Comment: row[3],
                Version: row[4]
            );
            if (markText == "" && mark.Comment == "")
            {
                continue;
            }

            if (Problem(mark, markText, marks, assignment) is { } problem)
            {
                throw new InvalidDataException($"{path}, row {number}: {problem}. Nothing was changed.");
            }

            marks.Add(mark);
        }

        return marks;
    }

    private static double? Parse(string mark) =>
        double.TryParse(mark.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var points)
            ? points
            : null;

    private static string? Problem(ManualMark mark, string markText, List<ManualMark> earlier, Assignment assignment)
    {
        if (assignment.Questions.FirstOrDefault(each => each.Id == mark.Question) is not { } question)
        {
            var ids = string.Join(", ", assignment.Questions.Select(each => each.Id));
            return $"there is no question \"{mark.Question}\". The questions are {ids}";
        }

        // Extra credit that is worth more than the whole assignment is a slip of the keys.
        var most = question.Points + assignment.Possible;
        if (markText != "" && !(mark.Points >= 0 && mark.Points <= most))
        {
            return $"the mark \"{markText}\" must be a number from 0 to {StoredFormat.Number(question.Points)}, "
                + $"or up to {StoredFormat.Number(most)} with extra credit";
        }

        var isRepeated = earlier.Exists(other =>
            other.Question == mark.Question && other.Student.Equals(mark.Student, StringComparison.OrdinalIgnoreCase)
        );
        return isRepeated ? $"{mark.Student} has a second row for {mark.Question}. Keep one" : null;
    }
}
