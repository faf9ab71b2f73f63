using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using PopDyn.Data.Reading.Cells;
using PopDyn.Reporting;
using PopDyn.Stopping;

namespace PopDyn.Data.Reading.Formats;

/// <summary>Reads the sheets of an .xlsx or .xls file.</summary>
internal static class ExcelSheets
{
    private const long MostCellsVisited = 200_000_000;

    // Excel keeps a clock's reading as a moment after this.
    private static readonly DateTime ClockOrigin = new(1899, 12, 31);

    /// <summary>The sheets in order. A sheet's rows must be read before the next sheet is asked for.</summary>
    public static IEnumerable<Worksheet> Sheets(IExcelDataReader reader, DataFile file)
    {
        reader.Reset();
        do
        {
            yield return new(reader.Name, reader.VisibleState is null or "visible", Rows(reader, file));
        } while (reader.NextResult());
    }

    public static void CheckFormulas(ZipArchive package, DataFile file)
    {
        // A program can write a formula without working it out, and such a cell would pass for a missing value.
        foreach (
            var sheet in package.Entries.Where(entry =>
                entry.FullName == $"xl/worksheets/{Path.GetFileNameWithoutExtension(entry.Name)}.xml"
            )
        )
        {
            using var xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { CloseInput = true });
            string? address = null;
            var lacksValue = false;
            var isText = false;
            var element = "";
            while (xml.Read())
            {
                if (xml.NodeType == XmlNodeType.Element)
                {
                    element = xml.LocalName;
                    if (element == "c")
                    {
                        address = xml.GetAttribute("r");
                        isText = xml.GetAttribute("t") == "str";
                    }

                    lacksValue |= element == "f" && !isText;
                }
                else if (xml.NodeType == XmlNodeType.Text && element is "v" or "t")
                {
                    lacksValue = false;
                }
                else if (lacksValue && xml is { NodeType: XmlNodeType.EndElement, LocalName: "c" })
                {
                    throw file.Error(
                        $"the formula in cell {address} has never been worked out. "
                            + "Open the workbook in a spreadsheet, and save it again."
                    );
                }
            }
        }
    }

    private static IEnumerable<Row> Rows(IExcelDataReader reader, DataFile file)
    {
        if ((long)reader.RowCount * reader.FieldCount > MostCellsVisited)
        {
            throw file.TooLarge($"{Words.Whole(DataFile.MostCells)} cells");
        }

        var cells = new TableCell[reader.FieldCount];
        for (var number = 1; reader.Read(); number++)
        {
            Interruption.ThrowIfRequested();
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = CellAt(reader, column);
            }

            if (Array.FindLastIndex(cells, cell => !cell.IsEmpty) is >= 0 and var last)
            {
                yield return new Row(number, cells[..(last + 1)]);
            }
        }
    }

    private static TableCell CellAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            // An error such as #N/A arrives as null too.
            null => default,
            double number when reader.GetNumberFormatString(column) is [.., '0' or '#' or ' ', '%'] =>
                Workbook.Percentage(number),
            double number => Workbook.Number(number),
            int number => Workbook.Number(number),
            TimeSpan span => TableCell.From(TimeText.Clock(span)),
            DateTime clock when clock.Year < 1900 || (clock.Year == 1900 && ShowsNoDate(reader, column)) =>
                TableCell.From(TimeText.Clock(clock < ClockOrigin ? clock.TimeOfDay : clock - ClockOrigin)),
            DateTime date => Workbook.Date(date),
            var other => TableCell.From(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };

    private static bool ShowsNoDate(IExcelDataReader reader, int column) =>
        !reader.GetNumberFormatString(column).AsSpan().ContainsAny("dyDY");
}
