using PopDyn.Cli.Classroom.Gradebooks;
using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.Pages;
using PopDyn.Reporting;

namespace PopDyn.Cli.Classroom;

/// <summary>What popdyn grade prints when it has finished.</summary>
internal static class GradeSummary
{
    /// <summary>
    /// More first marks than this are counted, not listed: a whole class would hide the real changes.
    /// </summary>
    private const int MostFirstMarksListed = 10;

    public static void Write(GradingOutcome outcome, string folder, TextWriter output, TextWriter error)
    {
        foreach (var line in ForAttention(outcome.Sheet))
        {
            error.WriteLine(Printable(line));
        }

        foreach (var line in Results(outcome, folder).Concat(Changes(outcome.Sheet, folder)))
        {
            output.WriteLine(Printable(line));
        }
    }

    /// <summary>A file's name may hold a terminal's control codes.</summary>
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private static IEnumerable<string> ForAttention(MarkSheet sheet) =>
        [
            .. sheet.Students.SelectMany(student => student.Notes, (student, note) => $"{student.Person.Id}: {note}"),
            .. sheet.Missing.Count == 0
                ? []
                : new[]
                {
                    $"Nothing handed in: {string.Join(", ", sheet.Missing.Select(student => student.Person.Id))}.",
                },
            .. sheet.Remarks,
        ];

    private static IEnumerable<string> Results(GradingOutcome outcome, string folder)
    {
        var sheet = outcome.Sheet;
        var average = Math.Round(sheet.HandedIn.Select(student => student.Total).DefaultIfEmpty().Average(), 1);
        var possible = StoredFormat.Number(sheet.Assignment.Possible);
        var mean = sheet.HandedIn.Count == 0 ? "" : $" The mean is {StoredFormat.Number(average)} of {possible}.";
        var runs =
            outcome.Runs > sheet.HandedIn.Count ? $"for which {outcome.Runs} attempts" : $"of which {outcome.Runs}";
        yield return $"Marked {Words.Count(sheet.HandedIn.Count, "submission")}, {runs} had to be run.{mean}";
        if (sheet.Assignment.Deadline?.Describe() is { Length: > 0 } deadline)
        {
            yield return deadline;
        }

        yield return $"Grades: {Path.Combine(folder, GradeTable.OwnName)}, with canvas.csv and moodle.csv beside it.";
        yield return outcome.Filled.Count == 0
            ? "Before you import either, give your export or worksheet as --gradebook. Without it they cannot follow "
                + "its column and points, or spare an excused student."
            : $"To import: {Words.List(outcome.Filled)}.";
        yield return $"Report: {Path.Combine(folder, "report.html")}";
        if (sheet.Unmarked > 0)
        {
            yield return "The totals are not final. "
                + $"Still to mark: {Words.Count(sheet.Unmarked, "written answer")}, in "
                + Path.Combine(folder, MarkingPage.FileName);
        }
    }

    private static IEnumerable<string> Changes(MarkSheet sheet, string folder)
    {
        if (sheet.Changes.Count == 0)
        {
            return ["No total has changed."];
        }

        var first = sheet.Changes.Where(change => change.Before is null).ToArray();
        var counted = first.Length > MostFirstMarksListed ? first : [];
        return
        [
            $"Totals that changed, also in {Path.Combine(folder, GradesFolder.ChangesName)}:",
            .. counted.Length == 0 ? [] : new[] { $"  {counted.Length} students have their first marks." },
            .. sheet.Changes.Except(counted).Select(change => $"  {change.Student}: {change.Describe()}"),
        ];
    }
}
