using System.Collections;
using System.Globalization;
using Plotly.NET;
using Dynamic = DynamicObj.DynamicObj;

namespace PopDyn.Notebook.Figures.Engine;

// The way back: any Plotly.NET chart, ours or not, taken apart into a drawing.
internal static partial class ChartConversion
{
    public static Drawing ToDrawing(this GenericChart chart)
    {
        ArgumentNullException.ThrowIfNull(chart);
        var source = GenericChart.getLayout(chart);
        var layout = Read(source);
        if (source.Properties.TryGetValue("template", out var template))
        {
            DropStockLook(layout, template);
        }

        var known = (Take(layout, Key) as Hidden<Drawing>)?.Value;
        var figure = new Drawing
        {
            Config = Read(GenericChart.getConfig(chart)),
            Slider = known?.Slider,
            HasOwnDescription = known?.HasOwnDescription ?? false,
        };
        void Import(ItemKind kind, object? all) =>
            figure.Items.AddRange(
                (all as IEnumerable ?? Array.Empty<object>())
                    .OfType<Dynamic>()
                    .Select(one => Untagged(kind, one, known))
            );

        Import(ItemKind.Trace, GenericChart.getTraces(chart));
        Import(ItemKind.Annotation, Take(layout, "annotations"));
        Import(ItemKind.Shape, Take(layout, "shapes"));
        Import(ItemKind.Image, Take(layout, "images"));
        figure.Items.AddRange(
            known?.Items.Where(item => item.Kind is ItemKind.Title or ItemKind.Note or ItemKind.View) ?? []
        );

        // A title with a style of its own is left for plotly.js to draw.
        var title =
            layout.Get("title") is Props { Count: 1 } || known?.Panels.Count > 1
                ? (Take(layout, "title") as Props)?.Get("text") as string
                : null;
        figure.Panels.AddRange(
            known?.Panels.Count > 1
                ? Split(layout, known.Panels)
                : [new Panel(layout, known?.Panels[0].Aspect ?? Panel.Wide)]
        );
        if (title is not null)
        {
            figure.SetTitle(title);
        }
        else if (layout.ContainsKey("title"))
        {
            figure.Items.RemoveAll(item => item.Kind == ItemKind.Title);
        }

        figure.Description = known?.Description ?? (title is null ? "A chart." : $"A chart: {Markup.Plain(title)}.");
        return figure;
    }

    private static object? Take(Props props, string key) => props.Remove(key, out var value) ? value : null;

    // Plotly.NET gives every chart a fixed size and a white theme; unless the user chose them, the page's own are
    // better.
    private static void DropStockLook(Props layout, object template)
    {
        if (JsonWriter.Foreign(template) == JsonWriter.Foreign(Defaults.DefaultTemplate))
        {
            layout.Remove("template");
        }

        if (layout.Get("width") is 600 && layout.Get("height") is 600)
        {
            layout.Set("width", null).Set("height", null);
        }
    }

    private static Panel[] Split(Props layout, List<Panel> panels)
    {
        layout.Remove("grid");
        var axes = panels
            .Select(
                (_, i) =>
                    new Props()
                        .Set("xaxis", Take(layout, "xaxis" + Suffix(i)))
                        .Set("yaxis", Take(layout, "yaxis" + Suffix(i)))
            )
            .ToArray();
        return
        [
            .. panels.Select((panel, i) => panel with { Layout = panel.Layout.Copy().Merge(layout).Merge(axes[i]) }),
        ];
    }

    private static Item Untagged(ItemKind kind, Dynamic source, Drawing? known)
    {
        var props = Read(source).Set("type", (source as Trace)?.type ?? source.Properties.GetValueOrDefault("type"));
        foreach (var letter in AxisRanges.Letters)
        {
            if (
                props.Get(letter) is IEnumerable values and not (double[] or string)
                && values.Cast<object>().All(value => value is double or int or long or float or decimal)
            )
            {
                props[letter] = values
                    .Cast<object>()
                    .Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture))
                    .ToArray();
            }
        }

        if (
            Take(props, Key) is not Hidden<Item> { Value: var item }
            || known is null
            || item.Panel >= known.Panels.Count
        )
        {
            return new Item(kind, props);
        }

        if (item.Position is not null)
        {
            props.Set("visible", item.Props.Get("visible"));
        }

        foreach (var letter in item.Panel > 0 ? AxisRanges.Letters : [])
        {
            props.Set(AxisKey(kind, letter), item.Props.Get(AxisKey(kind, letter)));
        }

        return item with
        {
            Props = props,
        };
    }

    private static Props Read(Dynamic source)
    {
        var props = new Props { Origin = source.GetType() };
        foreach (var (key, value) in source.Properties)
        {
            props[key] = value is Dynamic child ? Read(child) : value;
        }

        return props;
    }
}
