using PopDyn.Data;
using PopDyn.Data.Reading;
using PopDyn.Demography.Tables;

namespace PopDyn.Demography;

public sealed partial class LifeTable
{
    /// <summary>
    /// What the reader decided about the file that this came from, or the credit of a published table.
    /// </summary>
    public IReadOnlyList<string> Notes { get; private set; } = [];

    /// <summary>
    /// Reads a life table from a text file (CSV, tabs or spaces) or an Excel workbook. It needs a column called
    /// "alive", "lx" or "deaths", and may have "age" and "births". You need an option only when an error asks for it.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="age">The name of the column of ages, which must rise from 0 in equal steps.</param>
    /// <param name="alive">The name of the column that holds the number alive, or lₓ.</param>
    /// <param name="deaths">The name of the column that holds the deaths at each age.</param>
    /// <param name="births">The name of the column that holds the offspring of one individual at each age.</param>
    /// <param name="decimalMark">',' if 1,234 is a little more than one, and '.' if it is more than a thousand.</param>
    /// <param name="separator">What stands between the columns of a text file, such as ';', '\t' or ' '.</param>
    /// <param name="headerRow">The row that holds the columns' names, counted from 1; or 0 if there is none.</param>
    /// <param name="sheet">The name of a workbook's sheet.</param>
    /// <param name="encoding">A text file's encoding, such as "windows-1251".</param>
    /// <exception cref="InvalidDataException">A cell is bad, or the file could be read in two ways.</exception>
    public static LifeTable Read(
        string path,
        string? age = null,
        string? alive = null,
        string? deaths = null,
        string? births = null,
        char? decimalMark = null,
        char? separator = null,
        int? headerRow = null,
        string? sheet = null,
        string? encoding = null
    ) =>
        Read(
            DataFile.Open(path, new(decimalMark, separator, headerRow, sheet, encoding)),
            new(age, alive, deaths, births)
        );

    /// <summary>The ages, the number alive and any births, as plain CSV with every digit.</summary>
    public string ToCsv() =>
        PlainCsv.Write(
            births is null ? ["age", "alive"] : ["age", "alive", "births"],
            alive.Select(
                (count, x) =>
                    (births is null ? [x * AgeStep, count] : new[] { x * AgeStep, count, births[x] }).Select(
                        PlainCsv.Number
                    )
            )
        );

    internal static LifeTable Read(DataFile file, LifeTableOptions options, string? credit = null)
    {
        var (counts, areDeaths, offspring, step) = LifeTableReader.Read(file, options);
        var table = file.Checked(() =>
            areDeaths ? FromDeaths(counts, offspring, step) : FromSurvivorship(counts, offspring, step)
        );
        table.Notes = credit is null ? file.Notes : [credit];
        return table;
    }
}
