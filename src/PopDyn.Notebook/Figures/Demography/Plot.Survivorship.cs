using Plotly.NET;
using PopDyn.Demography;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// Survivorship against age, on a logarithmic axis, where a constant risk of death is a straight line.
    /// </summary>
    /// <param name="table">The life table.</param>
    /// <param name="relativeAge">Shows age as a percentage of the oldest age that anybody reaches.</param>
    public static GenericChart Survivorship(LifeTable table, bool relativeAge = false) =>
        Survivorship([("", table)], relativeAge);

    /// <summary>
    /// Several survivorship curves, as in <c>Plot.Survivorship([("sheep", sheep), ("thar", thar)])</c>.
    /// </summary>
    /// <param name="tables">Up to 8 life tables, each with its name.</param>
    /// <param name="relativeAge">
    /// Shows age as a percentage of the oldest age that anybody reaches, to compare long lives with short ones.
    /// </param>
    public static GenericChart Survivorship(
        IReadOnlyList<(string Name, LifeTable Table)> tables,
        bool relativeAge = false
    )
    {
        ArgumentNullException.ThrowIfNull(tables);
        if (tables.Count == 0 || tables.Count > Palette.Series.Count)
        {
            throw new ArgumentException(
                $"Give from 1 to {Palette.Series.Count} life tables, not {Words.Whole(tables.Count)}."
            );
        }

        var names = Words.List(tables.Select(entry => entry.Name));
        var sketch = new Sketch(
            relativeAge ? "age (% of the oldest age reached)" : "age",
            "survivorship l<sub>x</sub> (log scale)",
            $"Survivorship against age on a logarithmic axis{(names.Length == 0 ? "" : $", for {names}")}."
        );
        foreach (var (index, (name, table)) in tables.Index())
        {
            var oldest = Math.Max(1, table.Reached - 1) * table.AgeStep;
            var ages = table.Ages.Take(table.Reached).Select(age => relativeAge ? 100 * age / oldest : age);
            var survivors = table.Survivorship.Take(table.Reached);
            sketch.Steps(ages, survivors, name.Length == 0 ? null : name, symbol: MarkerShape.At(index));
        }

        return sketch.ToChart().LogY();
    }
}
