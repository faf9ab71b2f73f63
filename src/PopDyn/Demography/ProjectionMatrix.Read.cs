using System.ComponentModel;
using System.Runtime.CompilerServices;
using PopDyn.Data;
using PopDyn.Data.Reading;
using PopDyn.Demography.Tables;

namespace PopDyn.Demography;

public sealed partial class ProjectionMatrix
{
    /// <summary>
    /// What the reader decided about the file that this came from, or the credit of a published matrix.
    /// </summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    /// <summary>
    /// Reads a matrix, with or without the names of its stages, from a text file (CSV, tabs or spaces) or a
    /// workbook. Columns are "from" and rows are "to". You need an option only when an error asks for it.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="decimalMark">',' if 1,234 is a little more than one, and '.' if it is more than a thousand.</param>
    /// <param name="separator">What stands between the columns of a text file, such as ';', '\t' or ' '.</param>
    /// <param name="headerRow">The row that holds the stages' names, counted from 1; or 0 if there is none.</param>
    /// <param name="sheet">The name of a workbook's sheet.</param>
    /// <param name="encoding">A text file's encoding, such as "windows-1251".</param>
    /// <param name="range">The part of the sheet to read: rows such as "3:20", or cells such as "B3:E20".</param>
    /// <param name="skip">Rows to leave out, by their numbers in the file: "4, 9:12".</param>
    /// <param name="zero">Marks that stand for 0: "-", or "empty" for a cell with nothing in it.</param>
    /// <exception cref="InvalidDataException">A cell is bad, or the file could be read in two ways.</exception>
    public static ProjectionMatrix Read(
        string path,
        char? decimalMark = null,
        char? separator = null,
        int? headerRow = null,
        string? sheet = null,
        string? encoding = null,
        string? range = null,
        string? skip = null,
        string? zero = null
    ) =>
        Read(
            path,
            new ReadOptions(decimalMark, separator, headerRow, sheet, encoding)
            {
                Range = range,
                Skip = skip,
                Zero = zero,
            }
        );

    /// <summary>Reads a file. This form, with fewer options, serves programs that were compiled against it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
    public static ProjectionMatrix Read(
        string path,
        char? decimalMark = null,
        char? separator = null,
        int? headerRow = null,
        string? sheet = null,
        string? encoding = null
    ) => Read(path, decimalMark, separator, headerRow, sheet, encoding, range: null);

    /// <summary>The matrix as plain CSV, with the names of its stages and every digit.</summary>
    public string ToCsv() =>
        PlainCsv.Write(
            ["stage", .. Stages],
            Stages.Select((stage, row) => entries.Row(row).Select(PlainCsv.Number).Prepend(PlainCsv.Text(stage)))
        );

    internal static ProjectionMatrix Read(string path, ReadOptions options) =>
        Adviser.Read(path, options, file => Read(file));

    internal static ProjectionMatrix Read(DataFile file, string? credit = null)
    {
        var (numbers, stages) = MatrixReader.Read(file, MostStages);
        return file.Checked(() =>
            new ProjectionMatrix(numbers, stages) { Notes = credit is null ? file.Notes : [credit] }
        );
    }
}
