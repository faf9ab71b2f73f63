using System.Text;
using System.Text.Unicode;

namespace PopDyn.Data.Reading.Formats;

/// <summary>Turns a file's bytes into text whose lines end in \n.</summary>
internal static class TextDecoder
{
    private const char OldEndOfFile = '\u001A';

    public static string Decode(byte[] bytes, DataFile file)
    {
        using var reader = new StreamReader(
            new MemoryStream(bytes),
            Choose(bytes, file),
            detectEncodingFromByteOrderMarks: true
        );
        var text = reader.ReadToEnd().TrimEnd(OldEndOfFile, '\0');
        if (
            text.Contains('\0')
            || text.StartsWith("%PDF", StringComparison.Ordinal)
            || text.AsSpan().TrimStart() is ['{', ..] or ['<', '?' or '!' or 'h' or 't', ..]
        )
        {
            throw file.Error(
                "this is not a table in plain text or a workbook. "
                    + "Open it in a spreadsheet, and save it as CSV or .xlsx."
            );
        }

        // Python's csv module on Windows often ends its lines with \r\r\n.
        return text.Replace("\r\r\n", "\n", StringComparison.Ordinal).ReplaceLineEndings("\n");
    }

    private static Encoding Choose(byte[] bytes, DataFile file)
    {
        if (file.Options.Encoding is { } name)
        {
            try
            {
                return Encoding.GetEncoding(name);
            }
            catch (Exception error) when (error is ArgumentException or NotSupportedException)
            {
                throw new ArgumentException(
                    $"There is no encoding called \"{name}\". "
                        + "Some common ones are utf-8, windows-1250, windows-1251 and shift_jis.",
                    error
                );
            }
        }

        // In UTF-16, every digit and separator has a zero byte.
        var start = bytes[..Math.Min(bytes.Length, 4096)];
        int ZerosAt(int parity) => start.Where((value, i) => i % 2 == parity && value == 0).Count();
        if (bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] || Math.Abs(ZerosAt(0) - ZerosAt(1)) > start.Length / 8)
        {
            return ZerosAt(0) > ZerosAt(1) ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        if (Utf8.IsValid(bytes) || bytes is [0xEF, 0xBB, 0xBF, ..])
        {
            return Encoding.UTF8;
        }

        file.Note(
            $"Read the text as Windows-1252. "
                + "If the names look wrong, give its encoding, as in "
                + $"{file.Spell(file.Options with { Encoding = "windows-1251" })}."
        );
        return Encoding.GetEncoding(1252);
    }
}
