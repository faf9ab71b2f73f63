using System.Globalization;
using System.Text.RegularExpressions;

namespace PopDyn.Cli.Classroom.People;

/// <summary>An assignment's column in a Canvas gradebook, headed by its title and its number in brackets.</summary>
internal sealed record CanvasColumn(int Index, string Heading, string Title, string Number, double? PointsPossible);

/// <summary>The layout of a gradebook that was exported from Canvas.</summary>
internal sealed partial record CanvasExport(int IdColumn, IReadOnlyList<CanvasColumn> Assignments)
{
    /// <summary>Null for any other table.</summary>
    public static CanvasExport? Of(TextTable table)
    {
        var headings = table.Rows is [var top, ..] ? top.Cells : [];
        if (
            headings is not (["Student", "ID", ..] or ["LastName", "FirstName", "ID", ..])
            || !headings.Contains("Section")
        )
        {
            return null;
        }

        var points = table.Rows.Select(row => row.Cells).FirstOrDefault(cells => cells[0] == "Points Possible");
        var columns =
            from heading in headings.Index()
            let match = Heading().Match(heading.Item)
            where match.Success && !Totals().IsMatch(heading.Item)
            select new CanvasColumn(
                heading.Index,
                heading.Item,
                match.Groups["title"].Value,
                match.Groups["number"].Value,
                Score(points?[heading.Index] ?? "")
            );
        return new(Array.IndexOf(headings, "ID"), [.. columns]);
    }

    /// <summary>As Canvas reads a number in any language: the last point or comma is the decimal mark.</summary>
    public static double? Score(string cell)
    {
        var parts = cell.Replace(" ", "", StringComparison.Ordinal).Split('.', ',');
        var plain = parts.Length == 1 ? parts[0] : $"{string.Concat(parts[..^1])}.{parts[^1]}";
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var score) ? score : null;
    }

    /// <summary>Canvas puts rows about the assignments under its headings, and its Test Student last.</summary>
    public bool IsStudent(string[] cells) =>
        (cells[IdColumn] != "" || cells[..IdColumn].Any(name => name is not ("" or "Points Possible")))
        && cells is not (["Student, Test", ..] or ["Student", "Test", ..]);

    [GeneratedRegex(@"^(?<title>.*) \((?<number>[0-9]+)\)\z")]
    private static partial Regex Heading();

    // A grading period may be named by a year: "Current Score (2026)".
    [GeneratedRegex("(Current|Final|Override) (Score|Points|Grade)")]
    private static partial Regex Totals();
}
