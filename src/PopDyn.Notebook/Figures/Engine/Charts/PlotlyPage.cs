using Plotly.NET.LayoutObjects;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;

namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>
/// Makes a chart whole in Plotly.NET's own pages, where figure.js does not run: it adds titles and notes as
/// annotations, a plotly.js slider, steady axes and a size. <see cref="ChartReader"/> takes none of this back.
/// </summary>
internal sealed class PlotlyPage
{
    // This is wider than plotly.js's own margins, which would move with the data.
    private const double SteadyMargin = 0.07;

    private const int UsualLegendRank = 1000;
    private const int RanksInAPanel = 10_000;

    private readonly Drawing figure;
    private readonly NativeSlider? slider;
    private readonly HashSet<string> inLegend = [];
    private Drawing? settled;
    private PageGeometry? geometry;

    public PlotlyPage(Drawing figure)
    {
        this.figure = figure;
        slider = figure.Slider is null ? null : new NativeSlider(figure.Slider);
    }

    /// <summary>A copy of the figure with the axes and notes that it would be shown with.</summary>
    private Drawing Settled => settled ??= Settle(figure);

    private PageGeometry Geometry => geometry ??= new(Settled);

    /// <summary>Whether this is one of the annotations or sliders that only Plotly.NET's pages have.</summary>
    public static bool IsAddition(DynamicObj.DynamicObj part) =>
        part.Properties.GetValueOrDefault(ChartTag.Key) is ChartTag { Source: PlotlyPage };

    public void Complete(Props layout)
    {
        var isSeveral = figure.Panels.Count > 1;
        foreach (var (index, panel) in figure.Panels.Index())
        {
            if (isSeveral)
            {
                Place(layout, index, panel);
            }

            foreach (var letter in AxisRanges.LettersOf(panel.Layout))
            {
                CompleteAxis(layout, index, letter);
            }
        }

        SetUnlessStated(layout, "width", () => Geometry.Width);
        SetUnlessStated(layout, "height", () => Geometry.Height);
        SetUnlessStated(layout, "margin.l", () => PageGeometry.LeftOfAxes);
        SetUnlessStated(layout, "margin.r", () => PageGeometry.RightOfAxes);
        SetUnlessStated(layout, "margin.t", () => Geometry.TopMargin);
        SetUnlessStated(layout, "margin.b", () => Geometry.BottomMargin);
        if (isSeveral)
        {
            SetUnlessStated(layout, "legend.groupclick", () => "toggleitem");
        }

        if (slider is not null)
        {
            var own = layout.Get("sliders") as IEnumerable<Slider> ?? [];
            var ours = slider.Attributes(() => Geometry.SliderTop);
            layout["sliders"] = (Slider[])[.. own, Added(new Slider(), ours)];
        }
    }

    public void Complete(Props props, FigureItem item)
    {
        if (item.Position is { } position)
        {
            slider?.ShowAt(position, item, props);
        }

        if (item.Kind == ItemKind.Trace)
        {
            CompleteTrace(props, item);
        }
        else if (item is { Kind: ItemKind.Annotation, Role: Role.Fixed })
        {
            PlaceLabel(props, item);
        }
    }

    /// <summary>The titles that the layout's one title does not cover, and the notes.</summary>
    public IEnumerable<Annotation> Captions(FigureItem? layoutTitle)
    {
        var titles = figure.Items.Where(item => item.Kind == ItemKind.Title && !ReferenceEquals(item, layoutTitle));
        foreach (var panel in titles.Select(title => title.Panel).Distinct())
        {
            var title = Caption(position => PageGeometry.TitleOf(figure, panel, position, layoutTitle));
            PlotlyOnly.Set(title, "x", () => Geometry.TitlePlace(panel).X);
            PlotlyOnly.Set(title, "y", () => Geometry.TitlePlace(panel).Y);
            title.Set("yanchor", "bottom").Set("yshift", panel == FigureItem.WholeFigure ? 34 : 4).Set("font.size", 15);
            yield return Added(new Annotation(), title);
        }

        // Holding a slider's axes steady may add notes.
        if (slider is not null || figure.Items.Exists(item => item.Kind == ItemKind.Note))
        {
            var notes = Caption(position => string.Join("<br>", PageGeometry.NoteLines(Settled, position)));
            notes.Set("x", 0.5).Set("y", 0).Set("yanchor", "top").Set("yshift", -PageGeometry.UnderAxes);
            yield return Added(new Annotation(), notes);
        }
    }

    private static void SetUnlessStated(Props layout, string path, Func<object> value)
    {
        if (layout.Get(path) is null)
        {
            PlotlyOnly.Set(layout, path, value);
        }
    }

    private static Drawing Settle(Drawing figure)
    {
        var copy = new Drawing
        {
            Panels = figure.Panels.ConvertAll(panel => panel with { Layout = panel.Layout.Copy() }),
            Items = figure.Items.FindAll(item => item.Kind != ItemKind.Annotation),
            Slider = figure.Slider,
        };
        FinalAxes.Settle(copy);
        return copy;
    }

    private T Added<T>(T part, Props props)
        where T : DynamicObj.DynamicObj => PlotlyObjects.Fill(part, props.Set(ChartTag.Key, new ChartTag(this)));

    private Props Caption(Func<int, string> textAt)
    {
        var caption = new Props
        {
            ["xref"] = "paper",
            ["yref"] = "paper",
            ["xanchor"] = "center",
            ["showarrow"] = false,
        };
        PlotlyOnly.Set(caption, "text", () => textAt(figure.OpeningPosition));
        slider?.Rewrite(caption, textAt);
        return caption;
    }

    private void Place(Props layout, int index, Panel panel)
    {
        Viewport Domain() => Geometry.Domains[index];
        var suffix = SubplotNames.Suffix(index);
        if (panel.IsScene)
        {
            PlotlyOnly.Set(layout, $"scene{suffix}.domain.x", () => Domain().X.ToArray());
            PlotlyOnly.Set(layout, $"scene{suffix}.domain.y", () => Domain().Y.ToArray());
            return;
        }

        PlotlyOnly.Set(layout, $"xaxis{suffix}.domain", () => Domain().X.ToArray());
        PlotlyOnly.Set(layout, $"yaxis{suffix}.domain", () => Domain().Y.ToArray());
        PlotlyOnly.Set(layout, $"xaxis{suffix}.anchor", () => "y" + suffix);
        PlotlyOnly.Set(layout, $"yaxis{suffix}.anchor", () => "x" + suffix);
        if (panel.Layout.Get("yaxis.scaleanchor") is "x")
        {
            PlotlyOnly.Set(layout, $"yaxis{suffix}.scaleanchor", () => "x" + suffix);
        }
    }

    private void CompleteAxis(Props layout, int index, string letter)
    {
        var own = figure.Panels[index].Layout;
        var ownPath = AxisRanges.PathOf(own, letter);
        var path = SubplotNames.InSubplot(ownPath, index);
        if (!figure.Panels[index].IsScene)
        {
            SetUnlessStated(layout, path + ".automargin", () => true);
            SetUnlessStated(layout, path + ".title.standoff", () => 8);
        }

        if (AxisRanges.IsLog(own, letter))
        {
            // plotly.js misreads the options of an automatic range on a logarithmic axis, so this one is fixed.
            foreach (var attribute in (string[])[".range", ".dtick", ".tickformat"])
            {
                PlotlyOnly.Set(layout, path + attribute, () => Settled.Panels[index].Layout.Get(ownPath + attribute));
            }
        }
        else if (AxisRanges.IsOpen(own, letter) && (slider is not null || figure.Items.Exists(item => item.RunsAway)))
        {
            foreach (var option in (string[])["include", "minallowed", "maxallowed"])
            {
                PlotlyOnly.Set(layout, $"{path}.autorangeoptions.{option}", () =>
                    SteadyRange(index, letter)?.Get(option)
                );
            }
        }
    }

    // Unless the axis must cut something, it may still grow to hold the series that someone adds with Plotly.NET.
    private Props? SteadyRange(int index, string letter)
    {
        var layout = Settled.Panels[index].Layout;
        if (AxisRanges.Stated(layout, letter) is not { } range)
        {
            return null;
        }

        var padded = range.Padded(SteadyMargin);
        var items = Settled.ItemsOf(index);
        var reach = AxisRanges.Reach(items, layout, letter);
        var isCut = items.Exists(item => item.RunsAway) || Extent.Union(reach, padded) != padded;
        return isCut
            ? new Props { ["minallowed"] = range.Low, ["maxallowed"] = range.High }
            : new Props { ["include"] = padded.ToArray() };
    }

    private void CompleteTrace(Props props, FigureItem item)
    {
        // Plotly.NET writes NaN as text, and a legend's key would then make its axes into lists of names.
        foreach (var letter in AxisRanges.Letters.Where(letter => props.Get(letter) is double[] and [double.NaN]))
        {
            PlotlyOnly.Set(props, letter, () => new object?[] { null });
        }

        if (props.Get("showlegend") is not true)
        {
            return;
        }

        var colour = props.Get("line.color") as string ?? props.Get("marker.color") as string;
        if (!inLegend.Add($"{item.Panel} {item.Position} {colour} {props.Get("name")}"))
        {
            PlotlyOnly.Set(props, "showlegend", () => false);
        }
        else if (figure.Panels.Count > 1)
        {
            // The panels share one legend, and a colour may mean something else in each.
            var rank = props.Get("legendrank") as int? ?? UsualLegendRank;
            PlotlyOnly.Set(props, "legendrank", () => (item.Panel * RanksInAPanel) + rank);
            PlotlyOnly.Set(props, "legendgroup", () => $"panel {item.Panel + 1}");
            PlotlyOnly.Set(props, "legendgrouptitle.text", () => $"Panel {item.Panel + 1}");
        }
    }

    // As in FinalAxes, a label's place on a logarithmic axis is in powers of ten.
    private void PlaceLabel(Props props, FigureItem item)
    {
        var layout = figure.Panels[item.Panel].Layout;
        foreach (var letter in AxisRanges.Letters.Where(letter => AxisRanges.IsLog(layout, letter)))
        {
            if (letter.Equals(item.Props.Get(letter + "ref")) && item.Props.Get(letter) is double at)
            {
                PlotlyOnly.Set(props, letter, () => at > 0 ? Math.Log10(at) : null);
                if (at <= 0)
                {
                    PlotlyOnly.Set(props, "opacity", () => 0);
                }
            }
        }
    }
}
