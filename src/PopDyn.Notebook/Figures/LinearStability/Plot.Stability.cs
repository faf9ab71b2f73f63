using System.Numerics;
using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Demography;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Equilibria;
using PopDyn.Notebook.Figures.LinearStability;
using PopDyn.Notebook.Figures.Sliders;
using PopDyn.Numerics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    private const int LargestMatrix = 200;
    private const int MostEigenvalues = 2_000;

    /// <summary>
    /// The plane that sorts linear flows into nodes, foci and saddles, with any 2 × 2 matrices marked, as in
    /// <c>Plot.TraceDeterminant(("A", a))</c>.
    /// </summary>
    public static GenericChart TraceDeterminant(params IEnumerable<(string Name, double[,] Matrix)> matrices) =>
        TraceDeterminantCharts.ForFlows(InvariantsOf(matrices), []).ToChart();

    /// <summary>
    /// The trace–determinant plane, with the Jacobian at each of a flow's equilibria in a box such as <c>[x.In(0, 10),
    /// y.In(0, 5)]</c>.
    /// </summary>
    public static GenericChart TraceDeterminant(
        Flow flow,
        IReadOnlyList<SymbolRange> box,
        SymbolRange? slider = null
    ) =>
        AtEquilibria(
            flow,
            box,
            slider,
            point => MatrixInvariants.OfJacobian(flow, point),
            TraceDeterminantCharts.ForFlows
        );

    /// <summary>
    /// The triangle |tr| &lt; 1 + det &lt; 2 inside which a linear map is stable, with any 2 × 2 matrices marked.
    /// </summary>
    public static GenericChart StabilityTriangle(params IEnumerable<(string Name, double[,] Matrix)> matrices) =>
        TraceDeterminantCharts.ForMaps(InvariantsOf(matrices), []).ToChart();

    /// <summary>
    /// The stability triangle, with the Jacobian at each of a map's equilibria in a box such as <c>[x.In(0, 10),
    /// y.In(0, 5)]</c>.
    /// </summary>
    public static GenericChart StabilityTriangle(Map map, IReadOnlyList<SymbolRange> box, SymbolRange? slider = null) =>
        AtEquilibria(
            map,
            box,
            slider,
            point => MatrixInvariants.OfJacobian(map, point),
            TraceDeterminantCharts.ForMaps
        );

    /// <summary>
    /// Eigenvalues in the complex plane: against the unit circle, or for a flow (<c>continuous: true</c>) against the
    /// imaginary axis.
    /// </summary>
    public static GenericChart Eigenvalues(IEnumerable<Complex> eigenvalues, bool continuous = false) =>
        EigenvalueChart
            .Of([(null, FigureInput.AtMost(MostEigenvalues, eigenvalues, "eigenvalues"))], [], continuous)
            .ToChart();

    /// <summary>
    /// A square matrix's eigenvalues: against the unit circle, or for a flow (<c>continuous: true</c>) against the
    /// imaginary axis.
    /// </summary>
    public static GenericChart Eigenvalues(double[,] matrix, bool continuous = false)
    {
        var rows = Require.InRange(matrix.GetLength(0), 1, LargestMatrix, "The number of rows");
        var eigenvalues = EigenSolver.Eigenvalues(RequireSquare(matrix, rows, "The matrix"));
        if (eigenvalues.Length == 0)
        {
            throw new ArithmeticException(
                "The eigenvalues of this matrix could not be found. Choose units that bring its entries nearer to 1."
            );
        }

        return Eigenvalues(eigenvalues, continuous);
    }

    /// <summary>
    /// A projection matrix's eigenvalues against the unit circle. The population grows when one lies outside.
    /// </summary>
    public static GenericChart Eigenvalues(ProjectionMatrix matrix) => Eigenvalues(matrix.Eigenvalues);

    /// <summary>
    /// The eigenvalues at each of a model's equilibria in a box such as <c>[x.In(0, 10), y.In(0, 5)]</c>.
    /// </summary>
    public static GenericChart Eigenvalues(Model model, IReadOnlyList<SymbolRange> box, SymbolRange? slider = null) =>
        AtEquilibria(
            model,
            box,
            slider,
            point => ((string?)Labels.At(model, point.State), Values: point.Eigenvalues.ToArray()),
            (sets, track) => EigenvalueChart.Of(sets, [.. track.SelectMany(set => set.Values)], model is Flow)
        );

    // Every position of a slider is surveyed first, so that all share one window and show the whole track.
    private static GenericChart AtEquilibria<T>(
        Model model,
        IReadOnlyList<SymbolRange> box,
        SymbolRange? slider,
        Func<Equilibrium, T> read,
        Func<T[], T[], Sketch> draw
    )
    {
        var parameter = slider?.Symbol as Parameter;
        var values = parameter is null ? [] : SliderValues.Round(slider!.ToExtent(), SliderValues.Least);
        var foundAt = values.ToDictionary(
            value => value,
            value => EquilibriumMarks.Of(model.With(parameter!, value), [.. box])
        );
        T[] track = [.. foundAt.Values.SelectMany(found => found.Points).Select(read)];
        return WithSlider(model, slider, one =>
        {
            var found = parameter is null ? EquilibriumMarks.Of(one, [.. box]) : foundAt[one[parameter]];
            var whyEmpty = found.Points.Count == 0 ? "There is no isolated equilibrium in the box." : null;
            return draw([.. found.Points.Select(read)], track).Note(found.Caution ?? whyEmpty).ToChart();
        });
    }

    private static MatrixInvariants[] InvariantsOf(IEnumerable<(string Name, double[,] Matrix)> matrices)
    {
        var all = matrices.Any() ? FigureInput.AtMost(FigureInput.MostSeries, matrices, "matrices") : [];
        return Array.ConvertAll(all, one => MatrixInvariants.Of(one.Name, RequireSquare(one.Matrix, 2, one.Name)));
    }

    private static double[,] RequireSquare(double[,] matrix, int size, string name)
    {
        if (matrix.GetLength(0) != size || matrix.GetLength(1) != size)
        {
            throw new ArgumentException(
                $"{name} has {matrix.GetLength(0)} rows and {matrix.GetLength(1)} columns, but this "
                    + $"figure needs {size} of each."
            );
        }

        foreach (var entry in matrix)
        {
            Require.Finite(entry, $"{name} has an entry that");
        }

        return matrix;
    }
}
