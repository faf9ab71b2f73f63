using Plotly.NET;
using PopDyn.Demography;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    private const int MostStageCurves = 16;

    /// <summary>The stable share of each stage, as bars.</summary>
    public static GenericChart StageStructure(ProjectionMatrix matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        return StageBars(matrix, "The stable share of each stage, as bars.")
            .Bars(Counting(matrix.Size), matrix.StableStructure, colour: Palette.Blue)
            .Set("yaxis.title.text", "stable share")
            .ToChart();
    }

    /// <summary>The share of each stage at one step of a projection, beside its stable share.</summary>
    /// <param name="run">What <c>matrix.Project(…)</c> gave.</param>
    /// <param name="step">The step to show; the last if left out.</param>
    public static GenericChart StageStructure(Projection run, int? step = null)
    {
        ArgumentNullException.ThrowIfNull(run);
        var (matrix, shown) = (run.Matrix, Positions.Check(step ?? run.Steps, run.Steps + 1, "step"));
        var sketch = StageBars(matrix, $"The share of each stage at step {shown}, beside its stable share.")
            .Bars(Counting(matrix.Size).Select(x => x - 0.19), run.Shares(shown), "projected", Palette.Blue, 0.36);
        if (matrix.HasStableStructure)
        {
            sketch.Bars(
                Counting(matrix.Size).Select(x => x + 0.19),
                matrix.StableStructure,
                "stable",
                Palette.Tint(Palette.Grey, 0.55),
                0.36
            );
        }

        return sketch
            .Set("barmode", "overlay")
            .Set("yaxis.title.text", step is null ? $"share at step {shown}" : "share")
            .ToChart();
    }

    /// <summary>The number in each stage through time. With <c>.LogY()</c>, the stages end as parallel lines.</summary>
    public static GenericChart Projection(Projection run) =>
        StageCurves(run, "number", "The number in each stage at each step.", run.Stage).FromZero().ToChart();

    /// <summary>The share of each stage through time, with a dotted line at its stable share.</summary>
    public static GenericChart StageShares(Projection run)
    {
        var sketch = StageCurves(
            run,
            "share of the population",
            "The share of each stage at each step; dotted lines mark the stable shares.",
            stage => run.Stage(stage).Zip(run.Totals, (count, total) => count / total)
        );
        foreach (var (stage, share) in run.Matrix.HasStableStructure ? run.Matrix.StableStructure.Index() : [])
        {
            sketch.Curve(
                [0, run.Steps],
                [share, share],
                colour: Palette.At(stage),
                dash: Dash.Dotted,
                width: 1.3,
                role: Role.Fixed
            );
        }

        return sketch.FromZero().Note(WhySharesDoNotSettle(run.Matrix)).ToChart();
    }

    /// <summary>The factor by which the whole population grows from each step to the next, with a line at λ.</summary>
    public static GenericChart GrowthRatio(Projection run)
    {
        ArgumentNullException.ThrowIfNull(run);
        var rate = $"λ = {Words.Number(run.Matrix.GrowthRate, 4)}";
        return new Sketch(
            "step",
            "next total ÷ this total",
            $"The growth ratio of the whole population at each step, against {rate}."
        )
            .Steps(Counting(run.GrowthRatios.Count), run.GrowthRatios)
            .HorizontalLine(run.Matrix.GrowthRate, rate)
            .ToChart();
    }

    private static IEnumerable<double> Counting(int count) => Enumerable.Range(0, count).Select(i => (double)i);

    // About 48 letters fit across a phone, and plotly.js's own slant makes names of two lines collide.
    private static bool NamesAreCrowded(ProjectionMatrix matrix) =>
        matrix.Size * matrix.Stages.Max(name => InTwoLines(name).Split('\n').Max(line => line.Length)) > 48;

    private static string? WhySharesDoNotSettle(ProjectionMatrix matrix) =>
        !matrix.HasStableStructure ? "This matrix has no single stable structure."
        : matrix.ImprimitivityIndex > 1
            ? $"The matrix is imprimitive: other shares cycle every {matrix.ImprimitivityIndex} steps, and "
                + "never reach the stable ones."
        : null;

    private static Sketch StageBars(ProjectionMatrix matrix, string description)
    {
        var named = matrix.Size <= MostStageCurves;
        var sketch = new Sketch(named ? "stage" : "stage, counted from 0", "share", description).Note(
            WhySharesDoNotSettle(matrix)
        );
        if (named && NamesAreCrowded(matrix))
        {
            // Upright names take much of the height, so the panel has a shape of its own, which a stack does not
            // flatten.
            sketch.Set("xaxis.tickangle", -90).Aspect(0.55);
        }

        return named ? sketch.Ticks("x", [.. matrix.Stages.Select(InTwoLines)]) : sketch;
    }

    private static Sketch StageCurves(
        Projection run,
        string yTitle,
        string description,
        Func<int, IEnumerable<double>> values
    )
    {
        ArgumentNullException.ThrowIfNull(run);
        RequireStages(run.Matrix, MostStageCurves, "A figure with a curve for each stage");
        var sketch = new Sketch("step", yTitle, description);
        foreach (var (stage, name) in run.Matrix.Stages.Index())
        {
            sketch.Steps(
                Counting(run.Steps + 1),
                values(stage),
                name,
                Palette.At(stage),
                Sketch.SymbolAt(stage + stage / Palette.Series.Count)
            );
        }

        return sketch;
    }
}
