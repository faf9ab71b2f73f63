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
    /// Reads a matrix, with or without the names of its stages, from a text file (CSV, tabs or spaces) or an Excel
    /// workbook. Columns are "from" and rows are "to". You need an option only when an error asks for it.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="decimalMark">',' if 1,234 is a little more than one, and '.' if it is more than a thousand.</param>
    /// <param name="separator">What stands between the columns of a text file, such as ';', '\t' or ' '.</param>
    /// <param name="headerRow">The row that holds the stages' names, counted from 1; or 0 if there is none.</param>
    /// <param name="sheet">The name of a workbook's sheet.</param>
    /// <param name="encoding">A text file's encoding, such as "windows-1251".</param>
    /// <exception cref="InvalidDataException">A cell is bad, or the file could be read in two ways.</exception>
    public static ProjectionMatrix Read(
        string path,
        char? decimalMark = null,
        char? separator = null,
        int? headerRow = null,
        string? sheet = null,
        string? encoding = null
    ) => Read(DataFile.Open(path, new(decimalMark, separator, headerRow, sheet, encoding)));

    /// <summary>The matrix as plain CSV, with the names of its stages and every digit.</summary>
    public string ToCsv() =>
        PlainCsv.Write(
            ["stage", .. Stages],
            Stages.Select((stage, row) => entries.Row(row).Select(PlainCsv.Number).Prepend(PlainCsv.Text(stage)))
        );

    internal static ProjectionMatrix Read(DataFile file, string? credit = null)
    {
        var (numbers, stages) = MatrixReader.Read(file, MostStages);
        return file.Checked(() =>
            new ProjectionMatrix(numbers, stages) { Notes = credit is null ? file.Notes : [credit] }
        );
    }
}
