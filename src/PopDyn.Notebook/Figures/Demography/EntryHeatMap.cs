using System.Globalization;
using PopDyn.Demography;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Demography;

/// <summary>Shades a number for each entry of a projection matrix, laid out as the matrix is.</summary>
internal static class EntryHeatMap
{
    private const int MostStages = 60;

    // A larger matrix gets a colour bar in place of numbers.
    private const int MostNumbered = 10;
    private const int MostInLargeType = 5;

    // Less than this would be written as 0.000.
    private const double LeastWritten = 0.0005;

    public static Sketch OfElasticities(ProjectionMatrix matrix)
    {
        StageNames.RequireAtMost(MostStages, matrix, "A heat map");
        return Draw(matrix, matrix.Elasticities);
    }

    public static Sketch OfSensitivities(ProjectionMatrix matrix)
    {
        StageNames.RequireAtMost(MostStages, matrix, "A heat map");
        var hasGreyNumbers = matrix.Size <= MostNumbered && matrix.ToArray().Cast<double>().Contains(0);
        return Draw(matrix, matrix.Sensitivities)
            .NoteIf(hasGreyNumbers, "Grey numbers belong to entries that are 0 in the matrix.");
    }

    private static Sketch Draw(ProjectionMatrix matrix, LabelledMatrix values)
    {
        var size = matrix.Size;
        HeatMapCell[] cells =
        [
            .. from row in Enumerable.Range(0, size)
            from column in Enumerable.Range(0, size)
            select new HeatMapCell(row, column, values[row, column], Occurs: matrix[row, column] > 0),
        ];
        var largest = cells.Where(cell => cell.Occurs).MaxBy(cell => cell.Value);
        var sketch = new Sketch(
            "from",
            "to",
            $"{values.Title}, as a heat map. Of the moves that occur, {matrix.Stages[largest.From]} to "
                + $"{matrix.Stages[largest.To]} has the largest, {Words.Number(largest.Value, 3)}."
        );
        sketch.Add(Shades(cells, size, largest.Value), role: Role.Fixed).Title(values.Title);
        if (size <= MostNumbered)
        {
            AddNumbers(sketch, cells, size);
        }

        string[] names = [.. matrix.Stages.Select(name => size <= MostNumbered ? StageNames.InTwoLines(name) : name)];
        var whole = new Extent(-0.5, size - 0.5);
        return sketch
            .Ticks("x", names)
            .Ticks("y", [.. Enumerable.Reverse(names)])
            .XRange(whole)
            .YRange(whole)
            .Set("height", Math.Min(640, 150 + 48 * size))
            .Set("xaxis.tickangle", StageNames.AreCrowded(matrix) ? -90 : null);
    }

    private static Props Shades(HeatMapCell[] cells, int size, double largest) =>
        new()
        {
            ["type"] = "heatmap",
            ["zmin"] = 0,
            ["zmax"] = largest,
            ["xgap"] = 2,
            ["ygap"] = 2,
            ["hovertemplate"] = "%{z}<extra></extra>",
            ["x"] = Array.ConvertAll(cells, cell => (double)cell.From),
            ["y"] = Array.ConvertAll(cells, cell => cell.Height(size)),
            ["z"] = Array.ConvertAll(cells, cell => cell.Occurs ? cell.Value : double.NaN),
            ["hoverongaps"] = false,
            ["showscale"] = size > MostNumbered,
            ["colorscale"] = new object[][]
            {
                [0, Palette.Tint(Palette.Blue, 0.07)],
                [1, Palette.Tint(Palette.Blue, 0.62)],
            },
        };

    private static void AddNumbers(Sketch sketch, HeatMapCell[] cells, int size)
    {
        foreach (var cell in cells.Where(cell => cell.Occurs || cell.Value > 0))
        {
            var text = cell.Value switch
            {
                > 0 and < LeastWritten => "≈ 0",
                < 10 => cell.Value.ToString("0.000", CultureInfo.InvariantCulture),
                _ => Words.Number(cell.Value, 3),
            };
            var colour = cell.Occurs ? Palette.Ink : Palette.Grey;
            sketch.Label(cell.From, cell.Height(size), text, colour: colour, size: size > MostInLargeType ? 10.5 : 13);
        }
    }

    private readonly record struct HeatMapCell(int To, int From, double Value, bool Occurs)
    {
        // A matrix has its first row at the top.
        public double Height(int size) => size - 1.0 - To;
    }
}
