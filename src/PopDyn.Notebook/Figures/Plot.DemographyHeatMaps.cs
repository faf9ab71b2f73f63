using System.Globalization;
using Plotly.NET;
using PopDyn.Demography;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    private const int MostStagesShaded = 60;
    private const int MostStagesNumbered = 10;

    /// <summary>
    /// The elasticity of λ to each entry, laid out as the matrix is. The stronger the shade, the more the entry
    /// matters.
    /// </summary>
    public static GenericChart Elasticities(ProjectionMatrix matrix)
    {
        RequireStages(matrix, MostStagesShaded, "A heat map");
        return EntryHeatMap(matrix, matrix.Elasticities).ToChart();
    }

    /// <summary>
    /// The sensitivity of λ to each entry, laid out as the matrix is. Only moves that the life cycle has are shaded.
    /// </summary>
    public static GenericChart Sensitivities(ProjectionMatrix matrix)
    {
        RequireStages(matrix, MostStagesShaded, "A heat map");
        return EntryHeatMap(matrix, matrix.Sensitivities)
            .Note(
                matrix.Size <= MostStagesNumbered && matrix.ToArray().Cast<double>().Contains(0)
                    ? "Grey numbers belong to entries that are 0 in the matrix."
                    : null
            )
            .ToChart();
    }

    private static Sketch EntryHeatMap(ProjectionMatrix matrix, LabelledMatrix values)
    {
        var (size, stages) = (matrix.Size, Enumerable.Range(0, matrix.Size));
        var cells = stages
            .SelectMany(to =>
                stages.Select(from => (To: to, From: from, Value: values[to, from], Occurs: matrix[to, from] > 0))
            )
            .ToArray();
        var largest = cells.Where(cell => cell.Occurs).MaxBy(cell => cell.Value);
        var sketch = new Sketch(
            "from",
            "to",
            $"{values.Title}, as a heat map. Of the moves that occur, "
                + $"{matrix.Stages[largest.From]} to {matrix.Stages[largest.To]} has the largest, "
                + $"{Words.Number(largest.Value, 3)}."
        );
        var shades = new Props
        {
            ["type"] = "heatmap",
            ["zmin"] = 0,
            ["zmax"] = largest.Value,
            ["xgap"] = 2,
            ["ygap"] = 2,
            ["hovertemplate"] = "%{z}<extra></extra>",
        };
        shades
            .Set("x", cells.Select(cell => (double)cell.From).ToArray())
            .Set("y", cells.Select(cell => size - 1.0 - cell.To).ToArray())
            .Set("z", cells.Select(cell => cell.Occurs ? cell.Value : double.NaN).ToArray())
            .Set("hoverongaps", false)
            .Set("showscale", size > MostStagesNumbered)
            .Set(
                "colorscale",
                new object[][] { [0, Palette.Tint(Palette.Blue, 0.07)], [1, Palette.Tint(Palette.Blue, 0.62)] }
            );
        sketch.Add(shades, role: Role.Fixed).Title(values.Title);
        foreach (var cell in cells.Where(cell => size <= MostStagesNumbered && (cell.Occurs || cell.Value > 0)))
        {
            var text =
                cell.Value is > 0 and < 0.0005 ? "≈ 0"
                : cell.Value < 10 ? cell.Value.ToString("0.000", CultureInfo.InvariantCulture)
                : Words.Number(cell.Value, 3);
            sketch.Label(
                cell.From,
                size - 1 - cell.To,
                text,
                colour: cell.Occurs ? Palette.Ink : Palette.Grey,
                size: size > 5 ? 10.5 : 13
            );
        }

        string[] names = [.. matrix.Stages.Select(name => size > MostStagesNumbered ? name : InTwoLines(name))];
        var whole = new Extent(-0.5, size - 0.5);
        return sketch
            .Ticks("x", names)
            .Ticks("y", [.. Enumerable.Reverse(names)])
            .XRange(whole)
            .YRange(whole)
            .Set("height", Math.Min(640, 150 + 48 * size))
            .Set("xaxis.tickangle", NamesAreCrowded(matrix) ? -90 : null);
    }
}
