using System.Globalization;
using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;
using Dynamic = DynamicObj.DynamicObj;

namespace PopDyn.Notebook.Figures.Engine;

/// <summary>
/// Turns a <see cref="Drawing"/> into an ordinary Plotly.NET chart and back. Panels become subplots and a slider's
/// other positions hidden traces, so Plotly.NET's methods reach all of them. Properties are set directly, as
/// Plotly.NET's own builders take two seconds to compile.
/// </summary>
internal static partial class ChartConversion
{
    private const string Key = "popdyn";

    public static GenericChart ToChart(this Drawing figure)
    {
        var several = figure.Panels.Count > 1;
        var layout = several ? Subplots(figure.Panels) : figure.Panels[0].Layout.Copy();
        var title = figure.Items.Find(item =>
            item is { Kind: ItemKind.Title, Position: null } && item.Panel == (several ? Item.WholeFigure : 0)
        );
        if (title is not null)
        {
            layout.Set("title.text", title.Props["text"]);
        }

        T[] Export<T>(ItemKind kind, Func<Props, T> create)
            where T : Dynamic =>
            [
                .. figure
                    .Items.Where(item => item.Kind == kind)
                    .Select(item => Fill(create(item.Props), Tagged(item, figure))),
            ];

        layout["annotations"] = Export(ItemKind.Annotation, _ => new Annotation());
        layout["shapes"] = Export(ItemKind.Shape, _ => new Shape());
        layout["images"] = Export(ItemKind.Image, _ => new LayoutImage());
        layout[Key] = new Hidden<Drawing>(figure);
        var traces = FSharpList<Trace>.Empty;
        foreach (var trace in Enumerable.Reverse(Export(ItemKind.Trace, NewTrace)))
        {
            traces = FSharpList<Trace>.Cons(trace, traces);
        }

        var options = new DisplayOptions();
        options.Properties["PlotlyJSReference"] = PlotlyJSReference.NewCDN(FigureHtml.CdnAddress + ".js");
        return GenericChart.NewMultiChart(
            traces,
            Fill(new Layout(), layout),
            Fill(new Config(), figure.Config),
            options
        );
    }

    private static string Suffix(int panel) => panel == 0 ? "" : (panel + 1).ToString(CultureInfo.InvariantCulture);

    private static string AxisKey(ItemKind kind, string letter) => letter + (kind == ItemKind.Trace ? "axis" : "ref");

    private static Props Subplots(List<Panel> panels)
    {
        var columns = panels.Max(panel => panel.Columns);
        var layout = new Props
        {
            ["grid"] = new Props
            {
                ["columns"] = columns,
                ["rows"] = (panels.Count + columns - 1) / columns,
                ["pattern"] = "independent",
            },
        };
        for (var i = 0; i < panels.Count; i++)
        {
            foreach (var letter in AxisRanges.Letters)
            {
                layout[$"{letter}axis{Suffix(i)}"] = (panels[i].Layout.Get(letter + "axis") as Props)?.Copy() ?? [];
            }
        }

        return layout;
    }

    private static Props Tagged(Item item, Drawing figure)
    {
        var props = item.Props.Copy().Set(Key, new Hidden<Item>(item));
        if (item.Kind == ItemKind.Trace)
        {
            props.Remove("type");
        }

        if (!item.ShowsAt(figure.Slider?.Start ?? 0))
        {
            props["visible"] = false;
        }

        foreach (var letter in item.Panel > 0 ? AxisRanges.Letters : [])
        {
            if (
                (props.Get(AxisKey(item.Kind, letter)) as string ?? letter) is var axis
                && (axis == letter || axis == letter + " domain")
            )
            {
                props[AxisKey(item.Kind, letter)] = axis.Insert(1, Suffix(item.Panel));
            }
        }

        return props;
    }

    private static Trace NewTrace(Props props)
    {
        var type = props.Get("type") as string ?? "scatter";
        return props.Origin is null || props.Origin == typeof(Trace2D)
            ? new Trace2D(type)
            : (Trace)Activator.CreateInstance(props.Origin, type)!;
    }

    private static T Fill<T>(T target, Props props)
        where T : Dynamic
    {
        foreach (var (key, value) in props)
        {
            if (value is not null)
            {
                target.Properties[key] = value is Props child ? Fill(NewPart(key, child.Origin), child) : value;
            }
        }

        return target;
    }

    // Plotly.NET keeps the rest of a line's or an axis's style only when it finds its own class there.
    private static Dynamic NewPart(string key, Type? origin) =>
        key switch
        {
            "line" => new Line(),
            "marker" => new Marker(),
            "title" => new Title(),
            _ when origin?.GetConstructor(Type.EmptyTypes) is { } constructor => (Dynamic)constructor.Invoke(null),
            "legend" => new Legend(),
            _ => key.AsSpan(1).StartsWith("axis") ? new LinearAxis() : new Dynamic(),
        };

    /// <summary>Rides along in a chart without showing up in Plotly.NET's own JSON.</summary>
    private sealed class Hidden<T>(T value)
    {
        internal T Value { get; } = value;
    }
}
