using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using PopDyn.Data.Reading.Cells;
using PopDyn.Stopping;

namespace PopDyn.Data.Reading.Formats;

/// <summary>A sheet of a workbook, whose rows are read when they are asked for.</summary>
internal sealed record Worksheet(string Name, bool IsVisible, IEnumerable<Row> Rows);

/// <summary>Chooses a sheet of an .xlsx, .xls or .ods file and reads its cells.</summary>
internal static class Workbook
{
    private const long MostUnpackedBytes = 300_000_000;
    private const int MostSheets = 2_000;
    private const int SampleRows = 500;

    public static bool IsOne(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static void Read(byte[] bytes, DataFile file)
    {
        try
        {
            using var package = bytes[0] == 0x50 ? new ZipArchive(new StoppableStream(bytes)) : null;
            if (package?.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
            {
                throw file.TooLarge($"{MostUnpackedBytes / 1_000_000} MB once a workbook is unpacked");
            }

            if (package?.GetEntry(OpenDocument.ContentEntry) is not null)
            {
                ReadOneOf(OpenDocument.Sheets(package, file), file);
                return;
            }

            if (package is not null)
            {
                ExcelSheets.CheckFormulas(package, file);
            }

            using var reader = ExcelReaderFactory.CreateReader(new StoppableStream(bytes));
            ReadOneOf(ExcelSheets.Sheets(reader, file), file);
        }
        catch (Exception error)
            when (error is not (OutOfMemoryException or OperationCanceledException) && !file.IsItsError(error))
        {
            // Damage can surface as almost any kind of exception.
            throw file.Error(
                error is InvalidPasswordException
                    ? "the workbook has a password. Save a copy without one."
                    : "this is not a workbook, or it is damaged. "
                        + "Open it in a spreadsheet, and save it as .xlsx or CSV."
            );
        }
    }

    public static TableCell Number(double number) =>
        new(PlainCsv.Number(number), double.IsFinite(number) ? TableCellKind.Stored : TableCellKind.Text);

    public static TableCell Percentage(double share) =>
        new((share * 100).ToString("G15", CultureInfo.InvariantCulture) + "%", TableCellKind.Stored);

    public static TableCell Date(DateTime date) =>
        new(
            date.ToString(date == date.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            TableCellKind.Date
        );

    private static void ReadOneOf(IEnumerable<Worksheet> sheets, DataFile file)
    {
        foreach (var row in sheets.Skip(Choose(sheets, file)).Take(1).SelectMany(sheet => sheet.Rows))
        {
            file.Add(row);
        }
    }

    private static int Choose(IEnumerable<Worksheet> all, DataFile file)
    {
        bool HasTable(Worksheet sheet) =>
            file.Options.Sheet is null
            && sheet.IsVisible
            && sheet.Rows.Take(SampleRows).Where(row => row.Values > 1).Skip(1).Any();

        var sheets = all.Take(MostSheets + 1)
            .Select((sheet, index) => (Index: index, sheet.Name, HasTable: HasTable(sheet)))
            .ToList();
        if (sheets.Count > MostSheets)
        {
            throw file.TooLarge($"{MostSheets} sheets");
        }

        var names = Heading.List(sheets.Select(sheet => new Heading(sheet.Name)));
        if (file.Options.Sheet is { } wanted)
        {
            var index = sheets.FindIndex(sheet =>
                sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
            );
            return index >= 0
                ? index
                : throw file.Error($"there is no sheet called \"{wanted}\". The sheets are {names}.");
        }

        if (sheets.Count <= 1)
        {
            return 0;
        }

        var tables = sheets.FindAll(sheet => sheet.HasTable);
        if (tables is not [var only])
        {
            throw file.Ask(
                $"the workbook has the sheets {names}. Which should be read?",
                (tables.Count > 0 ? tables : sheets).Select(sheet => new Offer(
                    file.Options with
                    {
                        Sheet = sheet.Name,
                    },
                    $"for sheet {sheet.Index + 1}"
                ))
            );
        }

        file.Note($"Read the sheet {TableCell.Quote(only.Name)}, the only one that shows a table of numbers.");
        return only.Index;
    }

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
