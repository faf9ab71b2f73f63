using PopDyn.Data.Reading.Cells;
using PopDyn.Reporting;

namespace PopDyn.Data.Reading.Tables;

/// <summary>Splits a sheet into blocks, joins the pages of a table, and sets aside what is not the table.</summary>
internal static class BlockFinder
{
    private const int MostBlocks = 2_000;
    private const int MostOffered = 5;

    /// <summary>Leaves the file with the rows of one table, or asks which.</summary>
    public static void KeepOneTable(DataFile file, Func<SheetBlock, bool> suits)
    {
        var (found, tail) = Split(file);
        if (found.Count < 2)
        {
            return;
        }

        var blocks = JoinPages(found, file.Options);
        var rivals = Rivals(blocks, suits);
        var chosen = rivals[0];
        if (file.Options.HeaderRow is > 0)
        {
            chosen = rivals.Find(block => block == blocks[0]) ?? chosen;
            rivals.RemoveAll(block => block != chosen && block.Names is not null && !block.HasNamesOf(chosen));
        }

        if (rivals.Count > 1)
        {
            throw Ask(file, rivals);
        }

        var header = file.Rows.Where(row => row.Number <= file.Options.HeaderRow);
        HashSet<Row> kept = [.. header, .. chosen.Lead, .. chosen.Rows, .. chosen == found[^1] ? tail : []];
        var top = chosen.Rows[0].Number;
        var bottom = chosen.Rows[^1].Number;
        var others = file.Rows.Where(row => !kept.Contains(row)).ToList();
        file.NoteSkipped(others.FindAll(row => row.Number < top), "above the table");
        file.NoteSkipped(others.FindAll(row => row.Number > top && row.Number < bottom), "between parts of the table");
        file.NoteSkipped(others.FindAll(row => row.Number > bottom), "below the table");
        file.Replace(file.Rows.Where(kept.Contains));
    }

    /// <summary>The blocks, and the words below the last.</summary>
    private static (List<SheetBlock> Blocks, List<Row> Tail) Split(DataFile file)
    {
        var blocks = new List<SheetBlock>();
        var words = new List<Row>();
        var skipped = ReadOptions.Items(file.Options.Skip).Length > 0;
        var previous = 0;
        var followsWords = false;
        foreach (var row in file.Rows.Where(row => row.Number > (file.Options.HeaderRow ?? 0)))
        {
            var current = blocks.LastOrDefault();
            var followsGap = row.Number > previous + 1 && !skipped;

            previous = row.Number;

            // A label whose values are all missing is still a row of its table.
            var isOfTable =
                current is not null && row.Values == 0 && !followsGap && !followsWords && current.Clashes(row) == 0;
            if (
                row.IsComment
                || (
                    row.Values == 0
                    && !isOfTable
                    && (followsWords || current is null || row.Cells.Any(cell => cell.IsText))
                )
            )
            {
                words.Add(row);
                followsWords |= !row.IsComment;
                continue;
            }

            if (current is null || followsWords || StartsAnother(current, row, followsGap))
            {
                current = new(words);
                blocks.Add(current);
                words = [];
            }

            words.Clear();
            followsWords = false;
            current.Add(row);
            if (blocks.Count > MostBlocks)
            {
                throw file.TooLarge($"{MostBlocks} tables or pages on a sheet");
            }
        }

        return (blocks, words);
    }

    private static bool StartsAnother(SheetBlock block, Row row, bool followsGap)
    {
        var top = block.Rows[0];
        if (!followsGap)
        {
            return row.First.IsText && row.First.Text == top.First.Text && AreTimesAbove(top, row, block.Rows[^1]);
        }

        var isLabelled = row.First.IsText && !char.IsDigit(row.First.Text[0]);
        return (SheetBlock.IsRowOfTimes(row) && !SheetBlock.IsRowOfTimes(block.Rows[^1]))
            || (row.Values > 0 && !block.Fits(row) && (isLabelled || block.Clashes(row) == 0));
    }

    private static bool AreTimesAbove(Row top, Row row, Row between) =>
        SheetBlock.IsRowOfTimes(top) && SheetBlock.IsRowOfTimes(row) && !SheetBlock.IsRowOfTimes(between);

    private static List<SheetBlock> JoinPages(List<SheetBlock> found, ReadOptions options)
    {
        var blocks = new List<SheetBlock>();
        SheetBlock? table = null;
        foreach (var block in found)
        {
            if (table is not null && IsPageOf(table, block, isInRange: options.Range is not null))
            {
                table.Join(block);
                continue;
            }

            blocks.Add(block);
            table = table is null || block.Names is not null || block.IsTable ? block : table;
        }

        return blocks;
    }

    // A range round both says that they are one table. Otherwise their times, and their titles, must agree.
    private static bool IsPageOf(SheetBlock table, SheetBlock block, bool isInRange)
    {
        var isAlike = block.Names is null ? table.Fits(block) : table.HasNamesOf(block);
        var isRetitled = table.Title is { } first && block.Title is { } second && first != second;
        return isAlike && (isInRange || (!isRetitled && table.IsContinuedBy(block)));
    }

    /// <summary>The blocks that could be the table, in order. There is at least one.</summary>
    private static List<SheetBlock> Rivals(List<SheetBlock> blocks, Func<SheetBlock, bool> suits)
    {
        var tables = blocks.FindAll(block => block.IsTable);
        tables = tables.TrueForAll(block => block.IsListOfSettings)
            ? tables
            : tables.FindAll(block => !block.IsListOfSettings);
        var suited = tables.FindAll(block => suits(block));
        var likely = suited.Count > 0 ? suited : tables;
        var main = (likely.Count > 0 ? likely : blocks).MaxBy(block => block.ValueCount)!;

        // A single row counts if it looks like more of the main table.
        bool IsMoreOfMain(SheetBlock block, int index) =>
            main.HasNamesOf(block)
            || (
                main.Fits(block)
                && (
                    block.Rows[0].Number > main.Rows[0].Number
                        ? block.Names is null || Touch(blocks[index - 1], block)
                        : block.Names is not null && block.Fits(main) && Touch(block, blocks[index + 1]) && suits(block)
                )
            );

        var sure = likely.Append(main).ToHashSet();
        return [.. blocks.Where((block, index) => sure.Contains(block) || IsMoreOfMain(block, index))];
    }

    private static bool Touch(SheetBlock upper, SheetBlock lower) =>
        lower.Lead is [var first, ..] && first.Number == upper.Rows[^1].Number + 1;

    private static InvalidDataException Ask(DataFile file, List<SheetBlock> rivals)
    {
        var first = rivals[0];
        var header = file.Options.HeaderRow is > 0 ? file.Options.HeaderRow : first.Names?.Number;
        int Top(SheetBlock block) =>
            block.Lead.FirstOrDefault(row => row.Number == block.Names?.Number - 1 && row.Filled > 1)?.Number
            ?? (block.Names ?? block.Rows[0]).Number;

        ReadOptions Covering(SheetBlock from, SheetBlock to)
        {
            var given = file.Options.Range is { } text ? CellRange.Parse(text) : new(1, 1);
            var range = given with { Top = Top(from), Bottom = to.Rows[^1].Number };
            var borrowsNames = from != first && from.Names is null && first.Fits(from);
            return file.Options with
            {
                Range = range.ToString(),
                HeaderRow =
                    borrowsNames ? header
                    : from.Names?.Number > file.Options.HeaderRow ? from.Names.Number
                    : file.Options.HeaderRow,
            };
        }

        string Called(SheetBlock block) =>
            block.Title ?? (block.Names ?? (block.Lead is [.., var last] ? last : block.Rows[0])).ToString();

        var offers = rivals
            .Take(MostOffered)
            .Select(block => new Offer(Covering(block, block), $"for the table at row {Top(block)}, {Called(block)}"))
            .ToList();
        if (rivals.Skip(1).All(block => block.Names is null ? first.Fits(block) : first.HasNamesOf(block)))
        {
            offers.Add(new(Covering(first, rivals[^1]), "if they are all parts of one table"));
        }
        else if (rivals is [_, { Lead: [var between] } second] && Touch(first, second) && first.Names is not null)
        {
            offers.Add(file.Skipping([between]) with { Meaning = $"if row {between.Number} is a remark in one table" });
        }

        var places = rivals.Take(MostOffered).Select(block => $"rows {Top(block)} to {block.Rows[^1].Number}");
        var more = rivals.Count > MostOffered ? $", and {Words.Whole(rivals.Count - MostOffered)} more" : "";
        return file.Ask($"there is more than one table: {Words.List(places)}{more}. Which should be read?", offers);
    }
}
