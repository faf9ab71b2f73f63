using System.Globalization;
using PopDyn.Cli.Classroom.People;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>A total that is not what it was, or that now stands for other work.</summary>
/// <param name="Student">An id.</param>
/// <param name="Before">Null if they had no marks.</param>
/// <param name="After">Null if they have none now.</param>
/// <param name="Why">In sentences.</param>
internal sealed record TotalChange(string Student, double? Before, double? After, string Why)
{
    public string Describe()
    {
        static string Show(double? total) => total is { } points ? StoredFormat.Number(points) : "none";
        return Show(Before) == Show(After)
            ? $"Still {Show(After)}. {Why}"
            : $"{((After ?? 0) < Before ? "Lowered from" : "From")} {Show(Before)} to {Show(After)}. {Why}";
    }
}

/// <summary>A student's total as it was last published, with enough to tell later why it has changed.</summary>
/// <param name="Total">After the penalty.</param>
/// <param name="Attempt">The number of the one that counted, or 0.</param>
/// <param name="Points">By question.</param>
internal sealed record Standing(double Total, int Attempt, IReadOnlyDictionary<string, double> Points)
{
    public double Penalty { get; init; }

    /// <summary>The questions that the instructor marked.</summary>
    public IReadOnlyList<string> ByHand { get; init; } = [];

    /// <summary>Of those who have marks.</summary>
    public static Dictionary<string, Standing> AllOf(MarkSheet sheet) =>
        sheet.Students.Where(student => student.HasMarks).ToDictionary(student => student.Person.Id, Of);

    /// <summary>Format 1 kept its totals only in grades.csv, and one attempt for each student.</summary>
    public static Dictionary<string, Standing> InTable(TextTable grades, Func<string, bool> handedIn)
    {
        static double Read(string cell) =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out var points) ? points : 0;
        var headings = grades.Rows[0].Cells;
        return grades
            .Rows.Skip(1)
            .Select(row => row.Cells)
            .Where(cells => handedIn(cells[0]) || Read(cells[1]) > 0)
            .ToDictionary(
                cells => cells[0],
                cells => new Standing(
                    Read(cells[1]),
                    handedIn(cells[0]) ? 1 : 0,
                    headings.Zip(cells).Skip(3).ToDictionary(cell => cell.First, cell => Read(cell.Second))
                )
            );
    }

    public static IEnumerable<TotalChange> Changes(IReadOnlyDictionary<string, Standing> before, MarkSheet sheet)
    {
        var after = AllOf(sheet);
        foreach (var student in sheet.Students.Where(student => after.ContainsKey(student.Person.Id)))
        {
            var was = before.GetValueOrDefault(student.Person.Id);
            var now = after[student.Person.Id];
            if (was is null || was.Attempt != now.Attempt || Differ(was.Total, now.Total))
            {
                yield return new(
                    student.Person.Id,
                    was?.Total,
                    now.Total,
                    string.Join(' ', Reasons(was, now, student))
                );
            }
        }

        foreach (var (id, was) in before.Where(each => !after.ContainsKey(each.Key)))
        {
            var flags = sheet
                .Students.Where(student => student.Person.Id == id)
                .SelectMany(student => student.History.Flags);
            yield return new(
                id,
                was.Total,
                null,
                flags.FirstOrDefault("No work or hand mark of theirs is on record now.")
            );
        }
    }

    private static Standing Of(StudentMarks student)
    {
        var questions = student.Assignment.Questions;
        return new(
            student.Total,
            student.History.Counted?.Number ?? 0,
            questions.ToDictionary(question => question.Id, question => student.Points(question) ?? 0)
        )
        {
            Penalty = student.Penalty,
            ByHand = [.. student.Manual.Where(mark => mark.Points is not null).Select(mark => mark.Question)],
        };
    }

    private static bool Differ(double one, double other) => StoredFormat.Number(one) != StoredFormat.Number(other);

    private static string Went(double from, double to) =>
        $"went from {StoredFormat.Number(from)} to {StoredFormat.Number(to)}";

    private static IEnumerable<string> Reasons(Standing? was, Standing now, StudentMarks student)
    {
        var isOtherWork = (was?.Attempt ?? 0) != now.Attempt;
        if (isOtherWork)
        {
            yield return student.History.Counted is { } counted
                ? $"Now {counted.Describe()} counts."
                : "No attempt counts now.";
        }

        foreach (var (question, points) in now.Points)
        {
            var old = was?.Points.GetValueOrDefault(question) ?? 0;
            var cause =
                now.ByHand.Contains(question) ? ", by your mark"
                : was?.ByHand.Contains(question) == true ? $", as your mark has left {ManualMarks.FileName}"
                : isOtherWork ? ""
                : ", as the same work was marked afresh";
            if (Differ(old, points) && (was is not null || cause != ""))
            {
                yield return $"{question} {Went(old, points)}{cause}.";
            }
        }

        foreach (var question in was?.Points.Keys.Except(now.Points.Keys) ?? [])
        {
            yield return $"{question} has left the assignment.";
        }

        if (Differ(was?.Penalty ?? 0, now.Penalty))
        {
            yield return $"The late penalty {Went(was?.Penalty ?? 0, now.Penalty)}.";
        }
    }
}
