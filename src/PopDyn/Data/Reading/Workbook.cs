using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using PopDyn.Reporting;
using PopDyn.Stopping;

namespace PopDyn.Data.Reading;

/// <summary>Chooses a sheet of an Excel workbook and reads its cells.</summary>
internal static class Workbook
{
    private const long MostUnpackedBytes = 300_000_000;
    private const long MostCellsVisited = 200_000_000;
    private const int SampleRows = 500;

    public static bool IsOne(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static void Read(byte[] bytes, DataFile file)
    {
        try
        {
            if (bytes[0] == 0x50)
            {
                CheckPackage(bytes, file);
            }

            using var reader = ExcelReaderFactory.CreateReader(new StoppableStream(bytes));
            var chosen = Choose(reader, file);
            reader.Reset();
            for (var i = 0; i < chosen; i++)
            {
                reader.NextResult();
            }

            foreach (var row in Rows(reader, file))
            {
                file.Add(row);
            }
        }
        catch (Exception error)
            when (error is not (OutOfMemoryException or OperationCanceledException) && !file.IsItsError(error))
        {
            // Damage can surface as almost any kind of exception.
            throw file.Error(
                error is InvalidPasswordException
                    ? "the workbook has a password. Save a copy without one."
                    : "this is not an Excel workbook, or it is damaged. "
                        + "Open it in a spreadsheet, and save it as .xlsx or CSV."
            );
        }
    }

    private static void CheckPackage(byte[] bytes, DataFile file)
    {
        using var package = new ZipArchive(new StoppableStream(bytes));
        if (package.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
        {
            throw file.TooLarge($"{MostUnpackedBytes / 1_000_000} MB once a workbook is unpacked");
        }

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

    private static int Choose(IExcelDataReader reader, DataFile file)
    {
        var sheets = new List<(int Index, string Name, bool HasTable)>();
        do
        {
            var hasTable =
                file.Options.Sheet is null
                && reader.ResultsCount > 1
                && reader.VisibleState is null or "visible"
                && Rows(reader, file).Take(SampleRows).Count(row => row.Values > 1) > 1;
            sheets.Add((sheets.Count, reader.Name, hasTable));
        } while (reader.NextResult());

        var names = Words.List(sheets.Select(sheet => TableCell.Quote(sheet.Name)));
        if (file.Options.Sheet is { } wanted)
        {
            return
                sheets.FindIndex(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                    is >= 0
                        and var index
                ? index
                : throw file.Error($"there is no sheet called \"{wanted}\". The sheets are {names}.");
        }

        if (sheets.Count == 1)
        {
            return 0;
        }

        var tables = sheets.FindAll(sheet => sheet.HasTable);
        if (tables is not [var only])
        {
            var example = TableCell.Quote(tables.Concat(sheets).First().Name);
            throw file.Error(
                $"the workbook has the sheets {names}. Say which to read, as in {DataFile.Option("sheet", example)}."
            );
        }

        file.Note($"Read the sheet {TableCell.Quote(only.Name)}, the only one that shows a table of numbers.");
        return only.Index;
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
            double number when reader.GetNumberFormatString(column) is [.., '0' or '#' or ' ', '%'] => new(
                (number * 100).ToString("G15", CultureInfo.InvariantCulture) + "%",
                TableCellKind.Stored
            ),
            double number when double.IsFinite(number) => new(PlainCsv.Number(number), TableCellKind.Stored),
            int number => new(PlainCsv.Number(number), TableCellKind.Stored),

            // Excel keeps a time of day as a moment before its calendar begins.
            DateTime { Year: < 1900 } clock => new(
                clock.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
                TableCellKind.Text
            ),
            DateTime date => new(
                date.ToString(
                    date == date.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF",
                    CultureInfo.InvariantCulture
                ),
                TableCellKind.Date
            ),
            var other => TableCell.From(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>Lets Stop reach the libraries, which pass over a whole workbook in one call.</summary>
    private sealed class StoppableStream(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            Interruption.ThrowIfRequested();
            return base.Read(buffer, offset, count);
        }
    }
}
