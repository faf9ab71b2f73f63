namespace PopDyn.Reporting;

/// <summary>Words, equations and tables that describe a result, free of any page format.</summary>
public sealed class Report : IReportable
{
    private const int MostRows = 30;
    private const int RowsAtEachEnd = 6;

    private Report(IReadOnlyList<ReportBlock> blocks) => Blocks = blocks;

    /// <summary>The report with nothing in it, to add to.</summary>
    public static Report Empty { get; } = new([]);

    /// <summary>The parts, in reading order.</summary>
    public IReadOnlyList<ReportBlock> Blocks { get; }

    /// <summary>Adds a paragraph.</summary>
    public Report Text(string text) => new([.. Blocks, new TextBlock(text)]);

    /// <summary>Adds a caution, or nothing when <paramref name="text"/> is null.</summary>
    public Report Caution(string? text) => text is null ? this : new([.. Blocks, new CautionBlock(text)]);

    /// <summary>Adds an equation, in TeX and as plain text.</summary>
    public Report Equation(string tex, string plainText) => new([.. Blocks, new EquationBlock(tex, plainText)]);

    /// <summary>Adds a table with all its rows.</summary>
    public Report Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows) =>
        new([.. Blocks, new TableBlock([.. headers], [.. rows.Select(row => (IReadOnlyList<string>)[.. row])])]);

    /// <summary>Adds a table that shows only its first and last rows when it has more than 30.</summary>
    public Report LongTable(IReadOnlyList<string> headers, int count, Func<int, IEnumerable<string>> row) =>
        count <= MostRows
            ? Table(headers, Enumerable.Range(0, count).Select(row))
            : Table(
                headers,
                [
                    .. Enumerable.Range(0, RowsAtEachEnd).Select(row),
                    headers.Select(_ => "⋮"),
                    .. Enumerable.Range(count - RowsAtEachEnd, RowsAtEachEnd).Select(row),
                ]
            );

    /// <summary>Adds all of another report.</summary>
    public Report Append(Report other) => new([.. Blocks, .. other.Blocks]);

    /// <inheritdoc/>
    public Report ToReport() => this;

    /// <summary>The report as plain text.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            Blocks.Select(block =>
                block switch
                {
                    TextBlock text => text.Text,
                    CautionBlock caution => caution.Text,
                    EquationBlock equation => equation.PlainText,
                    _ => Align((TableBlock)block),
                }
            )
        );

    /// <summary>Adds what was decided in reading a file, as one paragraph.</summary>
    internal Report Notes(IReadOnlyList<string> notes) => notes.Count == 0 ? this : Text(string.Join(' ', notes));

    private static string Align(TableBlock table)
    {
        IReadOnlyList<string>[] lines = [table.Headers, .. table.Rows];
        var widths = Enumerable
            .Range(0, lines.Max(line => line.Count))
            .Select(column => lines.Max(line => column < line.Count ? line[column].Length : 0))
            .ToArray();
        return string.Join(
            '\n',
            lines.Select(line =>
                string.Join("  ", line.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()
            )
        );
    }
}
