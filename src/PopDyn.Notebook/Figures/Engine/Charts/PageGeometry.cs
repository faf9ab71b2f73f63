using System.Globalization;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;

namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>
/// Where a figure's parts lie in one plotly.js drawing, at about the sizes that figure.js gives them. Lengths are in
/// pixels.
/// </summary>
internal sealed class PageGeometry
{
    /// <summary>The room for the ticks and title of a horizontal axis.</summary>
    public const int UnderAxes = 55;

    public const int LeftOfAxes = 70;
    public const int RightOfAxes = 22;

    private const int TitleHeight = 30;
    private const int NoteLineHeight = 17;
    private const int SliderHeight = 90;
    private const int LegendWidth = 160;
    private const int LettersInNoteLine = 75;

    // A row is full when its panels' shares of the width add up to 1, but for rounding.
    private const double FullRow = 1.001;

    private readonly Drawing figure;
    private readonly double width;
    private readonly double axesHeight;

    public PageGeometry(Drawing figure)
    {
        this.figure = figure;
        var singleWidth = figure.Panels[0].Aspect > 0.8 ? 560 : 740;
        width = figure.Panels.Exists(panel => panel.Columns > 1) ? 980 : singleWidth;
        var rows = Rows(figure.Panels);
        var heights = rows.ConvertAll(row => row.Max(AxesHeightOf));
        const int BetweenRows = UnderAxes + TitleHeight;
        axesHeight = heights.Sum() + (BetweenRows * (rows.Count - 1));

        var top = axesHeight;
        foreach (var (row, height) in rows.Zip(heights))
        {
            var up = new Extent(Math.Max(0, top - height) / axesHeight, top / axesHeight);
            Domains.AddRange(Across(row).Select(across => new Viewport(across, up)));
            top -= height + BetweenRows;
        }
    }

    /// <summary>Each panel's place, as shares of the area inside the margins.</summary>
    public List<Viewport> Domains { get; } = [];

    /// <summary>How far under the axes the slider begins.</summary>
    public double SliderTop => UnderAxes + NotesHeight;

    public double Width =>
        width + (figure.Traces.Any(trace => trace.Props.Get("showlegend") is true) ? LegendWidth : 0);

    public double Height => TopMargin + axesHeight + BottomMargin;

    /// <summary>A line for the whole figure's title, and one for those of the first panels, if there are any.</summary>
    public double TopMargin
    {
        get
        {
            var titles = figure.Items.Where(item => item.Kind == ItemKind.Title);
            return TitleHeight * (1 + titles.DistinctBy(title => title.Panel == FigureItem.WholeFigure).Count());
        }
    }

    public double BottomMargin => SliderTop + (figure.Slider is null ? 10 : SliderHeight);

    private int NotesHeight
    {
        get
        {
            var positions = Enumerable.Range(0, figure.Slider?.Labels.Length ?? 1);
            return NoteLineHeight * positions.Max(position => NoteLines(figure, position).Count);
        }
    }

    public static string TitleOf(Drawing figure, int panel, int position, FigureItem? except)
    {
        var titles = figure.ItemsOf(panel).Where(item => item.Kind == ItemKind.Title && !ReferenceEquals(item, except));
        return TextOf(titles, position);
    }

    /// <summary>plotly.js does not wrap text by itself.</summary>
    public static List<string> NoteLines(Drawing figure, int position)
    {
        List<string> lines = [];
        var text = TextOf(figure.Items.Where(item => item.Kind == ItemKind.Note), position);
        foreach (var word in text.Split([" ", "<br>"], StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < LettersInNoteLine)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    public PlanePoint TitlePlace(int panel) =>
        panel == FigureItem.WholeFigure ? new(0.5, 1) : new(Domains[panel].X.At(0.5), Domains[panel].Y.High);

    private static string TextOf(IEnumerable<FigureItem> items, int position) =>
        string.Join(' ', items.Where(item => item.ShowsAt(position)).Select(item => item.Props["text"]).Distinct());

    private static List<List<Panel>> Rows(List<Panel> panels)
    {
        List<List<Panel>> rows =
        [
            [],
        ];
        foreach (var panel in panels)
        {
            if (rows[^1].Append(panel).Sum(one => 1.0 / one.Columns) > FullRow)
            {
                rows.Add([]);
            }

            rows[^1].Add(panel);
        }

        return rows;
    }

    private double AxesHeightOf(Panel panel)
    {
        var usual = Math.Clamp(panel.Aspect * width / panel.Columns, Math.Min(250, panel.Aspect * 520), 540);
        var whole = panel.Layout.Get("height") is IConvertible own ? own.ToDouble(CultureInfo.InvariantCulture) : usual;
        return Math.Max(whole - UnderAxes, whole / 2);
    }

    private IEnumerable<Extent> Across(List<Panel> row)
    {
        const int Margins = LeftOfAxes + RightOfAxes;
        var inner = width - Margins;
        var left = 0.0;
        foreach (var panel in row)
        {
            var cell = width / panel.Columns;
            var axes = Math.Max(cell - Margins, cell / 2);
            yield return new(Math.Min(left, inner - axes) / inner, Math.Min(1, (left + axes) / inner));
            left += cell;
        }
    }
}
