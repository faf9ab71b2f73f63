using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PopDyn.Stopping;

namespace PopDyn.Data.Reading.Cells;

internal enum TableCellKind
{
    Empty,

    /// <summary>A mark such as NA.</summary>
    Missing,

    /// <summary>A number as someone wrote it, whose value may depend on the decimal mark.</summary>
    Written,

    /// <summary>A number that a workbook stored as a number.</summary>
    Stored,

    /// <summary>A date, or another of the forms in <see cref="TimeForm"/>.</summary>
    Date,
    Text,
}

/// <summary>One cell's text, tidied, and what it looks like. The default is an empty cell.</summary>
internal readonly partial struct TableCell(string text, TableCellKind kind)
{
    private const int LongestQuoted = 60;

    private static readonly HashSet<string> MissingMarks = new(
        [
            "NA",
            "N/A",
            "N.A.",
            "#N/A",
            "#NA",
            "<NA>",
            "NaN",
            "NaT",
            "null",
            "none",
            "missing",
            "ND",
            "n.d.",
            "n/d",
            "no data",
            "?",
            ":",
            "-",
            "--",
            "---",
            ".",
            "..",
            "...",
            "#N/D",
            "#NV",
            "#N/B",
            "#DIV/0!",
            "#VALUE!",
            "#NUM!",
            "#REF!",
            "#NAME?",
            "#NULL!",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    public string Text => text ?? "";

    public TableCellKind Kind => kind;

    public bool IsEmpty => kind == TableCellKind.Empty;

    public bool IsText => kind == TableCellKind.Text;

    public bool IsNumber => kind is TableCellKind.Written or TableCellKind.Stored;

    public bool IsValue => IsNumber || kind == TableCellKind.Date;

    /// <summary>A number's value, good enough to judge by before the decimal mark is settled; otherwise NaN.</summary>
    public double Rough =>
        !IsNumber ? double.NaN
        : long.TryParse(Text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole) ? whole
        : NumberText.Parse(Text, Kind == TableCellKind.Stored || NumberText.Fits(Text, '.') ? '.' : ',');

    public static TableCell From(string raw)
    {
        Interruption.ThrowIfRequested();
        var text = raw.AsSpan().ContainsAnyExceptInRange('!', '~') ? Tidy(raw) : raw;
        if (text.Length == 0)
        {
            return default;
        }

        if (text[0] == '\'' && PlainCsv.StartsLikeFormula(text.AsSpan(1)))
        {
            text = text[1..];
        }

        var plain = NumberText.WithPlainExponent(Ascii.IsValid(text) ? text : string.Concat(text.Select(Plain)));
        return NumberText.IsNumber(plain) ? new(plain, TableCellKind.Written)
            : MissingMarks.Contains(plain) || text == "…" ? new(text, TableCellKind.Missing)
            : DateText.IsDate(plain) ? new(plain, TableCellKind.Date)
            : TimeText.IsTime(text) ? new(text, TableCellKind.Date)
            : new(text, TableCellKind.Text);
    }

    /// <summary>Text in quotes, cut short if it is long.</summary>
    public static string Quote(string text) =>
        $"\"{(text.Length > LongestQuoted ? text[..(LongestQuoted - 3)] + "…" : text)}\"";

    public override string ToString() => Quote(Text);

    private static string Tidy(string raw) => Gaps().Replace(Invisible().Replace(raw, ""), " ").Trim();

    private static char Plain(char c) =>
        c switch
        {
            '−' or '–' or '—' or '‐' or '‑' => '-',
            '’' => '\'',
            >= '！' and <= '～' => (char)(c - '！' + '!'),
            _ => c,
        };

    [GeneratedRegex(@"[\s\p{Cc}]{2,}|[\s\p{Cc}-[ ]]")]
    private static partial Regex Gaps();

    [GeneratedRegex(@"[\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\uFEFF]")]
    private static partial Regex Invisible();
}
