using System.ComponentModel;
using System.Runtime.CompilerServices;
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
    /// Reads a life table from a text file (CSV, tabs or spaces) or a workbook. It needs a column called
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
    /// <param name="survival">The name of the column that holds the chance of surviving each age.</param>
    /// <param name="ageStep">The width of an age class. Narrower classes are joined.</param>
    /// <param name="keep">The rows to keep: "dose = 0", or "strain = wt, mut; day &lt; 5".</param>
    /// <param name="range">The part of the sheet to read: rows such as "3:20", or cells such as "B3:E20".</param>
    /// <param name="skip">Rows to leave out, by their numbers in the file: "4, 9:12".</param>
    /// <param name="missing">Marks that stand for a missing value: "-999, pending".</param>
    /// <param name="zero">Marks that stand for 0: "-", or "empty" for a cell with nothing in it.</param>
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
        string? encoding = null,
        string? survival = null,
        double? ageStep = null,
        string? keep = null,
        string? range = null,
        string? skip = null,
        string? missing = null,
        string? zero = null
    ) =>
        Read(
            path,
            new ReadOptions(decimalMark, separator, headerRow, sheet, encoding)
            {
                Age = age,
                Alive = alive,
                Deaths = deaths,
                Births = births,
                Survival = survival,
                AgeStep = ageStep,
                Keep = keep,
                Range = range,
                Skip = skip,
                Missing = missing,
                Zero = zero,
            }
        );

    /// <summary>Reads a file. This form, with fewer options, serves programs that were compiled against it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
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
    ) => Read(path, age, alive, deaths, births, decimalMark, separator, headerRow, sheet, encoding, survival: null);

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

    internal static LifeTable Read(string path, ReadOptions options) => Adviser.Read(path, options, file => Read(file));

    internal static LifeTable Read(DataFile file, string? credit = null)
    {
        var (counts, areDeaths, offspring, step) = LifeTableReader.Read(file);
        var table = file.Checked(() =>
            areDeaths ? FromDeaths(counts, offspring, step) : FromSurvivorship(counts, offspring, step)
        );
        table.Notes = credit is null ? file.Notes : [credit];
        return table;
    }
}
