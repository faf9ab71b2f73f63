using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Figures.Engine.Pages;

/// <summary>The data that figure.js draws.</summary>
internal static class Payload
{
    // 3 MB, less room for the script and for the escapes that a notebook file adds.
    private const int MostSliderBytes = 2_800_000;
    private const int MostBytes = 50_000_000;

    private const string ThinnedNote =
        "Long series are thinned to keep this slider small; their peaks and troughs are kept.";

    private const string SampledNote = "Long orbits are thinned to keep this slider small, and may look angular.";

    private static readonly LevelOfDetail FullDetail = new(Digits: 7, MostPoints: int.MaxValue, PictureScale: 1);

    private static readonly LevelOfDetail[] SliderDetails =
    [
        new(Digits: 6, MostPoints: int.MaxValue, PictureScale: 1),
        new(Digits: 4, MostPoints: int.MaxValue, PictureScale: 0.8),
        new(Digits: 4, MostPoints: 3000, PictureScale: 0.64),
        new(Digits: 4, MostPoints: 1500, PictureScale: 0.5),
        new(Digits: 4, MostPoints: 700, PictureScale: 0.4),
        new(Digits: 4, MostPoints: 300, PictureScale: 0.3),
    ];

    /// <summary>
    /// Writes the figure, which it alters on the way. One with a slider is rounded, then thinned, until it fits.
    /// </summary>
    public static string Write(Drawing figure)
    {
        FinalAxes.Settle(figure);
        if (figure.Slider is null)
        {
            return TryWrite(figure, FullDetail, MostBytes)
                ?? throw new ArgumentException(
                    "This figure would take more than 50 MB, which a notebook cannot show. "
                        + "Draw fewer series, or shorter ones."
                );
        }

        foreach (var detail in SliderDetails)
        {
            if (TryWrite(figure, detail, MostSliderBytes) is { } json)
            {
                return json;
            }
        }

        throw new ArgumentException(
            "This slider would take more than 3 MB, even with its data thinned. "
                + "Draw fewer curves or panels, or give the slider a shorter list of values."
        );
    }

    private static string? TryWrite(Drawing figure, LevelOfDetail detail, int mostBytes)
    {
        var payload = new Props
        {
            ["panels"] = figure.Panels.Select(PanelEntry),
            ["items"] = ItemEntries(figure, detail),
            ["slider"] = figure.Slider is { } slider ? SliderEntry(slider) : null,
            ["config"] = figure.Config,
            ["colours"] = new Props
            {
                ["series"] = Palette.Series,
                ["ink"] = Palette.Ink,
                ["grey"] = Palette.Grey,
                ["paper"] = Palette.Paper,
                ["dark"] = Palette.DarkTwins,
            },
            ["cdn"] = PlotlyLibrary.CdnAddress,
        };
        return new CompactJsonWriter(detail.Digits, mostBytes).Write(payload);
    }

    private static Props PanelEntry(Panel panel) =>
        new()
        {
            ["layout"] = panel.Layout,
            ["aspect"] = panel.Aspect,
            ["columns"] = panel.Columns,
        };

    private static Props SliderEntry(SliderTrack slider) =>
        new()
        {
            ["name"] = slider.Name,
            ["labels"] = slider.Labels,
            ["start"] = slider.Start,
        };

    // The items are thinned as they are written, so an attempt that is too long is given up early.
    private static IEnumerable<Props> ItemEntries(Drawing figure, LevelOfDetail detail)
    {
        HashSet<string> notes = [];
        foreach (var item in figure.Items)
        {
            if (item.Raster is { } raster)
            {
                yield return ItemEntry(item, item.Props.Copy().Set("source", raster.DataUri(detail.PictureScale)));
                continue;
            }

            var thinned = Thinned(item, detail.MostPoints);
            if (thinned is not null)
            {
                notes.Add(IsInSpace(item) ? SampledNote : ThinnedNote);
            }

            yield return ItemEntry(item, thinned ?? item.Props);
        }

        foreach (var text in notes)
        {
            var note = FigureItem.Note(text);
            yield return ItemEntry(note, note.Props);
        }
    }

    private static Props ItemEntry(FigureItem item, Props props) =>
        new Props
        {
            ["kind"] = item.Kind.ToString(),
            ["panel"] = item.Panel,
            ["props"] = props,
        }.Set("at", item.Position);

    /// <summary>Null for an item that need not or cannot be thinned.</summary>
    private static Props? Thinned(FigureItem item, int mostPoints)
    {
        if (!CanThin(item) || item.Props.Get("x") is not double[] x || item.Props.Get("y") is not double[] y)
        {
            return null;
        }

        if (x.Length != y.Length || x.Length <= mostPoints)
        {
            return null;
        }

        if (IsInSpace(item))
        {
            return item.Props.Get("z") is double[] z && z.Length == x.Length
                ? Sampled(item, [x, y, z], mostPoints)
                : null;
        }

        (x, y) = Thinning.KeepPeaks(x, y, mostPoints);
        return item.Props.Copy().Set("x", x).Set("y", y);
    }

    private static Props Sampled(FigureItem item, double[][] columns, int mostPoints)
    {
        var kept = Thinning.Sample(columns, mostPoints, isCurve: item.Props.Get("mode") is not "markers");
        return item.Props.Copy().Set("x", kept[0]).Set("y", kept[1]).Set("z", kept[2]);
    }

    private static bool IsInSpace(FigureItem item) => item.Props.Get("type") is "scatter3d";

    // A trace with a size, colour or text for each point would fall out of step.
    private static bool CanThin(FigureItem item) =>
        item.Kind == ItemKind.Trace
        && item.Props.Get("type") is "scatter" or "scatter3d"
        && item.Props.Get("marker.size") is null or double or int
        && item.Props.Get("marker.color") is null or string
        && item.Props.Get("text") is null or string;

    private sealed record LevelOfDetail(int Digits, int MostPoints, double PictureScale);
}
