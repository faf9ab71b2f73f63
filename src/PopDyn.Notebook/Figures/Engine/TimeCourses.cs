using Plotly.NET;
using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.Engine;

/// <summary>Draws runs, lists and observations against time.</summary>
internal static class TimeCourses
{
    private const int MostInLegend = 12;
    private static readonly string[] Dashes = [Dash.Solid, Dash.Dashed, Dash.Dotted, Dash.DashDot];

    public static GenericChart Of(
        IReadOnlyList<(string? Name, Trajectory Run)> runs,
        IReadOnlyList<Expr> show,
        Observations? data
    )
    {
        IReadOnlyList<Expr> Shown(Trajectory run) => show.Count > 0 ? show : run.Model.Variables;
        var quantities = runs.SelectMany(one => Shown(one.Run)).Distinct().ToList();
        var first = runs[0].Run;
        var names = quantities.ConvertAll(quantity => Labels.Of(quantity));
        var several = runs.Any(one => Shown(one.Run).Count > 1);
        var subject = names.Count <= 4 ? Words.List(names) : Words.Count(names.Count, "variable");
        var sketch = new Sketch(
            data?.TimeLabel ?? (runs.All(one => one.Run.Model is Map) ? "step" : "time"),
            data is { Columns.Count: 1 } && !several ? data.Label(data.Columns[0])
                : names.Count == 1 ? Labels.Of(quantities[0], first.Model)
                : AxisTitle(names, data),
            $"{subject} against "
                + $"time{(runs.Count > 1 ? $", in {runs.Count} runs" : "")}{(data is null ? "" : ", with observations")}."
                + (
                    runs.Count == 1 && !several
                        ? $" It starts at {Words.Number(first[quantities[0]][0], 4)} and ends at "
                            + $"{Words.Number(first[quantities[0]][^1], 4)}."
                        : ""
                )
        );
        foreach (var (index, (name, run)) in runs.Index())
        {
            foreach (var quantity in Shown(run))
            {
                // With several variables colour tells them apart, and the kind of line or point tells the runs apart.
                var colour = Palette.At(several ? quantities.IndexOf(quantity) : index);
                var label =
                    !several ? name ?? (data is null ? null : "model")
                    : name is null ? Labels.Of(quantity, run.Model)
                    : $"{Labels.Of(quantity)}, {name}";
                Draw(
                    sketch,
                    run[quantity],
                    runs.Count * Shown(run).Count > MostInLegend ? null : label,
                    colour,
                    index,
                    dashed: several
                );
                if (data is not null && sketch.Last.Get("marker.size") is double size)
                {
                    // As in a fit, a map's steps are smaller than the observations.
                    sketch.Last.Set("marker.size", Math.Min(size, 4.5));
                }
            }

            sketch.Note(name is null || run.EndingMessage is null ? run.EndingMessage : $"{name}: {run.EndingMessage}");
        }

        if (data is not null)
        {
            Observe(sketch, data, several ? quantities : []);
        }

        sketch.Set("xaxis.dtick", data is null && runs.All(one => one.Run is { Model: Map, Count: <= 6 }) ? 1 : null);
        return sketch.OverTime().ToChart();
    }

    public static GenericChart Of(Series values)
    {
        var sketch = new Sketch(values.Run.TimeName, values.Name, $"{values.Name} against time.");
        Draw(sketch, values, null, Palette.Blue, 0, dashed: false);
        return sketch.OverTime().Note(values.Run.EndingMessage).ToChart();
    }

    public static GenericChart Of(IReadOnlyList<(string? Name, double[] Values)> series)
    {
        var sketch = new Sketch(
            "step",
            "y",
            $"{(series[0].Name is null ? "Values" : Words.List(series.Select(one => one.Name!)))} at each step."
        );
        foreach (var (index, (name, values)) in series.Index())
        {
            sketch.Steps(values.Select((_, step) => (double)step), values, name, symbol: Sketch.SymbolAt(index));
            sketch.Note(
                Array.TrueForAll(values, double.IsFinite)
                    ? null
                    : "Values that are undefined or infinite are not drawn."
            );
        }

        return sketch.Set("xaxis.dtick", series.Max(one => one.Values.Length) <= 6 ? 1 : null).OverTime().ToChart();
    }

    public static GenericChart Of(Observations data)
    {
        var title = data.Columns.Count == 1 ? data.Label(data.Columns[0]) : AxisTitle(data.Columns, data);
        var sketch = new Sketch(data.TimeLabel, title, $"Observed {Words.List(data.Columns)} against {data.TimeName}.");
        var repeats = data.Times.Distinct().Count() < data.Count;
        foreach (var (index, column) in data.Columns.Index())
        {
            var name =
                data.Columns.Count == 1 ? null
                : SharedUnit(data) is null ? data.Label(column)
                : column;
            _ = repeats
                ? sketch.Points(data.Times, data[column], name, symbol: Sketch.SymbolAt(index))
                : sketch.Steps(data.Times, data[column], name, symbol: Sketch.SymbolAt(index));
        }

        return sketch.OverTime().ToChart();
    }

    private static Sketch OverTime(this Sketch sketch) => sketch.FromZero().Set("xaxis.zeroline", false);

    private static string? SharedUnit(Observations? data) =>
        data?.Columns.Select(data.Unit).Distinct().ToArray() is [var unit] ? unit : null;

    private static string AxisTitle(IReadOnlyList<string> names, Observations? data) =>
        SharedUnit(data)
        ?? (names.Sum(name => Markup.WithoutTags(name).Length + 2) <= 30 ? string.Join(", ", names) : "value");

    private static void Draw(Sketch sketch, Series values, string? name, string colour, int run, bool dashed) =>
        (
            values.Run.Model is Map
                ? sketch.Steps(values.Run.Times, values, name, colour, Sketch.SymbolAt(run))
                : sketch.Curve(
                    values.Run.Times,
                    values,
                    name,
                    colour,
                    dashed ? Dashes[run % Dashes.Length] : Dash.Solid
                )
        ).Shows(values.Run);

    private static void Observe(Sketch sketch, Observations data, List<Expr> quantities)
    {
        foreach (var (index, column) in data.Columns.Index())
        {
            var named = quantities.FindIndex(quantity =>
                quantity is Symbol symbol && data.Select(column).Has(symbol.Name)
            );
            var byPlace =
                quantities.Count == data.Columns.Count
                && !quantities.Exists(quantity => quantity is Symbol symbol && data.Has(symbol.Name));
            var colour =
                named >= 0 ? Palette.At(named)
                : byPlace ? Palette.At(index)
                : data.Columns.Count == 1 ? Palette.Ink
                : Palette.At(Math.Max(1, quantities.Count) + index);
            sketch.Points(
                data.Times,
                data[column],
                data.Columns.Count == 1 && quantities.Count == 0 ? "observed" : $"{column}, observed",
                colour,
                symbol: Sketch.SymbolAt(index)
            );
            sketch
                .Last.Set("marker.line.color", Palette.Paper)
                .Set("marker.line.width", 0.6)
                .Set("marker.size", (double)sketch.Last.Get("marker.size")! + 1.5);
        }
    }
}
