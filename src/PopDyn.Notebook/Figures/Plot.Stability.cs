using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Demography;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Notebook.Figures.Planes;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    private const int LargestMatrix = 200;

    /// <summary>
    /// The plane that sorts linear flows into nodes, foci and saddles, with any 2 × 2 matrices marked, as in
    /// <c>Plot.TraceDeterminant(("A", a))</c>.
    /// </summary>
    public static GenericChart TraceDeterminant(params IEnumerable<(string Name, double[,] Matrix)> matrices) =>
        StabilityCharts.TraceDeterminant(Places(matrices), []).ToChart();

    /// <summary>
    /// The trace–determinant plane, with the Jacobian at each of a flow's equilibria in a box such as <c>[x.In(0, 10),
    /// y.In(0, 5)]</c>.
    /// </summary>
    public static GenericChart TraceDeterminant(
        Flow flow,
        IReadOnlyList<SymbolRange> box,
        SymbolRange? slider = null
    ) => AtEquilibria(flow, box, slider, point => PlaceOf(flow, point), StabilityCharts.TraceDeterminant);

    /// <summary>
    /// The triangle |tr| &lt; 1 + det &lt; 2 inside which a linear map is stable, with any 2 × 2 matrices marked.
    /// </summary>
    public static GenericChart StabilityTriangle(params IEnumerable<(string Name, double[,] Matrix)> matrices) =>
        StabilityCharts.Triangle(Places(matrices), []).ToChart();

    /// <summary>
    /// The stability triangle, with the Jacobian at each of a map's equilibria in a box such as <c>[x.In(0, 10),
    /// y.In(0, 5)]</c>.
    /// </summary>
    public static GenericChart StabilityTriangle(Map map, IReadOnlyList<SymbolRange> box, SymbolRange? slider = null) =>
        AtEquilibria(map, box, slider, point => PlaceOf(map, point), StabilityCharts.Triangle);

    /// <summary>
    /// Eigenvalues in the complex plane: against the unit circle, or for a flow (<c>continuous: true</c>) against the
    /// imaginary axis.
    /// </summary>
    public static GenericChart Eigenvalues(IEnumerable<Complex> eigenvalues, bool continuous = false) =>
        StabilityCharts.Eigenvalues([(null, AtMost(MostBars, eigenvalues, "eigenvalues"))], [], continuous).ToChart();

    /// <summary>
    /// A square matrix's eigenvalues: against the unit circle, or for a flow (<c>continuous: true</c>) against the
    /// imaginary axis.
    /// </summary>
    public static GenericChart Eigenvalues(double[,] matrix, bool continuous = false)
    {
        RequireSquare(
            matrix,
            Require.InRange(matrix.GetLength(0), 1, LargestMatrix, "The number of rows"),
            "The matrix"
        );
        return Eigenvalues(Matrix<double>.Build.DenseOfArray(matrix).Evd().EigenValues, continuous);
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
            (sets, track) => StabilityCharts.Eigenvalues(sets, [.. track.SelectMany(set => set.Values)], model is Flow)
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
        var surveys = (
            parameter is null ? [] : Sliders.RoundValues(slider!.ToExtent(), Sliders.LeastPositions)
        ).ToDictionary(value => value, value => Landmarks.Of(model.With(parameter!, value), [.. box]));
        T[] track = [.. surveys.Values.SelectMany(found => found.Points).Select(read)];
        return WithSlider(model, slider, one =>
        {
            var found = parameter is null ? Landmarks.Of(one, [.. box]) : surveys[one[parameter]];
            return draw([.. found.Points.Select(read)], track)
                .Note(
                    found.Caution ?? (found.Points.Count == 0 ? "There is no isolated equilibrium in the box." : null)
                )
                .ToChart();
        });
    }

    private static StabilityCharts.Place[] Places(IEnumerable<(string Name, double[,] Matrix)> matrices) =>
        matrices.Any()
            ? Array.ConvertAll(AtMost(MostSeries, matrices, "matrices"), one =>
                PlaceOf(one.Name, RequireSquare(one.Matrix, 2, one.Name))
            )
            : [];

    private static StabilityCharts.Place PlaceOf(Model model, Equilibrium point) =>
        point.Eigenvalues.Count == 2
            ? new(Labels.At(model, point.State), point.Trace, point.Determinant)
            : throw new ArgumentException(
                "The trace and determinant decide stability for two variables, and this model has "
                    + $"{point.Eigenvalues.Count}. Use Plot.Eigenvalues."
            );

    private static StabilityCharts.Place PlaceOf(string name, double[,] a) =>
        new(name, a[0, 0] + a[1, 1], (a[0, 0] * a[1, 1]) - (a[0, 1] * a[1, 0]));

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
