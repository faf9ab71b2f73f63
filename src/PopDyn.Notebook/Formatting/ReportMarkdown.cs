using System.Text.RegularExpressions;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Formatting;

/// <summary>Writes a report as Markdown that Jupyter, VS Code and the book all show alike.</summary>
internal static partial class ReportMarkdown
{
    public static string Write(Report report) =>
        string.Join(
            "\n\n",
            report.Blocks.Select(block =>
                block switch
                {
                    TextBlock text => Escape(text.Text),
                    CautionBlock caution => $"> **Caution.** {Escape(caution.Text)}",
                    EquationBlock equation => $"$$\n{Spaces().Replace(equation.Tex, " ")}\n$$",
                    _ => Table((TableBlock)block),
                }
            )
        );

    /// <summary>
    /// Entities, because backslashes mean something to both Markdown and TeX. MathJax reads the finished page, where it
    /// would still pair two dollar signs, unless each is in an element of its own.
    /// </summary>
    private static string Escape(string text) =>
        Markup()
            .Replace(text.Trim(), found => found.Value switch
                {
                    "$" or "\\" => $"<span>&#{(int)found.Value[0]};</span>",
                    _ => $"&#{(int)found.Value[0]};",
                })
            .ReplaceLineEndings("<br>");

    private static string Table(TableBlock table)
    {
        var columns = Enumerable
            .Range(0, Math.Max(1, table.Rows.Append(table.Headers).Max(row => row.Count)))
            .ToArray();
        var rule = columns.Select(column =>
            table.Rows.All(row => column >= row.Count || NumberOrGap().IsMatch(row[column])) ? "--:" : ":--"
        );
        return string.Join('\n', [Row(table.Headers), $"| {string.Join(" | ", rule)} |", .. table.Rows.Select(Row)]);

        string Row(IReadOnlyList<string> cells) =>
            $"| {string.Join(" | ", columns.Select(column => column < cells.Count ? Escape(cells[column]) : ""))} |";
    }

    [GeneratedRegex(@"[\\`*_\[\]<>&#|~$@]|^[-+=]|(?<=^\d+)[.)](?=\s|$)")]
    private static partial Regex Markup();

    [GeneratedRegex(@"^([-−+±.\d\sei%∞⋮–]*|undefined|NaN)$")]
    private static partial Regex NumberOrGap();

    [GeneratedRegex(@"[\r\n]+")]
    private static partial Regex Spaces();
}
