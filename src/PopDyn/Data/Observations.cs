using System.ComponentModel;
using System.Runtime.CompilerServices;
using PopDyn.Data.Reading;
using PopDyn.Data.Reading.Series;
using PopDyn.Reporting;

namespace PopDyn.Data;

/// <summary>
/// Measurements through time: the times, in order, and one or more named columns of numbers. A missing value is
/// <see cref="double.NaN"/>. Methods such as <see cref="Until"/> return new observations and leave these as they are.
/// </summary>
public sealed partial class Observations : IReportable
{
    private readonly Heading time;
    private readonly double[] times;
    private readonly Heading[] headings;
    private readonly double[][] values;

    /// <summary>Holds numbers typed in a cell: <c>new Observations([0, 1, 2], ("cells", [2, 5, 9]))</c>.</summary>
    /// <param name="times">When each row was measured, in any order.</param>
    /// <param name="columns">Each column's name, with its unit in brackets if it has one, and its values.</param>
    public Observations(IEnumerable<double> times, params (string Name, IEnumerable<double> Values)[] columns)
        : this("time", times, columns) { }

    /// <summary>
    /// Holds numbers typed in a cell: <c>new Observations("day", [0, 1, 2], ("cells (per mL)", [2, 5,
    /// double.NaN]))</c>.
    /// </summary>
    /// <param name="timeName">What the time is called, such as "year" or "time (h)".</param>
    /// <param name="times">When each row was measured, in any order.</param>
    /// <param name="columns">Each column's name, with its unit in brackets if it has one, and its values.</param>
    public Observations(
        string timeName,
        IEnumerable<double> times,
        params (string Name, IEnumerable<double> Values)[] columns
    )
        : this(
            Heading.Parse(timeName),
            [.. times],
            [.. columns.Select(c => Heading.Parse(c.Name))],
            [.. columns.Select(c => c.Values.ToArray())],
            [],
            null
        ) { }

    internal Observations(
        Heading time,
        double[] times,
        Heading[] headings,
        double[][] values,
        IReadOnlyList<string> notes,
        string? source
    )
    {
        Check(times, headings, values);
        if (times.Zip(times.Skip(1)).Any(pair => pair.First > pair.Second))
        {
            var order = Enumerable.Range(0, times.Length).OrderBy(row => times[row]).ToArray();
            times = Pick(times, order);
            values = [.. values.Select(column => Pick(column, order))];
        }

        this.time = time;
        this.times = times;
        this.headings = headings;
        this.values = values;
        Notes = notes;
        Source = source;
    }

    /// <summary>The number of rows.</summary>
    public int Count => times.Length;

    /// <summary>
    /// The time of each row, from the earliest. A time is repeated if it was measured more than once.
    /// </summary>
    public IReadOnlyList<double> Times => times.AsReadOnly();

    /// <summary>What the time is called, such as "year".</summary>
    public string TimeName => time.Name;

    /// <summary>The unit of the time, or null if none was given.</summary>
    public string? TimeUnit => time.Unit;

    /// <summary>The name of the time with its unit, as on an axis: "time (h)".</summary>
    public string TimeLabel => time.ToString();

    /// <summary>The names of the columns, without their units. The time is not one of them.</summary>
    public IReadOnlyList<string> Columns => [.. headings.Select(heading => heading.Name)];

    /// <summary>What the reader decided about the file, such as rows that it skipped.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The credit and caveats of a published set, or null for your own data.</summary>
    public string? Source { get; }

    /// <summary>
    /// A column's values, one for each time. Write its name in any letter case, with or without its unit.
    /// </summary>
    public IReadOnlyList<double> this[string column] => values[IndexOf(column)].AsReadOnly();

    /// <summary>
    /// Reads a time series from a text file (CSV, tabs or spaces) or a workbook, as it was saved. The result
    /// says what was skipped. You need an option only when an error asks for it.
    /// </summary>
    /// <param name="path">The file, of at most 50 MB.</param>
    /// <param name="time">The column that holds the time; or several, as in "year, month"; or "row 1".</param>
    /// <param name="columns">The columns to read; by default, all that hold numbers.</param>
    /// <param name="groupBy">Columns of labels, such as "strain, dose": each label becomes a column of its own.</param>
    /// <param name="dates">Whether 03/04/2020 has the day or the month first.</param>
    /// <param name="decimalMark">',' if 1,234 is a little more than one, and '.' if it is more than a thousand.</param>
    /// <param name="separator">What stands between the columns of a text file, such as ';', '\t' or ' '.</param>
    /// <param name="headerRow">The row that holds the columns' names, counted from 1; or 0 if there is none.</param>
    /// <param name="sheet">The name of a workbook's sheet.</param>
    /// <param name="encoding">A text file's encoding, such as "windows-1251".</param>
    /// <param name="keep">The rows to keep: "dose = 0", or "strain = wt, mut; day &lt; 5".</param>
    /// <param name="stack">A column that names replicates: all their rows are kept, as one series.</param>
    /// <param name="average">A column that names replicates: each time gets their mean.</param>
    /// <param name="step">The time from one row to the next, in a file that has no times.</param>
    /// <param name="language">The language of the months' names, such as "pl".</param>
    /// <param name="range">The part of the sheet to read: rows such as "3:20", or cells such as "B3:E20".</param>
    /// <param name="skip">Rows to leave out, by their numbers in the file: "4, 9:12".</param>
    /// <param name="missing">Marks that stand for a missing value: "-999, pending".</param>
    /// <param name="zero">Marks that stand for 0: "-", or "empty" for a cell with nothing in it.</param>
    /// <exception cref="InvalidDataException">A cell is bad, or the file could be read in two ways.</exception>
    public static Observations Read(
        string path,
        string? time = null,
        IEnumerable<string>? columns = null,
        string? groupBy = null,
        DateOrder? dates = null,
        char? decimalMark = null,
        char? separator = null,
        int? headerRow = null,
        string? sheet = null,
        string? encoding = null,
        string? keep = null,
        string? stack = null,
        string? average = null,
        double? step = null,
        string? language = null,
        string? range = null,
        string? skip = null,
        string? missing = null,
        string? zero = null
    ) =>
        SeriesReader.Read(
            path,
            new ReadOptions(decimalMark, separator, headerRow, sheet, encoding)
            {
                Time = time,
                Columns = columns?.ToArray(),
                GroupBy = groupBy,
                Dates = dates,
                Keep = keep,
                Stack = stack,
                Average = average,
                Step = step,
                Language = language,
                Range = range,
                Skip = skip,
                Missing = missing,
                Zero = zero,
            }
        );

    /// <summary>Reads a file. This form, with fewer options, serves programs that were compiled against it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
    public static Observations Read(
        string path,
        string? time = null,
        IEnumerable<string>? columns = null,
        string? groupBy = null,
        DateOrder? dates = null,
        char? decimalMark = null,
        char? separator = null,
        int? headerRow = null,
        string? sheet = null,
        string? encoding = null
    ) => Read(path, time, columns, groupBy, dates, decimalMark, separator, headerRow, sheet, encoding, keep: null);

    /// <summary>Whether one column, and only one, answers to this name.</summary>
    public bool Has(string column) => Heading.Matches(headings, column).Length == 1;

    /// <summary>A column's unit, or null if none was given.</summary>
    public string? Unit(string column) => headings[IndexOf(column)].Unit;

    /// <summary>A column's name with its unit, as on an axis: "hare (thousands)".</summary>
    public string Label(string column) => headings[IndexOf(column)].ToString();

    /// <summary>The table as plain CSV, with every digit, and NA for a missing value.</summary>
    public string ToCsv() =>
        PlainCsv.Write(Labels(), Enumerable.Range(0, Count).Select(row => Row(row).Select(PlainCsv.Number)));

    /// <inheritdoc/>
    public Report ToReport()
    {
        var missing = values.Sum(column => column.Count(double.IsNaN));
        var summary =
            $"{Words.Count(Count, "row")}, with {TimeLabel} from {Show(times[0])} to {Show(times[^1])}"
            + (missing == 0 ? "." : $"; {Words.Count(missing, "value is", "values are")} missing.");
        var report = Report.Empty.Text(summary).LongTable(Labels(), Count, row => Row(row).Select(Show)).Notes(Notes);
        return Source is null ? report : report.Text(Source);
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    internal Observations Credited(string source) => new(time, times, headings, values, [], source);

    private static string Show(double value) => double.IsNaN(value) ? "missing" : Words.Number(value, digits: 7);

    private static double[] Pick(double[] all, int[] rows) => Array.ConvertAll(rows, row => all[row]);

    private static void Check(double[] times, Heading[] headings, double[][] values)
    {
        if (times.Length == 0 || headings.Length == 0)
        {
            throw new ArgumentException(
                "Observations need at least one time and one column, as in new Observations([0, 1, 2], "
                    + "(\"cells\", [2, 5, 9]))."
            );
        }

        if (Array.FindIndex(times, t => !double.IsFinite(t)) is >= 0 and var bad)
        {
            throw new ArgumentException(
                $"The time of row {bad + 1} is {Words.Number(times[bad])}. Every row needs a time."
            );
        }

        var names = new HashSet<string>();
        foreach (var (heading, column) in headings.Zip(values))
        {
            if (heading.Name.Length == 0 || !names.Add(heading.Name))
            {
                throw new ArgumentException(
                    $"Each column needs a name of its own, but they are called {Heading.List(headings)}."
                );
            }

            if (column.Length != times.Length)
            {
                throw new ArgumentException(
                    $"\"{heading.Name}\" has {Words.Count(column.Length, "value")} for "
                        + $"{Words.Count(times.Length, "time")}. "
                        + "Give one value for each time, with double.NaN for one that is missing."
                );
            }

            if (Array.FindIndex(column, double.IsInfinity) is >= 0 and var row)
            {
                throw new ArgumentException(
                    $"\"{heading.Name}\" is infinite at time {Show(times[row])}. "
                        + "Write double.NaN for a value that is missing."
                );
            }
        }
    }

    private string[] Labels() => [TimeLabel, .. headings.Select(heading => heading.ToString())];

    private IEnumerable<double> Row(int row) => values.Select(column => column[row]).Prepend(times[row]);

    private int IndexOf(string column) =>
        Heading.Matches(headings, column) is [var only]
            ? only
            : throw new ArgumentException(
                Heading.NoSingleMatch(headings, column)
                    + (Heading.Matches([time], column).Length > 0 ? $" For \"{TimeName}\", use .Times." : "")
            );
}
