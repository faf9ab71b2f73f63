using System.Globalization;
using System.Runtime.ExceptionServices;
using Plotly.NET;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Engine;

/// <summary>
/// Draws a figure at every position of a slider beforehand, so that it works in a page with no kernel.
/// </summary>
internal static class Sliders
{
    public const int MostPositions = 200;
    public const int LeastPositions = 25;
    private const int LeastRasterPositions = 10;

    public static GenericChart Over(string name, Extent range, double start, Func<double, GenericChart> draw)
    {
        if (!(range.Length > 0) || !double.IsFinite(range.Length))
        {
            throw new ArgumentException(
                $"A slider needs finite ends, the lower one first, but {name} goes from {Words.Number(range.Low)} "
                    + $"to {Words.Number(range.High)}."
            );
        }

        var values = RoundValues(range, LeastPositions);
        var firstValue = values[Nearest(values, start)];
        var first = Attempt(() => draw(firstValue));
        if (first.Figure?.Items.Exists(item => item.Raster is not null) == true)
        {
            values = RoundValues(range, LeastRasterPositions);
        }

        return Join(
            name,
            Labels(values),
            Nearest(values, start),
            [.. values.Select(value => value == firstValue ? first : Attempt(() => draw(value)))]
        );
    }

    public static GenericChart Over(string name, string[] labels, int start, Func<int, GenericChart> draw) =>
        Join(name, labels, start, [.. labels.Select((_, position) => Attempt(() => draw(position)))]);

    /// <summary>The ends, and between them the multiples of the largest round step that gives enough values.</summary>
    public static double[] RoundValues(Extent range, int least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(range.Length)));
        foreach (var step in new[] { 1, 0.5, 0.25, 0.2, 0.1, 0.05, 0.025, 0.02, 0.01 }.Select(share => share * power))
        {
            var multiples = Enumerable
                .Range(0, (int)(range.Length / step) + 2)
                .Select(i =>
                    double.Parse(
                        ((Math.Floor(range.Low / step) + i) * step).ToString("G15", CultureInfo.InvariantCulture),
                        CultureInfo.InvariantCulture
                    )
                );
            double[] values =
            [
                range.Low,
                .. multiples
                    .Where(value => value > range.Low + (step / 4) && value < range.High - (step / 4))
                    .Distinct(),
                range.High,
            ];
            if (values.Length >= least)
            {
                return values;
            }
        }

        return range.Spread(least);
    }

    /// <summary>The values with as few digits as tell them apart, and no fewer than six.</summary>
    public static string[] Labels(double[] values) =>
        Enumerable
            .Range(6, 10)
            .Select(digits => Array.ConvertAll(values, value => Words.Number(value, digits)))
            .FirstOrDefault(labels => labels.Distinct().Count() == values.Distinct().Count())
        ?? Array.ConvertAll(values, value => Words.Number(value, 15));

    private static int Nearest(double[] values, double value) =>
        Array.IndexOf(values, values.MinBy(candidate => Math.Abs(candidate - value)));

    private static (Drawing? Figure, Exception? Error) Attempt(Func<GenericChart> draw)
    {
        try
        {
            return (draw().ToDrawing(), null);
        }
        catch (Exception error) when (error is ArithmeticException or ArgumentException or InvalidOperationException)
        {
            return (null, error);
        }
    }

    private static GenericChart Join(
        string name,
        string[] labels,
        int start,
        (Drawing? Figure, Exception? Error)[] attempts
    )
    {
        var figures = attempts.Select(attempt => attempt.Figure).ToArray();
        var drawn = figures.OfType<Drawing>().ToArray();
        if (drawn.Length == 0)
        {
            ExceptionDispatchInfo.Throw(attempts[start].Error!);
        }

        var model = figures[start] ?? drawn[0];
        if (drawn.Any(figure => figure.Slider is not null || figure.Panels.Count != model.Panels.Count))
        {
            throw new ArgumentException(
                "The figures of a slider must all have the same number of panels, and no slider of their own."
            );
        }

        var joined = new Drawing
        {
            Panels = model.Panels,
            Config = model.Config,
            Slider = new SliderTrack(Markup.Escape(name), [.. labels.Select(Markup.Escape)], start),
            HasOwnDescription = model.HasOwnDescription,
            Description =
                model.Description
                + (
                    model.HasOwnDescription
                        ? ""
                        : $" A slider sets {Markup.WithoutTags(name)}, from {labels[0]} to {labels[^1]}."
                ),
        };
        for (var position = 0; position < labels.Length; position++)
        {
            var items = figures[position]?.Items
                ??
                [
                    Item.Text(
                        ItemKind.Note,
                        Markup.Escape("Nothing can be drawn here. " + attempts[position].Error!.Message)
                    ),
                ];
            joined.Items.AddRange(items.Select(item => item with { Position = position }));
        }

        for (var panel = 0; panel < model.Panels.Count; panel++)
        {
            OpenAxesThatDiffer(joined, figures, panel);
        }

        // Writing it now makes a slider that is too large fail on the line that asked for it.
        var chart = joined.ToChart();
        Payload.Write(chart.ToDrawing());
        return chart;
    }

    // The range is then chosen as the figure is written, so that LogY(), YRange() and overlays can still have their
    // say.
    private static void OpenAxesThatDiffer(Drawing joined, Drawing?[] figures, int panel)
    {
        var layouts = figures
            .Index()
            .Where(one => one.Item is not null)
            .Select(one => (Position: one.Index, one.Item!.Panels[panel].Layout))
            .ToArray();
        foreach (var letter in AxisRanges.Letters)
        {
            if (layouts.DistinctBy(one => one.Layout.Get(letter + "axis.dtick")).Count() > 1)
            {
                joined.Panels[panel].Layout.Set(letter + "axis.dtick", null);
            }

            if (layouts.DistinctBy(one => AxisRanges.Stated(one.Layout, letter)).Count() > 1)
            {
                joined.Items.AddRange(
                    layouts.Select(one => new Item(
                        ItemKind.View,
                        new Props().Set(letter, AxisRanges.Stated(one.Layout, letter)?.ToArray())
                    )
                    {
                        Panel = panel,
                        Position = one.Position,
                    })
                );
                AxisRanges.State(joined.Panels[panel].Layout, letter, null);
            }
        }
    }
}
