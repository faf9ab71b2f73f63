using System.Runtime.ExceptionServices;
using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Pages;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Sliders;

/// <summary>
/// Draws a figure at every position of a slider beforehand, so that it works in a page with no kernel.
/// </summary>
internal static class SliderFigure
{
    public static GenericChart OverRange(string name, Extent range, double start, Func<double, GenericChart> draw)
    {
        if (!(range.Length > 0) || !double.IsFinite(range.Length))
        {
            throw new ArgumentException(
                $"A slider needs finite ends, the lower one first, but {name} goes from {Words.Number(range.Low)} "
                    + $"to {Words.Number(range.High)}."
            );
        }

        // One frame is drawn first, to see whether the figure is a large one.
        var values = SliderValues.Round(range, SliderValues.Least);
        var triedValue = values[SliderValues.IndexNearest(values, start)];
        var tried = SliderFrame.Of(() => draw(triedValue));
        if (tried.Figure is { } figure && (figure.HasRaster || figure.Panels.Exists(panel => panel.IsScene)))
        {
            values = SliderValues.Round(range, SliderValues.LeastWhenLarge);
        }

        var frames = Array.ConvertAll(values, value => value == triedValue ? tried : SliderFrame.Of(() => draw(value)));
        return Join(name, SliderValues.Names(values), SliderValues.IndexNearest(values, start), frames);
    }

    public static GenericChart OverList(string name, string[] labels, int start, Func<int, GenericChart> draw) =>
        Join(name, labels, start, [.. labels.Select((_, position) => SliderFrame.Of(() => draw(position)))]);

    private static GenericChart Join(string name, string[] labels, int start, SliderFrame[] frames)
    {
        var pattern = PatternOf(frames, start);
        var sliderWords = $" A slider sets {Markup.WithoutTags(name)}, from {labels[0]} to {labels[^1]}.";
        var joined = new Drawing
        {
            Panels = pattern.Panels,
            Config = pattern.Config,
            Slider = new SliderTrack(Markup.Escape(name), [.. labels.Select(Markup.Escape)], start),
            HasOwnDescription = pattern.HasOwnDescription,
            Description = pattern.HasOwnDescription ? pattern.Description : pattern.Description + sliderWords,
        };
        foreach (var (position, frame) in frames.Index())
        {
            joined.Items.AddRange(frame.Items.Select(item => item with { Position = position }));
        }

        for (var panel = 0; panel < joined.Panels.Count; panel++)
        {
            OpenAxesThatDiffer(joined, frames, panel);
        }

        // Writing it now makes a slider that is too large fail on the line that asked for it.
        var chart = joined.ToChart();
        Payload.Write(chart.ToDrawing());
        return chart;
    }

    /// <summary>The frame that gives the whole figure its panels and description.</summary>
    private static Drawing PatternOf(SliderFrame[] frames, int start)
    {
        var drawn = frames.Select(frame => frame.Figure).OfType<Drawing>().ToArray();
        if (drawn.Length == 0)
        {
            ExceptionDispatchInfo.Throw(frames[start].Error!);
        }

        var pattern = frames[start].Figure ?? drawn[0];
        if (drawn.Any(figure => figure.Slider is not null || figure.Panels.Count != pattern.Panels.Count))
        {
            throw new ArgumentException(
                "The figures of a slider must all have the same number of panels, and no slider of their own."
            );
        }

        if (
            drawn.Any(figure =>
                figure.Panels.Zip(pattern.Panels).Any(pair => pair.First.IsScene != pair.Second.IsScene)
            )
        )
        {
            throw new ArgumentException("The figures of a slider must all be flat, or all have three dimensions.");
        }

        return pattern;
    }

    // The range is then chosen as the figure is written, so that LogY(), YRange() and overlays can still have their
    // say.
    private static void OpenAxesThatDiffer(Drawing joined, SliderFrame[] frames, int panel)
    {
        var shared = joined.Panels[panel].Layout;
        var layouts = frames
            .Index()
            .Where(frame => frame.Item.Figure is not null)
            .Select(frame => (Position: frame.Index, frame.Item.Figure!.Panels[panel].Layout))
            .ToArray();
        bool Differs<T>(Func<Props, T> read) => layouts.DistinctBy(one => read(one.Layout)).Count() > 1;

        foreach (var letter in AxisRanges.LettersOf(shared))
        {
            if (Differs(layout => layout.Get(AxisRanges.PathOf(layout, letter) + ".dtick")))
            {
                shared.Set(AxisRanges.PathOf(shared, letter) + ".dtick", null);
            }

            if (Differs(layout => AxisRanges.Stated(layout, letter)))
            {
                foreach (var (position, layout) in layouts)
                {
                    var asked = new Props().Set(letter, AxisRanges.Stated(layout, letter)?.ToArray());
                    joined.Items.Add(new FigureItem(ItemKind.View, asked) { Panel = panel, Position = position });
                }

                AxisRanges.State(shared, letter, null);
            }
        }
    }
}
