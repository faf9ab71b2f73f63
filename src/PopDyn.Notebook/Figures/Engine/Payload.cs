namespace PopDyn.Notebook.Figures.Engine;

/// <summary>The data that figure.js draws.</summary>
internal static class Payload
{
    // 3 MB, less room for the script and for the escapes that a notebook file adds.
    private const int MostSliderBytes = 2_800_000;
    private const int MostBytes = 50_000_000;

    private static readonly (int Digits, int Points, double Scale)[] Economies =
    [
        (6, int.MaxValue, 1),
        (4, int.MaxValue, 0.8),
        (4, 3000, 0.64),
        (4, 1500, 0.5),
        (4, 700, 0.4),
        (4, 300, 0.3),
    ];

    /// <summary>
    /// Writes the figure, which it alters on the way. One with a slider is rounded, then thinned, until it fits.
    /// </summary>
    public static string Write(Drawing figure)
    {
        PlaceLabelsOnLogAxes(figure);
        if (figure.Slider is { } slider)
        {
            AxisRanges.HoldSteady(figure, slider);
        }

        AxisRanges.Finish(figure);
        if (figure.Slider is null)
        {
            return Write(figure, (7, int.MaxValue, 1), MostBytes)
                ?? throw new ArgumentException(
                    "This figure would take more than 50 MB, which a notebook cannot show. "
                        + "Draw fewer series, or shorter ones."
                );
        }

        return Economies
            .Select(economy => Write(figure, economy, MostSliderBytes))
            .FirstOrDefault(json => json is not null)
            ?? throw new ArgumentException(
                "This slider would take more than 3 MB, even with its data thinned. "
                    + "Draw fewer curves or panels, or give the slider a shorter list of values."
            );
    }

    private static string? Write(Drawing figure, (int Digits, int Points, double Scale) economy, int mostBytes)
    {
        var thinned = false;
        Props Entry(Item item)
        {
            var props = item.Props;
            if (item.Raster is { } raster)
            {
                props = props.Copy().Set("source", raster.DataUri(economy.Scale));
            }
            else if (
                CanThin(item)
                && props.Get("x") is double[] x
                && props.Get("y") is double[] y
                && x.Length == y.Length
                && x.Length > economy.Points
            )
            {
                (x, y) = Thinning.KeepPeaks(x, y, economy.Points);
                props = props.Copy().Set("x", x).Set("y", y);
                thinned = true;
            }

            return new Props
            {
                ["kind"] = item.Kind.ToString(),
                ["panel"] = item.Panel,
                ["props"] = props,
            }.Set("at", item.Position);
        }

        // The items are thinned as they are written, so an attempt that is too long is given up early.
        Item[] note =
        [
            Item.Text(
                ItemKind.Note,
                "Long series are thinned to keep this slider small; their peaks and troughs are kept."
            ),
        ];
        var items = figure.Items.Concat(note.Where(_ => thinned)).Select(Entry);

        return new JsonWriter(economy.Digits, mostBytes).Write(
            new Props
            {
                ["panels"] = figure.Panels.Select(panel => new Props
                {
                    ["layout"] = panel.Layout,
                    ["aspect"] = panel.Aspect,
                    ["columns"] = panel.Columns,
                }),
                ["items"] = items,
                ["slider"] = figure.Slider is { } slider
                    ? new Props
                    {
                        ["name"] = slider.Name,
                        ["labels"] = slider.Labels,
                        ["start"] = slider.Start,
                    }
                    : null,
                ["config"] = figure.Config,
                ["colours"] = new Props
                {
                    ["series"] = Palette.Series,
                    ["ink"] = Palette.Ink,
                    ["grey"] = Palette.Grey,
                    ["paper"] = Palette.Paper,
                    ["dark"] = Palette.DarkTwins,
                },
                ["cdn"] = FigureHtml.CdnAddress,
            }
        );
    }

    // A trace with a size, colour or text for each point would fall out of step.
    private static bool CanThin(Item item) =>
        item.Kind == ItemKind.Trace
        && item.Props.Get("type") is "scatter"
        && item.Props.Get("marker.size") is null or double or int
        && item.Props.Get("marker.color") is null or string
        && item.Props.Get("text") is null or string;

    // plotly.js wants a label's place on a logarithmic axis in powers of ten, unlike a point's.
    private static void PlaceLabelsOnLogAxes(Drawing figure)
    {
        foreach (var label in figure.Items.Where(item => item.Kind == ItemKind.Annotation && item.Role == Role.Fixed))
        {
            foreach (var letter in AxisRanges.Letters)
            {
                if (
                    AxisRanges.IsLog(figure.Panels[label.Panel].Layout, letter)
                    && letter.Equals(label.Props.Get(letter + "ref"))
                    && label.Props.Get(letter) is double at
                )
                {
                    label.Props.Set(at > 0 ? letter : "visible", at > 0 ? Math.Log10(at) : false);
                }
            }
        }
    }
}
