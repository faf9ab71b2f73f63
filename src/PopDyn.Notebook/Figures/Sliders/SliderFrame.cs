using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Sliders;

/// <summary>The figure at one position of a slider, or why there is none.</summary>
internal sealed record SliderFrame(Drawing? Figure, Exception? Error)
{
    public List<FigureItem> Items =>
        Figure?.Items ?? [FigureItem.Note(Markup.Escape("Nothing can be drawn here. " + Error!.Message))];

    public static SliderFrame Of(Func<GenericChart> draw)
    {
        Interruption.ThrowIfRequested();
        try
        {
            return new(draw().ToDrawing(), null);
        }
        catch (Exception error) when (error is ArithmeticException or ArgumentException or InvalidOperationException)
        {
            return new(null, error);
        }
    }
}
