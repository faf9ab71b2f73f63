using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using PopDyn.Data.Reading.Cells;
using PopDyn.Stopping;

namespace PopDyn.Data.Reading.Formats;

/// <summary>Reads the sheets of an .ods file, as LibreOffice saves it (OpenDocument 1.2, part 1, chapter 9).</summary>
internal static class OpenDocument
{
    public const string ContentEntry = "content.xml";

    private const string TableSpace = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private const string OfficeSpace = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private const int LongestText = 100_000;
    private const int DeepestElement = 100;

    /// <summary>The sheets in order. A sheet's rows must be read before the next sheet is asked for.</summary>
    public static IEnumerable<Worksheet> Sheets(ZipArchive package, DataFile file)
    {
        using var xml = XmlReader.Create(
            package.GetEntry(ContentEntry)!.Open(),
            new XmlReaderSettings { CloseInput = true }
        );
        while (Advance(xml))
        {
            if (Starts(xml, "table"))
            {
                yield return new(xml.GetAttribute("name", TableSpace) ?? "", IsVisible: true, Rows(xml, file));
            }
        }
    }

    private static IEnumerable<Row> Rows(XmlReader xml, DataFile file)
    {
        long above = 0;
        foreach (var _ in Inside(xml).Where(node => Starts(node, "table-row")))
        {
            // Blank rows and cells are repeated out to the edge of the sheet, so they are counted and never made.
            var repeats = Repeats(xml, "number-rows-repeated");
            var cells = CellsOfRow(xml, file);
            if (cells.Length > 0)
            {
                file.CheckSize(above + repeats, 1);
                file.CheckSize(repeats, cells.Length);
                for (var copy = 1; copy <= repeats; copy++)
                {
                    yield return new((int)above + copy, cells);
                }
            }

            above += repeats;
        }
    }

    private static TableCell[] CellsOfRow(XmlReader xml, DataFile file)
    {
        var cells = new List<TableCell>();
        long before = 0;
        foreach (var _ in Inside(xml).Where(node => Starts(node, "table-cell") || Starts(node, "covered-table-cell")))
        {
            var repeats = Repeats(xml, "number-columns-repeated");
            if (CellAt(xml, file) is { IsEmpty: false } cell)
            {
                file.CheckSize(1, before + repeats);
                cells.AddRange(new TableCell[before - cells.Count]);
                cells.AddRange(Enumerable.Repeat(cell, repeats));
            }

            before += repeats;
        }

        return [.. cells];
    }

    private static TableCell CellAt(XmlReader xml, DataFile file)
    {
        string? Value(string name) => xml.GetAttribute(name, OfficeSpace);
        switch (Value("value-type"))
        {
            case "float" or "currency":
                return Workbook.Number(XmlConvert.ToDouble(Value("value")!));
            case "percentage":
                return Workbook.Percentage(XmlConvert.ToDouble(Value("value")!));
            case "date":
                return Workbook.Date(
                    DateTimeOffset
                        .Parse(Value("date-value")!, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal)
                        .DateTime
                );
            case "time":
                return TableCell.From(TimeText.Clock(XmlConvert.ToTimeSpan(Value("time-value")!)));
            case null when xml.IsEmptyElement && xml.GetAttribute("formula", TableSpace) is not null:
                throw file.Error(
                    "a formula has never been worked out. Open the workbook in a spreadsheet, and save it again."
                );
            default:
                return TableCell.From(TextOfCell(xml, file));
        }
    }

    private static string TextOfCell(XmlReader xml, DataFile file)
    {
        var text = new StringBuilder();
        var depth = xml.Depth;
        var inParagraph = false;
        foreach (var node in Inside(xml))
        {
            // A comment or a drawing on the cell has paragraphs too, but they lie deeper.
            inParagraph = node.Depth == depth + 1 ? node.LocalName == "p" : inParagraph;
            if (inParagraph)
            {
                text.Append(node.LocalName is "p" or "s" or "tab" or "line-break" ? " " : node.Value);
            }

            if (text.Length > LongestText)
            {
                throw file.TooLarge("100 000 characters in a cell");
            }
        }

        return text.ToString();
    }

    /// <summary>Moves the reader over each node inside the element on which it stands.</summary>
    private static IEnumerable<XmlReader> Inside(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            yield break;
        }

        var depth = xml.Depth;
        while (Advance(xml) && xml.Depth > depth)
        {
            yield return xml;
        }
    }

    private static bool Advance(XmlReader xml)
    {
        Interruption.ThrowIfRequested();
        return xml.Depth <= DeepestElement ? xml.Read() : throw new XmlException("The elements are nested too deeply.");
    }

    private static bool Starts(XmlReader xml, string name) =>
        xml.NodeType == XmlNodeType.Element && xml.LocalName == name && xml.NamespaceURI == TableSpace;

    private static int Repeats(XmlReader xml, string name) =>
        xml.GetAttribute(name, TableSpace) is { } count
            ? (int)Math.Clamp(XmlConvert.ToInt64(count), 1, int.MaxValue)
            : 1;
}
