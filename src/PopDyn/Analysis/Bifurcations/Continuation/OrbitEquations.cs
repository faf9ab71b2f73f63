using MathNet.Numerics.LinearAlgebra;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>The equations at one place.</summary>
/// <param name="Residual">Zero on a branch.</param>
/// <param name="Derivative">Of the residual by the place: one column more than rows.</param>
/// <param name="Jacobian">
/// The flow's Jacobian, or the product of the map's around the orbit, with each variable in units of its range.
/// </param>
internal sealed record OrbitResidual(Vector<double> Residual, Matrix<double> Derivative, Matrix<double> Jacobian);

/// <summary>
/// f(x, p) = 0 for a flow, or fᵏ(x, p) = x for a map. A place is the state and then the parameter, each on its
/// <see cref="ScaledCoordinate"/>.
/// </summary>
internal sealed class OrbitEquations
{
    private readonly Evaluator evaluator;
    private readonly int position;
    private readonly double[] inputs;
    private readonly double[] results;

    public OrbitEquations(Model model, ScaledCoordinate[] axes, int period)
    {
        (Model, Axes, Period, Size) = (model, axes, period, axes.Length - 1);
        var structure = model.Structure;
        position = Size + structure.PositionOf(Parameter);
        evaluator = structure.Derived((nameof(OrbitEquations), position), () =>
            structure.Compile([
                .. structure.Formulas,
                .. Differentiation.Jacobian(structure.Formulas, [.. structure.Variables, Parameter]),
            ])
        );
        inputs = model.Inputs(new double[Size]);
        results = new double[Size * (Size + 2)];
        Coarseness = Math.Max(1, axes.Max(axis => axis.Size / axis.Range.Width));
    }

    public Model Model { get; }

    public ScaledCoordinate[] Axes { get; }

    public int Period { get; }

    /// <summary>The number of variables, which is also the parameter's index in a place.</summary>
    public int Size { get; }

    public bool IsMap => Model is Map;

    public Parameter Parameter => (Parameter)Axes[Size].Range.Symbol;

    /// <summary>How much a narrow range far from zero magnifies rounding.</summary>
    public double Coarseness { get; }

    public Vector<double> AlongParameter => LinearAlgebra.Unit(Size + 1, Size);

    public OrbitEquations WithPeriod(int period) => new(Model, Axes, period);

    public double Value(Vector<double> place) => Axes[Size].Value(place[Size]);

    public double[] State(Vector<double> place) => [.. Axes[..Size].Select((axis, i) => axis.Value(place[i]))];

    public Vector<double> Place(IReadOnlyList<double> state, double value) =>
        Vector<double>.Build.Dense(Size + 1, i => Axes[i].Place(i < Size ? state[i] : value));

    /// <summary>The place that a map reaches after some steps.</summary>
    public Vector<double> Advance(Vector<double> place, int steps)
    {
        Load(place);
        for (var step = 0; step < steps; step++)
        {
            Model.Structure.RightSides(inputs, inputs);
        }

        return Vector<double>.Build.Dense(Size + 1, i => i < Size ? Axes[i].Place(inputs[i]) : place[i]);
    }

    public Vector<double>[] Orbit(Vector<double> place) =>
        [place, .. Enumerable.Range(1, Period - 1).Select(_ => place = Advance(place, 1))];

    public int LeastPeriod(Vector<double> place)
    {
        var orbit = Orbit(place);
        bool Repeats(int steps) =>
            Period % steps == 0
            && orbit.Select((point, i) => (point - orbit[(i + steps) % Period]).InfinityNorm()).Max() < 1e-6;
        return Enumerable.Range(1, Period - 1).FirstOrDefault(Repeats, Period);
    }

    /// <summary>How far the orbit reaches outside the ranges; negative inside.</summary>
    public double Excess(IEnumerable<Vector<double>> orbit) =>
        orbit.Max(place => Axes.Select((axis, i) => axis.Excess(place[i])).Max());

    public OrbitResidual? At(Vector<double> place)
    {
        var (n, width) = (Size, Size + 1);
        Load(place);
        var start = inputs[..n];
        var (product, next) = (new double[n * width], new double[n * width]);
        for (var i = 0; i < n; i++)
        {
            product[i * width + i] = 1;
        }

        for (var step = 0; step < Period; step++)
        {
            Evaluate();
            for (var entry = 0; entry < next.Length; entry++)
            {
                var (row, column) = (n + entry / width * width, entry % width);
                next[entry] = column == n ? results[row + n] : 0;
                for (var k = 0; k < n; k++)
                {
                    next[entry] += results[row + k] * product[k * width + column];
                }
            }

            (product, next) = (next, product);
            Array.Copy(results, inputs, n);
        }

        var identity = IsMap ? 1 : 0;
        return !LinearAlgebra.IsFinite(product) || !LinearAlgebra.IsFinite(inputs)
            ? null
            : new(
                Vector<double>.Build.Dense(n, i => (inputs[i] - identity * start[i]) / Axes[i].Size),
                Matrix<double>.Build.Dense(n, width, (i, j) =>
                    (product[i * width + j] - (i == j ? identity : 0)) * Axes[j].Slope(place[j]) / Axes[i].Size
                ),
                Matrix<double>.Build.Dense(n, n, (i, j) => product[i * width + j] * (Axes[j].Size / Axes[i].Size))
            );
    }

    /// <summary>
    /// Newton's method from a guess, within the plane through it that has this normal; with no normal, by the shortest
    /// way to a branch.
    /// </summary>
    public Vector<double>? Correct(Vector<double> guess, Vector<double>? normal, int mostSteps = 10)
    {
        var last = double.PositiveInfinity;
        for (var step = 0; step < mostSteps && At(guess) is { } here; step++)
        {
            if (here.Residual.InfinityNorm() == 0)
            {
                return guess;
            }

            var right = Vector<double>.Build.Dense(Size + 1, i => i < Size ? here.Residual[i] : 0);
            if (
                (normal ?? Tangent(here, LinearAlgebra.Generic(Size + 1))) is not { } border
                || LinearAlgebra.Solve(here.Derivative.InsertRow(Size, border), right) is not { } change
            )
            {
                return null;
            }

            var length = change.InfinityNorm();
            guess = LinearAlgebra.WithoutDust(guess - Math.Min(1, 0.2 / length) * change, 1e-18);
            if (LinearAlgebra.HasConverged(length, last))
            {
                return guess;
            }

            last = length;
        }

        return null;
    }

    /// <summary>The unit vector along the branch that points the same way as a given one.</summary>
    public Vector<double>? Tangent(OrbitResidual here, Vector<double> heading) =>
        LinearAlgebra.Solve(here.Derivative.InsertRow(Size, heading), AlongParameter)?.Normalize(2);

    /// <summary>The point of a branch that a guess leads to, with all that is known there.</summary>
    public ContinuationPoint? NodeNear(Vector<double> guess, Vector<double> heading, int mostSteps = 10) =>
        Correct(guess, heading, mostSteps) is { } place
        && At(place) is { } here
        && Tangent(here, heading) is { } tangent
        && BranchEigenvalues.Of(here.Jacobian, IsMap) is { } spectrum
            ? new(place, tangent, spectrum, Orbit(place))
            : null;

    private void Load(Vector<double> place)
    {
        for (var i = 0; i <= Size; i++)
        {
            inputs[i < Size ? i : position] = Axes[i].Value(place[i]);
        }
    }

    private void Evaluate()
    {
        evaluator(inputs, results);
        if (Array.Exists(results, double.IsNaN))
        {
            // The derivative of x·√x is 0·∞ at zero, but has a limit there.
            var values = results[..Size];
            evaluator([.. inputs.Select((value, i) => i < Size && value == 0 ? 1e-100 : value)], results);
            values.CopyTo(results, 0);
        }
    }
}
