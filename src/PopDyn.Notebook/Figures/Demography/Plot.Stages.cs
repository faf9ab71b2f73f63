using Plotly.NET;
using PopDyn.Demography;
using PopDyn.Notebook.Figures.Demography;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>The stable share of each stage, as bars.</summary>
    public static GenericChart StageStructure(ProjectionMatrix matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        return StageFigures.StableShares(matrix).ToChart();
    }

    /// <summary>The share of each stage at one step of a projection, beside its stable share.</summary>
    /// <param name="run">What <c>matrix.Project(…)</c> gave.</param>
    /// <param name="step">The step to show; the last if left out.</param>
    public static GenericChart StageStructure(Projection run, int? step = null)
    {
        ArgumentNullException.ThrowIfNull(run);
        return StageFigures.SharesBesideStable(run, step).ToChart();
    }

    /// <summary>The number in each stage through time. With <c>.LogY()</c>, the stages end as parallel lines.</summary>
    public static GenericChart Projection(Projection run)
    {
        ArgumentNullException.ThrowIfNull(run);
        return StageFigures.NumbersThroughTime(run).ToChart();
    }

    /// <summary>The share of each stage through time, with a dotted line at its stable share.</summary>
    public static GenericChart StageShares(Projection run)
    {
        ArgumentNullException.ThrowIfNull(run);
        return StageFigures.SharesThroughTime(run).ToChart();
    }

    /// <summary>The factor by which the whole population grows from each step to the next, with a line at λ.</summary>
    public static GenericChart GrowthRatio(Projection run)
    {
        ArgumentNullException.ThrowIfNull(run);
        return StageFigures.GrowthRatios(run).ToChart();
    }
}
