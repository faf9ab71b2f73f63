using System.Globalization;
using System.Text.RegularExpressions;

namespace PopDyn.Cli.Classroom.People;

/// <summary>
/// Moodle's offline grading worksheet. Its headings are in the site's language, so its columns are known by their
/// places.
/// </summary>
internal static partial class MoodleWorksheet
{
    /// <summary>
    /// The grade stands just before the maximum grade, which is the last cell written like 100.00. Returns -1 for any
    /// other table.
    /// </summary>
    public static int GradeColumn(string[] headings, string[] row) =>
        headings is ["Identifier", ..] && Array.IndexOf(headings, "Grade") is > 0 and var headed ? headed
        : Array.FindLastIndex(row, Grade().IsMatch) is > 3 and var maximum && maximum < row.Length - 3 ? maximum - 1
        : -1;

    /// <summary>A student's row with the grade filled in, as a share of the maximum that is set in Moodle.</summary>
    public static string[] Fill(string[] headings, string[] row, double total, double possible)
    {
        var column = GradeColumn(headings, row);
        var maximum = row.ElementAtOrDefault(column + 1) ?? "";
        var grade = Maximum(headings, row) is { } most && possible > 0 ? total / possible * most : total;
        return
        [
            .. row.Select(
                (cell, i) =>
                    i == column
                        ? grade
                            .ToString("0.00", CultureInfo.InvariantCulture)
                            .Replace('.', maximum.Contains(',') ? ',' : '.')
                        : cell
            ),
        ];
    }

    public static double? Maximum(string[] headings, string[] row) =>
        double.TryParse(
            row.ElementAtOrDefault(GradeColumn(headings, row) + 1)?.Replace(',', '.'),
            CultureInfo.InvariantCulture,
            out var most
        )
            ? most
            : null;

    [GeneratedRegex(@"^[0-9]{1,5}[.,][0-9]{1,5}\z")]
    private static partial Regex Grade();
}
