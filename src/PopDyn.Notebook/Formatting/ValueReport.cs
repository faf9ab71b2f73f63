using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Formatting;

/// <summary>Lays out lists, matrices and tuples as a line or a small table.</summary>
internal static class ValueReport
{
    private const int MostOnOneLine = 20;
    private const int MostColumns = 20;
    private const int MostReports = 12;

    // A sequence may have no end.
    private const int MostItemsRead = 1_000_000;

    public static Report Of(object? value) =>
        value switch
        {
            IReportable reportable => reportable.ToReport(),
            Array { Rank: 2 } matrix => Grid(matrix.GetLength(0), matrix.GetLength(1), matrix.GetValue),
            ITuple tuple when ValueText.Parts(tuple).Any(part => part is IReportable or Array { Rank: 2 }) => Stack([
                .. ValueText.Parts(tuple),
            ]),
            IEnumerable items and not string => Sequence([.. items.Cast<object?>().Take(MostItemsRead + 1)]),
            _ => Report.Empty.Text(ValueText.Item(value)),
        };

    private static Report Sequence(object?[] items)
    {
        if (items.Length > MostItemsRead)
        {
            return Report.Empty.Text(
                $"More than {Words.Whole(MostItemsRead)} items, which start {ValueText.Item(items)}"
            );
        }

        var first = items.FirstOrDefault();
        var alike = first is not null && items.All(item => item?.GetType() == first.GetType());
        return first switch
        {
            IReportable => Stack(items),
            IList and not Array { Rank: > 1 } when alike => Grid(
                items.Length,
                items.Max(row => ((IList)row!).Count),
                (row, column) => items[row] is IList list && column < list.Count ? list[column] : ""
            ),
            ITuple tuple when alike => Rows([.. Enumerable.Repeat("", tuple.Length)], items.Length, row =>
                ValueText.Parts((ITuple)items[row]!)
            ),
            not null when alike && Columns(first.GetType()) is { Length: > 0 } columns => Rows(
                [.. columns.Select(column => column.Name)],
                items.Length,
                row => columns.Select(column => column.GetValue(items[row]))
            ),
            _ when items.Length <= MostOnOneLine => Report.Empty.Text(ValueText.Item(items)),
            _ => Rows(["index", "value"], items.Length, row => [row, items[row]]),
        };
    }

    /// <summary>The properties of an anonymous type or a dictionary's entry; other types show their own text.</summary>
    private static PropertyInfo[] Columns(Type type) =>
        type.Name.Contains("AnonymousType", StringComparison.Ordinal) || type.Name == typeof(KeyValuePair<,>).Name
            ? type.GetProperties()
            : [];

    private static Report Rows(string[] headers, int count, Func<int, IEnumerable<object?>> row) =>
        Report.Empty.LongTable(headers, count, index => row(index).Select(ValueText.Item));

    private static Report Grid(int rows, int columns, Func<int, int, object?> entry)
    {
        var shown = Enumerable.Range(0, Math.Min(columns, MostColumns)).ToArray();
        var table = Rows(["", .. shown.Select(column => $"[{column}]")], rows, row =>
            [$"[{row}]", .. shown.Select(column => entry(row, column))]
        );
        return columns > MostColumns
            ? table.Text($"The first {MostColumns} of {Words.Count(columns, "column")}.")
            : table;
    }

    private static Report Stack(object?[] items)
    {
        var all = items
            .Take(MostReports)
            .Aggregate(Report.Empty, (report, item) =>
                item is IReportable or Array { Rank: 2 } ? report.Append(Of(item)) : report.Text(ValueText.Item(item))
            );
        return items.Length > MostReports
            ? all.Text($"The first {MostReports} of {Words.Count(items.Length, "item")}.")
            : all;
    }
}
