using PopDyn.Demography;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Demography;

/// <summary>Draws a population stage by stage: as bars at one time, or as curves through time.</summary>
internal static class StageFigures
{
    private const int MostNamed = 16;

    // Of the two bars of a stage, as shares of the space between stages.
    private const double PairedBarOffset = 0.19;
    private const double PairedBarWidth = 0.36;

    public static Sketch StableShares(ProjectionMatrix matrix) =>
        BarAxes(matrix, "The stable share of each stage, as bars.")
            .Bars(Counting(matrix.Size), matrix.StableStructure, colour: Palette.Blue)
            .Set("yaxis.title.text", "stable share");

    /// <summary>With no step, the last is shown.</summary>
    public static Sketch SharesBesideStable(Projection run, int? step)
    {
        var matrix = run.Matrix;
        var shown = Positions.Check(step ?? run.Steps, run.Steps + 1, "step");
        var sketch = BarAxes(matrix, $"The share of each stage at step {shown}, beside its stable share.");
        var left = Counting(matrix.Size).Select(x => x - PairedBarOffset);
        sketch.Bars(left, run.Shares(shown), "projected", Palette.Blue, PairedBarWidth);
        if (matrix.HasStableStructure)
        {
            var right = Counting(matrix.Size).Select(x => x + PairedBarOffset);
            sketch.Bars(right, matrix.StableStructure, "stable", Palette.Tint(Palette.Grey, 0.55), PairedBarWidth);
        }

        return sketch
            .Set("barmode", "overlay")
            .Set("yaxis.title.text", step is null ? $"share at step {shown}" : "share");
    }

    public static Sketch NumbersThroughTime(Projection run) =>
        Curves(run, "number", "The number in each stage at each step.", run.Stage).FromZero();

    public static Sketch SharesThroughTime(Projection run)
    {
        var sketch = Curves(
            run,
            "share of the population",
            "The share of each stage at each step; dotted lines mark the stable shares.",
            stage => run.Stage(stage).Zip(run.Totals, (count, total) => count / total)
        );
        if (run.Matrix.HasStableStructure)
        {
            foreach (var (stage, share) in run.Matrix.StableStructure.Index())
            {
                sketch.Curve(
                    [0, run.Steps],
                    [share, share],
                    name: null,
                    Palette.At(stage),
                    Dash.Dotted,
                    width: 1.3,
                    Role.Fixed
                );
            }
        }

        return sketch.FromZero().Note(WhySharesDoNotSettle(run.Matrix));
    }

    public static Sketch GrowthRatios(Projection run)
    {
        var rate = $"λ = {Words.Number(run.Matrix.GrowthRate, 4)}";
        var description = $"The growth ratio of the whole population at each step, against {rate}.";
        return new Sketch("step", "next total ÷ this total", description)
            .Steps(Counting(run.GrowthRatios.Count), run.GrowthRatios)
            .HorizontalLine(run.Matrix.GrowthRate, rate);
    }

    private static IEnumerable<double> Counting(int count) => Enumerable.Range(0, count).Select(i => (double)i);

    private static string? WhySharesDoNotSettle(ProjectionMatrix matrix)
    {
        if (!matrix.HasStableStructure)
        {
            return "This matrix has no single stable structure.";
        }

        var period = matrix.ImprimitivityIndex;
        return period > 1
            ? $"The matrix is imprimitive: other shares cycle every {period} steps, and never reach the stable ones."
            : null;
    }

    private static Sketch BarAxes(ProjectionMatrix matrix, string description)
    {
        var isNamed = matrix.Size <= MostNamed;
        var sketch = new Sketch(isNamed ? "stage" : "stage, counted from 0", "share", description);
        sketch.Note(WhySharesDoNotSettle(matrix));
        if (!isNamed)
        {
            return sketch;
        }

        if (StageNames.AreCrowded(matrix))
        {
            // Upright names take much of the height, so the panel has a shape of its own, which a stack does not
            // flatten.
            sketch.Set("xaxis.tickangle", -90).Aspect(0.55);
        }

        return sketch.Ticks("x", [.. matrix.Stages.Select(StageNames.InTwoLines)]);
    }

    private static Sketch Curves(
        Projection run,
        string yTitle,
        string description,
        Func<int, IEnumerable<double>> values
    )
    {
        StageNames.RequireAtMost(MostNamed, run.Matrix, "A figure with a curve for each stage");
        var sketch = new Sketch("step", yTitle, description);
        foreach (var (stage, name) in run.Matrix.Stages.Index())
        {
            // When the colours start again, the shapes move on by one.
            var shape = MarkerShape.At(stage + stage / Palette.Series.Count);
            sketch.Steps(Counting(run.Steps + 1), values(stage), name, Palette.At(stage), shape);
        }

        return sketch;
    }
}
