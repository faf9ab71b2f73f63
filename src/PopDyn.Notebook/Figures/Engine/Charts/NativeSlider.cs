using System.Collections.Concurrent;
using System.Globalization;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>
/// A slider of plotly.js's own, whose steps show and hide a figure's items and rewrite its captions. A step names them
/// by their places in the chart, which Plotly.NET's methods can change. So each notes its place as Plotly.NET writes
/// it, and the steps, which come later in the JSON, are made from those notes.
/// </summary>
internal sealed class NativeSlider(SliderTrack track)
{
    private const string PlaceKey = "popdynplace";

    // By thread, since several may be writing charts that share this figure.
    private readonly ConcurrentDictionary<int, Dictionary<(ItemKind Kind, int Index), SlidAttribute>> written = new();

    /// <summary>Has the slider show an item at one position only.</summary>
    public void ShowAt(int position, FigureItem item, Props props)
    {
        var whenShown = item.Props.Get("visible") ?? true;
        Enlist(props, item.Kind, new("visible", at => at == position ? whenShown : false));
    }

    public void Rewrite(Props annotation, Func<int, string> textAt) =>
        Enlist(annotation, ItemKind.Annotation, new("text", textAt));

    /// <summary>The slider, so many pixels under the axes.</summary>
    public Props Attributes(Func<double> top)
    {
        var slider = new Props { ["active"] = track.Start };
        slider.Set("currentvalue.prefix", track.Name + " = ");
        PlotlyOnly.Set(slider, "pad.t", () => top());
        PlotlyOnly.Set(slider, "steps", Steps);
        return slider;
    }

    // From a path such as "annotations[3].popdynplace".
    private static int LastIndexIn(string path) =>
        int.Parse(path.AsSpan()[(path.LastIndexOf('[') + 1)..path.LastIndexOf(']')], CultureInfo.InvariantCulture);

    private static string ListOf(ItemKind kind) =>
        kind switch
        {
            ItemKind.Annotation => "annotations",
            ItemKind.Shape => "shapes",
            _ => "images",
        };

    private void Enlist(Props props, ItemKind kind, SlidAttribute attribute) =>
        props[PlaceKey] = new PlotlyOnly(null, writer =>
        {
            // A part that is written by itself has no place.
            if (writer.Path.Contains('['))
            {
                written.GetOrAdd(Environment.CurrentManagedThreadId, _ => [])[(kind, LastIndexIn(writer.Path))] =
                    attribute;
            }

            return null;
        });

    private object[] Steps()
    {
        var parts = written.TryRemove(Environment.CurrentManagedThreadId, out var noted) ? noted : [];
        var traces = parts.Where(part => part.Key.Kind == ItemKind.Trace).ToArray();
        var inLayout = parts.Where(part => part.Key.Kind != ItemKind.Trace).ToArray();
        var traceIndexes = Array.ConvertAll(traces, trace => trace.Key.Index);

        object Step(string label, int position)
        {
            Interruption.ThrowIfRequested();
            var visible = Array.ConvertAll(traces, trace => trace.Value.ValueAt(position));
            var restyle = new Props().Set("visible", traces.Length > 0 ? visible : null);
            var relayout = new Props();
            foreach (var ((kind, index), attribute) in inLayout)
            {
                relayout[$"{ListOf(kind)}[{index}].{attribute.Name}"] = attribute.ValueAt(position);
            }

            return new
            {
                label,
                method = "update",
                args = new object[] { restyle, relayout, traceIndexes },
            };
        }

        return [.. track.Labels.Select(Step)];
    }

    private sealed record SlidAttribute(string Name, Func<int, object> ValueAt);
}
