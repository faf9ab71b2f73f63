using Plotly.NET;
using PopDyn.Demography;
using PopDyn.Notebook.Figures.Demography;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// The life-cycle graph: a box for each stage and an arrow for each entry that is not 0. Births are dashed. Up to
    /// 16 stages.
    /// </summary>
    public static GenericChart LifeCycle(ProjectionMatrix matrix) => LifeCycleFigure.Of(matrix).ToChart();

    /// <summary>
    /// The elasticity of λ to each entry, laid out as the matrix is. The stronger the shade, the more the entry
    /// matters.
    /// </summary>
    public static GenericChart Elasticities(ProjectionMatrix matrix) => EntryHeatMap.OfElasticities(matrix).ToChart();

    /// <summary>
    /// The sensitivity of λ to each entry, laid out as the matrix is. Only moves that the life cycle has are shaded.
    /// </summary>
    public static GenericChart Sensitivities(ProjectionMatrix matrix) => EntryHeatMap.OfSensitivities(matrix).ToChart();
}
