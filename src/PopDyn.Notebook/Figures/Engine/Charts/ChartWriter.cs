using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Stopping;
using Dynamic = DynamicObj.DynamicObj;

namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>
/// Turns a <see cref="Drawing"/> into an ordinary Plotly.NET chart. Panels become subplots and a slider's other
/// positions hidden traces, so Plotly.NET's methods reach all of them. <see cref="ChartReader"/> is the way back.
/// </summary>
internal static class ChartWriter
{
    public static GenericChart ToChart(this Drawing figure)
    {
        var page = new PlotlyPage(figure);
        var traces = FSharpList<Trace>.Empty;
        foreach (var trace in Enumerable.Reverse(Export(figure, page, ItemKind.Trace, PlotlyObjects.NewTrace)))
        {
            traces = FSharpList<Trace>.Cons(trace, traces);
        }

        var layout = PlotlyObjects.Fill(new Layout(), LayoutOf(figure, page));
        var config = PlotlyObjects.Fill(new Config(), figure.Config);
        var options = new DisplayOptions();
        options.Properties["PlotlyJSReference"] = PlotlyJSReference.NewCDN(PlotlyLibrary.CdnAddress + ".js");
        return GenericChart.NewMultiChart(traces, layout, config, options);
    }

    private static Props LayoutOf(Drawing figure, PlotlyPage page)
    {
        var layout = figure.Panels.Count > 1 ? Subplots(figure.Panels) : figure.Panels[0].Layout.Copy();
        var title = figure.Items.Find(item =>
            item is { Kind: ItemKind.Title, Position: null } && item.Panel == figure.TitlePanel
        );
        if (title is not null)
        {
            layout.Set("title.text", title.Props["text"]);
        }

        Annotation[] annotations =
        [
            .. Export(figure, page, ItemKind.Annotation, _ => new Annotation()),
            .. page.Captions(title),
        ];
        layout["annotations"] = annotations;
        layout["shapes"] = Export(figure, page, ItemKind.Shape, _ => new Shape());
        layout["images"] = Export(figure, page, ItemKind.Image, _ => new LayoutImage());
        layout[ChartTag.Key] = new ChartTag(figure);
        page.Complete(layout);
        return layout;
    }

    private static Props Subplots(List<Panel> panels)
    {
        var layout = new Props();
        foreach (var (index, panel) in panels.Index())
        {
            foreach (var part in SubplotNames.PartsOf(panel))
            {
                layout[SubplotNames.InSubplot(part, index)] = (panel.Layout.Get(part) as Props)?.Copy() ?? [];
            }
        }

        return layout;
    }

    private static T[] Export<T>(Drawing figure, PlotlyPage page, ItemKind kind, Func<Props, T> create)
        where T : Dynamic
    {
        var items = figure.Items.Where(item => item.Kind == kind);
        return [.. items.Select(item => PlotlyObjects.Fill(create(item.Props), AttributesOf(item, figure, page)))];
    }

    private static Props AttributesOf(FigureItem item, Drawing figure, PlotlyPage page)
    {
        Interruption.ThrowIfRequested();
        var props = item.Props.Copy().Set(ChartTag.Key, new ChartTag(item));
        if (item.Kind == ItemKind.Trace)
        {
            // A Plotly.NET trace holds its type apart from its attributes.
            props.Remove("type");
        }

        if (!item.ShowsAt(figure.OpeningPosition))
        {
            props["visible"] = false;
        }

        if (item.Panel > 0)
        {
            MoveToSubplot(props, item, figure.Panels[item.Panel]);
        }

        page.Complete(props, item);
        return props;
    }

    private static void MoveToSubplot(Props props, FigureItem item, Panel panel)
    {
        foreach (var (key, first) in SubplotNames.References(item.Kind, panel))
        {
            var target = props.Get(key) as string ?? first;
            if (target == first || target == first + " domain")
            {
                props[key] = target.Insert(first.Length, SubplotNames.Suffix(item.Panel));
            }
        }
    }
}
