using MathNet.Numerics.LinearAlgebra;
using PopDyn.Dynamics;
using PopDyn.Numerics;
using PopDyn.Stopping;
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
/// f(x, p) = 0 for a flow, or fᵏ(x, p) = x for a map. A place is the state and then the parameter, each in its
/// <see cref="ScaledCoordinate"/>, so every distance in this folder is a share of the ranges.
/// </summary>
internal sealed class OrbitEquations
{
    /// <summary>What is left of a coordinate that should be 0, once Newton's method has converged.</summary>
    public const double RoundingInPlace = 1e-12;

    // A point that belongs on the edge of the ranges may be computed this far outside them.
    private const double EdgeAllowance = 1e-9;

    // Points of an orbit that are nearer than this are one point, found twice.
    private const double SamePointDistance = 1e-6;

    // It stands for 0 where a derivative has only a limit.
    private const double NearlyZero = 1e-100;

    private readonly Evaluator evaluator;
    private readonly int parameterInput;
    private readonly double[] inputs;

    // The right sides, and then a row for each: its derivatives by the variables and by the parameter.
    private readonly double[] results;

    public OrbitEquations(Model model, ScaledCoordinate[] axes, int period)
    {
        Model = model;
        Axes = axes;
        Period = period;
        Dimension = axes.Length - 1;
        Coarseness = Math.Max(1, axes.Max(axis => axis.Size / axis.Range.Width));

        var structure = model.Structure;
        parameterInput = Dimension + structure.PositionOf(Parameter);
        evaluator = structure.Derived((nameof(OrbitEquations), parameterInput), () =>
        {
            var derivatives = Differentiation.Jacobian(structure.Formulas, [.. structure.Variables, Parameter]);
            return structure.Compile([.. structure.Formulas, .. derivatives]);
        });
        inputs = model.Inputs(new double[Dimension]);
        results = new double[Dimension * (Dimension + 2)];
    }

    public Model Model { get; }

    /// <summary>One for each variable, and last the parameter's.</summary>
    public ScaledCoordinate[] Axes { get; }

    public int Period { get; }

    /// <summary>The number of variables, which is also the parameter's index in a place.</summary>
    public int Dimension { get; }

    public bool IsMap => Model is Map;

    public ScaledCoordinate ParameterAxis => Axes[Dimension];

    public Parameter Parameter => (Parameter)ParameterAxis.Range.Symbol;

    /// <summary>How much a narrow range far from zero magnifies rounding.</summary>
    public double Coarseness { get; }

    public Vector<double> AlongParameter => Vectors.Unit(Dimension + 1, Dimension);

    public OrbitEquations WithPeriod(int period) => new(Model, Axes, period);

    public double ParameterValue(Vector<double> place) => ParameterAxis.Value(place[Dimension]);

    public double[] State(Vector<double> place) => [.. Axes[..Dimension].Select((axis, i) => axis.Value(place[i]))];

    public Vector<double> Place(IReadOnlyList<double> state, double parameterValue) =>
        Vector<double>.Build.Dense(Dimension + 1, i => Axes[i].Place(i < Dimension ? state[i] : parameterValue));

    /// <summary>The place that a map reaches after some steps.</summary>
    public Vector<double> Advance(Vector<double> place, int steps)
    {
        Load(place);
        for (var step = 0; step < steps; step++)
        {
            Interruption.ThrowIfRequested();
            Model.Structure.RightSides(inputs, inputs);
        }

        return Vector<double>.Build.Dense(Dimension + 1, i => i < Dimension ? Axes[i].Place(inputs[i]) : place[i]);
    }

    public Vector<double>[] Orbit(Vector<double> place)
    {
        var orbit = new Vector<double>[Period];
        orbit[0] = place;
        for (var i = 1; i < Period; i++)
        {
            orbit[i] = Advance(orbit[i - 1], steps: 1);
        }

        return orbit;
    }

    /// <summary>A solution of these equations may be a shorter cycle, gone round several times.</summary>
    public int LeastPeriod(Vector<double> place)
    {
        var orbit = Orbit(place);
        double Gap(int steps) => orbit.Select((point, i) => (point - orbit[(i + steps) % Period]).InfinityNorm()).Max();
        bool Repeats(int steps) => Period % steps == 0 && Gap(steps) < SamePointDistance;
        return Enumerable.Range(1, Period - 1).FirstOrDefault(Repeats, Period);
    }

    /// <summary>How far the orbit reaches outside the ranges; negative inside.</summary>
    public double Excess(IEnumerable<Vector<double>> orbit) =>
        orbit.Max(place => Axes.Select((axis, i) => axis.Excess(place[i])).Max());

    public bool IsInRanges(IEnumerable<Vector<double>> orbit) => Excess(orbit) <= EdgeAllowance;

    /// <summary>Null where the equations or their derivatives are undefined.</summary>
    public OrbitResidual? At(Vector<double> place)
    {
        var n = Dimension;
        Load(place);
        var start = inputs[..n];
        var derivatives = RunWithDerivatives();
        if (!Vectors.IsFinite(derivatives) || !Vectors.IsFinite(inputs))
        {
            return null;
        }

        // A map's residual is fᵏ(x) − x, and a flow's is f(x) alone.
        var identity = IsMap ? 1 : 0;
        double Entry(int i, int j) => derivatives[i * (n + 1) + j];
        var residual = Vector<double>.Build.Dense(n, i => (inputs[i] - identity * start[i]) / Axes[i].Size);
        var derivative = Matrix<double>.Build.Dense(n, n + 1, (i, j) =>
            (Entry(i, j) - (i == j ? identity : 0)) * Axes[j].Slope(place[j]) / Axes[i].Size
        );
        var jacobian = Matrix<double>.Build.Dense(n, n, (i, j) => Entry(i, j) * (Axes[j].Size / Axes[i].Size));
        return new(residual, derivative, jacobian);
    }

    /// <summary>Null where they are undefined.</summary>
    public BranchEigenvalues? EigenvaluesAt(Vector<double> place) =>
        At(place) is { } here ? BranchEigenvalues.Of(here.Jacobian, IsMap) : null;

    private void Load(Vector<double> place)
    {
        for (var i = 0; i < Dimension; i++)
        {
            inputs[i] = Axes[i].Value(place[i]);
        }

        inputs[parameterInput] = ParameterValue(place);
    }

    /// <summary>
    /// Applies f to the inputs once for each step of the period. It gives the derivatives of the result by the start
    /// and by the parameter, row by row, by the chain rule.
    /// </summary>
    private double[] RunWithDerivatives()
    {
        var n = Dimension;
        var width = n + 1;
        var soFar = new double[n * width];
        var next = new double[n * width];
        for (var i = 0; i < n; i++)
        {
            soFar[i * width + i] = 1;
        }

        for (var step = 0; step < Period; step++)
        {
            Evaluate();
            for (var i = 0; i < n; i++)
            {
                var row = n + i * width;
                for (var j = 0; j < width; j++)
                {
                    // The parameter also acts directly, at every step.
                    var sum = j == n ? results[row + n] : 0;
                    for (var k = 0; k < n; k++)
                    {
                        sum += results[row + k] * soFar[k * width + j];
                    }

                    next[i * width + j] = sum;
                }
            }

            (soFar, next) = (next, soFar);
            Array.Copy(results, inputs, n);
        }

        return soFar;
    }

    private void Evaluate()
    {
        Interruption.ThrowIfRequested();
        evaluator(inputs, results);
        if (Array.Exists(results, double.IsNaN))
        {
            // The derivative of x·√x is 0·∞ at zero, but has a limit there.
            var rightSides = results[..Dimension];
            double[] besideZero = [.. inputs.Select((value, i) => i < Dimension && value == 0 ? NearlyZero : value)];
            evaluator(besideZero, results);
            rightSides.CopyTo(results, 0);
        }
    }
}
