using System.IO.Compression;
using System.Security;
using System.Text;
using PopDyn.Data;

namespace PopDyn.Tests.Data;

/// <summary>Saves files for the reader, each in a folder that lasts for one call.</summary>
internal static class Files
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static T Read<T>(byte[] bytes, Func<string, T> read)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["counts.csv"], bytes);
        return read(folder["counts.csv"]);
    }

    public static T Read<T>(string text, Func<string, T> read) => Read(Encoding.UTF8.GetBytes(text), read);

    public static Observations Series(string text) => Read(text, path => Observations.Read(path));

    public static Observations Series(byte[] bytes) => Read(bytes, path => Observations.Read(path));

    /// <summary>The rows without their header, as "0,9.6 1,18.3".</summary>
    public static string Body(string csv) => string.Join(' ', csv.TrimEnd().Split('\n')[1..]);

    public static void AssertRefused(Func<object> read, params string[] words)
    {
        var message = Assert.Throws<InvalidDataException>(read).Message;
        Assert.StartsWith("counts.csv: ", message);
        Assert.All(words, word => Assert.True(message.Contains(word, StringComparison.Ordinal), message));
    }

    /// <summary>
    /// A workbook. A cell is text, a number, or its own XML; style 1 is a date and style 2 a percentage.
    /// </summary>
    public static byte[] Workbook(params (string Name, object?[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            string Each(Func<int, string> xml) => string.Concat(Enumerable.Range(0, sheets.Length).Select(xml));
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                    + Each(i => $"<sheet name='{sheets[i].Name}' sheetId='{i + 1}' r:id='r{i}'/>")
                    + "</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + Each(i =>
                        $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>"
                    )
                    + "</Relationships>"
            );
            Add(
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/>"
                    + "<xf numFmtId='9' applyNumberFormat='1'/></cellXfs></styleSheet>"
            );
            foreach (var (i, sheet) in sheets.Index())
            {
                var rows = sheet.Rows.Select((row, r) => RowXml(r + 1, row));
                Add(
                    $"xl/worksheets/sheet{i}.xml",
                    $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows)}</sheetData></worksheet>"
                );
            }
        }

        return bytes.ToArray();
    }

    private static string RowXml(int number, object?[] row)
    {
        var cells = row.Select((cell, c) => CellXml($"{(char)('A' + c)}{number}", cell));
        return $"<row r='{number}'>{string.Concat(cells)}</row>";
    }

    private static string CellXml(string address, object? cell) =>
        cell switch
        {
            null => "",
            string xml when xml.EndsWith("</c>", StringComparison.Ordinal) => $"<c r='{address}'{xml[2..]}",
            string text => $"<c r='{address}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            _ => FormattableString.Invariant($"<c r='{address}'><v>{cell}</v></c>"),
        };
}
