using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Styling;

/// <summary>Changes the axis "x", "y" or "z" of every panel that follows such a change.</summary>
internal static class AxisEdits
{
    public static void SetTitle(Drawing figure, string letter, string? title)
    {
        if (title is null)
        {
            return;
        }

        foreach (var layout in Layouts(figure, letter))
        {
            layout.Set(AxisRanges.PathOf(layout, letter) + ".title.text", Markup.Escape(title));
        }
    }

    public static void SetRange(Drawing figure, string letter, Extent range)
    {
        foreach (var layout in Layouts(figure, letter))
        {
            var isLog = AxisRanges.IsLog(layout, letter);
            RequireDrawable(range, letter, isLog);
            AxisRanges.State(layout, letter, isLog ? range.Log10() : range);
        }
    }

    public static void MakeLogarithmic(Drawing figure, string letter)
    {
        if (figure.HasRaster)
        {
            throw new ArgumentException(
                "This figure is a picture made on even axes, so they cannot become logarithmic. "
                    + "Draw the logarithm of the values instead."
            );
        }

        // The ranges that a slider's positions asked for were chosen for an even axis.
        var even = Layouts(figure, letter).FindAll(layout => !AxisRanges.IsLog(layout, letter));
        figure.Items.RemoveAll(item =>
            item.Kind == ItemKind.View
            && item.Props.ContainsKey(letter)
            && even.Contains(figure.Panels[item.Panel].Layout)
        );
        foreach (var layout in even)
        {
            var range = AxisRanges.Stated(layout, letter);
            AxisRanges.State(layout, letter, range is { Low: > 0 } ? range.Value.Log10() : null);
            layout
                .Set(AxisRanges.PathOf(layout, letter) + ".type", "log")
                .Set(AxisRanges.PathOf(layout, letter) + ".dtick", null)
                .Set(AxisRanges.PathOf(layout, letter) + ".autorangeoptions", null);
        }
    }

    private static List<Props> Layouts(Drawing figure, string letter)
    {
        var layouts = figure.Panels.FindAll(panel => panel.Follows(letter)).ConvertAll(panel => panel.Layout);
        if (layouts.Count == 0)
        {
            throw new ArgumentException("This figure is flat, so it has no z axis. Its vertical axis is y.");
        }

        return layouts;
    }

    private static void RequireDrawable(Extent range, string letter, bool isLog)
    {
        if (!(range.Low < range.High) || !double.IsFinite(range.Length) || (isLog && range.Low <= 0))
        {
            var alsoForLog = isLog ? ", and both above 0 on a logarithmic axis" : "";
            throw new ArgumentException(
                $"The {letter} axis cannot go from {Words.Number(range.Low)} to {Words.Number(range.High)}. "
                    + $"Give two finite numbers, the lower first{alsoForLog}."
            );
        }
    }
}
