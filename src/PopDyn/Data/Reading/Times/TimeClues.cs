using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;

namespace PopDyn.Data.Reading.Times;

/// <summary>Why a column may be the time, from the weakest reason to the strongest.</summary>
internal enum TimeEvidence
{
    None,
    PlausibleYears,
    WeakName,
    WrittenAsTime,
    LikelyName,
    Sure,
}

/// <summary>What speaks for each of a table's columns being the time, and what against.</summary>
internal sealed class TimeClues
{
    /// <summary>Numbers near 2000 that lie further apart than this, on average, are counts and not years.</summary>
    private const double LongestCensusGap = 25;

    private readonly Table table;
    private readonly IReadOnlyList<Column> columns;
    private readonly Dictionary<int, TimeForm> forms;
    private readonly Lazy<RowGroups> series;

    // The first column of numbers that is no label.
    private readonly Column? leading;

    public TimeClues(Table table, IReadOnlyList<Column> columns)
    {
        this.table = table;
        this.columns = columns;
        forms = columns.ToDictionary(column => column.Index, column => TimeParts.FormOf(table, column));
        Numeric = [.. columns.Where(column => column.IsNumeric || HasForm(column))];
        series = new(() =>
            LabelFinder.Series(table, table.Columns.Where(column => Vocabulary.TimeRank(column.Name) < 2))
        );
        leading = Numeric.FirstOrDefault(column => !IsLabel(column));
    }

    /// <summary>The columns of numbers or of times.</summary>
    public Column[] Numeric { get; }

    public TimeForm FormOf(Column column) => forms[column.Index];

    public bool HasForm(Column column) => FormOf(column) != TimeForm.None;

    public TimeEvidence EvidenceFor(Column column)
    {
        var rank = Vocabulary.TimeRank(column.Name);
        if (HasForm(column))
        {
            var isCalledTime = rank == Vocabulary.SurelyTime && column.IsNumeric && !Numeric.Any(TellsTimeAlone);
            return FormOf(column) == TimeForm.Date || isCalledTime ? TimeEvidence.Sure : TimeEvidence.WrittenAsTime;
        }

        if (rank == Vocabulary.SurelyTime)
        {
            return TimeEvidence.Sure;
        }

        if (rank > 1 && (AreYears(column) || RunsLikeTime(column)))
        {
            return TimeEvidence.LikelyName;
        }

        // R calls its row names "X" when it reads them back.
        var isRowName = column.Name == "X" && Numeric.Length > 2 && table.CountsRows(column);
        if ((rank > 0 || Vocabulary.IsTimeUnit(column.Heading.Unit)) && !isRowName && RunsLikeTime(column))
        {
            return TimeEvidence.WeakName;
        }

        return table.Header is not null && RunsLikeYears(column) ? TimeEvidence.PlausibleYears : TimeEvidence.None;
    }

    /// <summary>Whether the column is in order, through the whole table or within each labelled series.</summary>
    public bool Rises(Column column) => table.IsInOrder(column) || table.RisesWithin(column, series.Value);

    public bool AreYears(Column column) => table.Numbers(column).All(TimeText.IsYear);

    public bool StartsAtZero(Column column) => table.Numbers(column).FirstOrDefault(1) == 0;

    /// <summary>Whether its numbers stand in several rows each, as times do that several series share.</summary>
    public bool IsShared(Column column) => table.Numbers(column).Distinct().Count() * 2 <= table.Rows.Count;

    /// <summary>Whether a column of numbers only says which row, or which series, this is.</summary>
    public bool IsLabel(Column column) =>
        table.IsConstant(column)
        || (Vocabulary.IsLabel(column.Name) && !HasForm(column))
        || (Vocabulary.IsCounter(column.Name) && table.CountsRows(column));

    /// <summary>A column of words that may be times which cannot be read, so that the numbers are all counts.</summary>
    public Column? UnreadTime(Column first) =>
        columns.FirstOrDefault(column =>
            !column.IsNumeric
            && !HasForm(column)
            && column.Texts * 2 > table.Rows.Count
            && !table.IsConstant(column)
            && !Vocabulary.IsRemark(column.Name)
            && !Vocabulary.IsLabel(column.Name)
            && (
                column.Index < first.Index
                || Vocabulary.TimeRank(column.Name) > 0
                || table.CellsOf(column).All(cell => !cell.IsText || cell.Text.Any(char.IsAsciiDigit))
            )
        );

    /// <summary>Whether other columns are named in the same way, as "Well K1" and "Well K2" are.</summary>
    public bool HasSibling(Column column)
    {
        static string Stem(Column each) =>
            Heading.WordsIn(each.Name) is [var word, _, ..]
                ? word
                : string.Concat(each.Name.Where(c => !char.IsDigit(c)));

        return column.IsNamed && Numeric.Any(other => other != column && Stem(other) == Stem(column));
    }

    // "T" may be a temperature.
    private bool TellsTimeAlone(Column column) =>
        !HasForm(column)
        && column.Name.Length > 1
        && Vocabulary.TimeRank(column.Name) == Vocabulary.SurelyTime
        && ColumnOrder.Steps(table.Numbers(column)).All(step => step > 0);

    private bool RunsLikeTime(Column column) =>
        table.IsEven(column) || ((column == leading || column == Numeric[0]) && Rises(column));

    private bool RunsLikeYears(Column column)
    {
        if (Vocabulary.IsLabel(column.Name) || !table.Numbers(column).All(year => TimeText.IsYear(Math.Floor(year))))
        {
            return false;
        }

        var gaps = ColumnOrder.Steps(table.Numbers(column).Distinct().Order());
        if (gaps.Length == 0 || gaps.Average() > LongestCensusGap)
        {
            return false;
        }

        var falls = ColumnOrder.Steps(table.Numbers(column)).All(step => step <= 0);
        var standsOut = ColumnOrder.AreEqual(gaps) || (column == leading && UnreadTime(column) is null);
        return IsShared(column) || (standsOut && (falls || Rises(column)));
    }
}
