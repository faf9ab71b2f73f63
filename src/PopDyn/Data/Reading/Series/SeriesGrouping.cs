using PopDyn.Data.Reading.Cells;
using PopDyn.Data.Reading.Tables;
using PopDyn.Data.Reading.Times;
using PopDyn.Reporting;

namespace PopDyn.Data.Reading.Series;

/// <summary>The labels that the user has named, and the check that no other label is needed.</summary>
internal sealed class SeriesGrouping(Table source)
{
    /// <summary>A label with an ordinary name is asked about only if this share of the rows repeat a time.</summary>
    private const double ManyRepeats = 0.25;

    private const int MostChoicesShown = 5;

    /// <summary>The labels that make a column for each of their values.</summary>
    public Column[] Groups { get; } = source.FindAll(source.File.Options.GroupBy);

    /// <summary>The labels whose rows are repeats of one series.</summary>
    public Column[] Replicates { get; } = source.FindAll(source.File.Options.Stack ?? source.File.Options.Average);

    public Column[] Named => [.. Groups.Union(Replicates)];

    private ReadOptions Options => source.File.Options;

    /// <summary>Asks what to do if rows that differ in a label would be taken for one series.</summary>
    public void CheckRepeats(Table table, Column[] others, Column[] measured, double[] times)
    {
        var sure = Options.Columns is null && measured.Length > 1 ? [] : measured;
        Column[] candidates = [.. others.Except(sure)];
        var alwaysRise = times.Zip(times.Skip(1)).All(pair => pair.First < pair.Second);
        if (candidates.Length == 0 || (alwaysRise && !candidates.Any(column => Vocabulary.IsLabel(column.Name))))
        {
            return;
        }

        var series = LabelCells.Groups(table, Groups);
        var moments = RowGroups.By(times).And(series);
        var labels = LabelFinder.Explaining(table, candidates, moments);
        if (labels.Length == 0 && Replicates.Length > 0)
        {
            labels = LabelFinder.Explaining(table, candidates, moments.And(LabelCells.Groups(table, Replicates)));
        }

        var doubt = "the times are repeated, and ";
        if (labels.Length == 0 && Options.Columns is null)
        {
            labels = [.. candidates.Where(column => Interleaves(table, column, series, times)).Take(1)];
            doubt = "";
        }

        if (labels.Length == 0)
        {
            NoteSuccession(table, candidates, series);
            return;
        }

        var isSaid = Named.Length > 0 ? labels.All(IsReplicate) : Options.Columns is not null;
        var isSlight =
            moments.Repeats < ManyRepeats * times.Length && !labels.Any(label => Vocabulary.IsLabel(label.Name));
        if (isSaid || isSlight)
        {
            var apart = Options with { GroupBy = List([.. Groups, .. labels]) };
            table.File.Note(
                $"Rows that differ in {Words.List(labels)} were read as repeats of one series. "
                    + $"To keep them apart, give {table.File.Spell(apart)}."
            );
            return;
        }

        throw table.File.Ask(
            $"{doubt}{Words.List(labels.Select(label => Describe(table, label)))} "
                + $"{(labels.Length == 1 ? "seems" : "seem")} to say which series each row belongs to.",
            Offers(table, labels)
        );
    }

    private static bool IsReplicate(Column label) => Vocabulary.IsReplicate(label.Name);

    private static string? List(Column[] labels) =>
        labels.Length == 0 ? null : ReadOptions.ListOf(labels.Select(label => label.Name));

    private static string Describe(Table table, Column label)
    {
        var values = table.CellsOf(label).Where(cell => !cell.IsEmpty).Select(cell => cell.Text).Distinct();
        var shown = values.Take(MostChoicesShown).ToArray();
        return $"{label} ({string.Join(", ", shown)}{(values.Skip(MostChoicesShown).Any() ? ", …" : "")})";
    }

    /// <summary>One site after another may be two series, or one census that moved.</summary>
    private void NoteSuccession(Table table, Column[] candidates, RowGroups series)
    {
        bool Divides(Column column) =>
            series.And(LabelCells.Groups(table, column)).Count is var parts
            && parts > series.Count
            && parts * 2 <= table.Rows.Count;
        if (candidates.FirstOrDefault(column => Vocabulary.IsLabel(column.Name) && Divides(column)) is { } label)
        {
            var apart = Options with { GroupBy = List([.. Groups, label]) };
            table.File.Note(
                $"Rows that differ in {Describe(table, label)} were joined into one series. "
                    + $"To keep them apart, give {table.File.Spell(apart)}."
            );
        }
    }

    /// <summary>Whether a label such as "species" takes turns through time, though no time is repeated.</summary>
    private bool Interleaves(Table table, Column column, RowGroups series, double[] times)
    {
        var isLabel = Options.Step is null
            ? column.Values == 0 && Vocabulary.NamesSeries(column.Name)
            : Vocabulary.IsLabel(column.Name);
        if (!isLabel)
        {
            return false;
        }

        var own = LabelCells.Groups(table, column);
        var finer = series.And(own);
        var inTime = own.OfRow.Zip(times).OrderBy(row => row.Second).Select(row => row.First).ToArray();
        var turns = 1 + inTime.Zip(inTime.Skip(1)).Count(pair => pair.First != pair.Second);
        return finer.Count > series.Count
            && finer.Count * 2 <= times.Length
            && (turns > own.Count + 1 || Options.Step is not null);
    }

    private IEnumerable<Offer> Offers(Table table, Column[] labels)
    {
        var repeats = Array.FindAll(labels, IsReplicate);
        Column[] factors = [.. labels.Except(repeats)];
        ReadOptions Pooling(Column[] apart, Column[] pooled, bool average) =>
            Options with
            {
                GroupBy = apart.Length == 0 ? Options.GroupBy : List([.. Groups, .. apart]),
                Stack = average ? null : List([.. Replicates, .. pooled]),
                Average = average ? List([.. Replicates, .. pooled]) : null,
            };

        var averages = Options.Average is not null;
        var apart = new Offer(Pooling(labels, [], averages), "to make a column of each");
        var isWell = repeats.All(label => Vocabulary.NamesSeries(label.Name)) && factors.Length == 0;
        if (isWell || repeats.Length == 0)
        {
            yield return apart;
        }

        if (repeats.Length > 0)
        {
            yield return new(
                Pooling(factors, repeats, averages),
                $"to {(averages ? "average" : "keep")} the replicates"
            );
        }

        if (repeats.Length > 0 && Replicates.Length == 0)
        {
            yield return new(Pooling(factors, repeats, average: true), "to take their mean");
        }

        if (!isWell && repeats.Length > 0)
        {
            yield return apart;
        }

        if (factors.Length > 0)
        {
            yield return new(RowFilter.Like(table.Rows[0], factors, Options), "to keep only those rows");
        }

        if (
            Options.Time is null
            && Options.Step is null
            && factors is [var season]
            && Vocabulary.TimeRank(season.Name) > 0
        )
        {
            yield return TimeQuestion.Stepping(Options);
        }

        if (repeats.Length == 0 && factors is [var only] && !Vocabulary.NamesSeries(only.Name))
        {
            yield return new(Pooling([], factors, averages), "if they are replicates of one series");
        }
    }
}
