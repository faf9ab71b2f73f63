using System.Collections;
using System.Globalization;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Stopping;
using Dynamic = DynamicObj.DynamicObj;

namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>Takes any Plotly.NET chart, ours or not, apart into a <see cref="Drawing"/>.</summary>
internal static class ChartReader
{
    // The width and height that Plotly.NET gives every chart.
    private const int StockSize = 600;

    public static Drawing ToDrawing(this GenericChart chart)
    {
        ArgumentNullException.ThrowIfNull(chart);
        var layout = ReadLayout(chart);

        // Null for a chart that was made with plain Plotly.NET.
        var original = ChartTag.TakeFrom<Drawing>(layout);
        var figure = new Drawing
        {
            Config = PlotlyObjects.Read(GenericChart.getConfig(chart)),
            Slider = original?.Slider,
            HasOwnDescription = original?.HasOwnDescription ?? false,
        };
        figure.Items.AddRange(ReadItems(ItemKind.Trace, GenericChart.getTraces(chart), original));
        figure.Items.AddRange(ReadItems(ItemKind.Annotation, layout.Take("annotations"), original));
        figure.Items.AddRange(ReadItems(ItemKind.Shape, layout.Take("shapes"), original));
        figure.Items.AddRange(ReadItems(ItemKind.Image, layout.Take("images"), original));
        figure.Items.AddRange(original?.Items.Where(IsUnknownToPlotly) ?? []);

        var title = TakeTitle(layout, original);
        figure.Panels.AddRange(ReadPanels(layout, original));
        if (title is not null)
        {
            figure.SetTitle(title);
        }
        else if (layout.ContainsKey("title"))
        {
            figure.Items.RemoveAll(item => item.Kind == ItemKind.Title);
        }

        figure.Description = original?.Description ?? (title is null ? "A chart." : $"A chart: {Markup.Plain(title)}.");
        return figure;
    }

    private static bool IsUnknownToPlotly(FigureItem item) =>
        item.Kind is ItemKind.Title or ItemKind.Note or ItemKind.View;

    // Plotly.NET gives every chart a fixed size and a white theme; unless the user chose them, the page's own are
    // better.
    private static Props ReadLayout(GenericChart chart)
    {
        var source = GenericChart.getLayout(chart);
        var layout = PlotlyObjects.Read(source);
        DropAddedSliders(layout);
        if (!source.Properties.TryGetValue("template", out var template))
        {
            return layout;
        }

        if (PlotlyObjects.ToJson(template) == PlotlyObjects.ToJson(Defaults.DefaultTemplate))
        {
            layout.Remove("template");
        }

        if (layout.Get("width") is StockSize && layout.Get("height") is StockSize)
        {
            layout.Set("width", null).Set("height", null);
        }

        return layout;
    }

    private static void DropAddedSliders(Props layout)
    {
        if (layout.Get("sliders") is IEnumerable<Slider> sliders)
        {
            var own = sliders.Where(slider => !PlotlyPage.IsAddition(slider)).ToArray();
            layout.Set("sliders", own.Length > 0 ? own : null);
        }
    }

    // A single panel's title with a style of its own is left for plotly.js to draw.
    private static string? TakeTitle(Props layout, Drawing? original)
    {
        var isPlain = layout.Get("title") is Props { Count: 1 };
        return isPlain || original?.Panels.Count > 1 ? (layout.Take("title") as Props)?.Get("text") as string : null;
    }

    private static Panel[] ReadPanels(Props layout, Drawing? original)
    {
        if (original is not { Panels: { Count: > 1 } panels })
        {
            return [new Panel(layout, original?.Panels[0].Aspect ?? Panel.Wide)];
        }

        // What is left of the layout, once each panel has taken its axes, holds for all of them.
        layout.Remove("grid");
        var axes = panels.Select((panel, index) => TakeAxes(layout, panel, index)).ToArray();
        return
        [
            .. panels.Zip(axes, (panel, own) => panel with { Layout = panel.Layout.Copy().Merge(layout).Merge(own) }),
        ];
    }

    private static Props TakeAxes(Props layout, Panel panel, int index)
    {
        var axes = new Props();
        foreach (var part in SubplotNames.PartsOf(panel))
        {
            axes.Set(part, layout.Take(SubplotNames.InSubplot(part, index)));
        }

        return axes;
    }

    private static IEnumerable<FigureItem> ReadItems(ItemKind kind, object? list, Drawing? original)
    {
        var parts = list is IEnumerable all ? all.OfType<Dynamic>() : [];
        return parts.Where(part => !PlotlyPage.IsAddition(part)).Select(part => ReadItem(kind, part, original));
    }

    private static FigureItem ReadItem(ItemKind kind, Dynamic source, Drawing? original)
    {
        Interruption.ThrowIfRequested();
        var props = PlotlyObjects.Read(source);
        props.Set("type", (source as Trace)?.type ?? source.Properties.GetValueOrDefault("type"));
        foreach (var letter in source is Trace3D { type: "scatter3d" } ? AxisRanges.SceneLetters : AxisRanges.Letters)
        {
            ConvertToDoubles(props, letter);
        }

        var item = ChartTag.TakeFrom<FigureItem>(props);
        if (item is null || original is null || item.Panel >= original.Panels.Count)
        {
            return new FigureItem(kind, props);
        }

        // What the writer changed to hide it, or to move it to its subplot, is undone.
        if (item.Position is not null)
        {
            props.Set("visible", item.Props.Get("visible"));
        }

        if (item.Panel > 0)
        {
            foreach (var (key, _) in SubplotNames.References(kind, original.Panels[item.Panel]))
            {
                props.Set(key, item.Props.Get(key));
            }
        }

        return item with
        {
            Props = props,
        };
    }

    // Ranges, rounding and thinning work on arrays of doubles.
    private static void ConvertToDoubles(Props props, string key)
    {
        if (props.Get(key) is not (IEnumerable list and not (double[] or string)))
        {
            return;
        }

        var values = list.Cast<object>();
        if (values.All(value => value is double or int or long or float or decimal))
        {
            props[key] = values.Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture)).ToArray();
        }
    }
}
