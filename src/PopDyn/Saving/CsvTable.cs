using System.Text;
using PopDyn.Data;
using PopDyn.Reporting;
using PopDyn.Stopping;

namespace PopDyn.Saving;

/// <summary>A result as a table, whose rows are made as they are written.</summary>
internal sealed class CsvTable(string[] headers, IEnumerable<IEnumerable<string>> rows)
{
    // As one string, so many rows take some hundreds of megabytes.
    private const int MostRowsAsText = 2_000_000;

    public string ToText() => PlainCsv.Write(headers, Rows(MostRowsAsText));

    public string Save(string path, bool replace) =>
        Save(path, replace, text => PlainCsv.Write(text, headers, Rows(long.MaxValue)));

    public static string Save(string path, bool replace, Action<TextWriter> write)
    {
        var file = new SavedFile(path, "A table is saved as CSV", [".csv"], "Every spreadsheet opens such a file.");
        void WriteText(Stream stream)
        {
            // Without a byte order mark, Excel garbles Greek letters and accents.
            using var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
            write(text);
        }

        return file.Write(WriteText, mayReplace: _ => replace);
    }

    private IEnumerable<IEnumerable<string>> Rows(long most)
    {
        var count = 0L;
        foreach (var row in rows)
        {
            Interruption.ThrowIfRequested();
            if (count == most)
            {
                throw new InvalidOperationException(
                    $"This table has more than {Words.Whole(most)} rows, which is too many to hold as text. "
                        + "Write it to a file with Save(\"name.csv\")."
                );
            }

            count++;
            yield return row;
        }
    }
}
