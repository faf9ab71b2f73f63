using MathNet.Numerics.LinearAlgebra;
using PopDyn.Analysis.Bifurcations.Continuation;
using PopDyn.Dynamics;
using PopDyn.Numerics;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;
using Complex = System.Numerics.Complex;

namespace PopDyn.Analysis.Bifurcations;

/// <summary>
/// The sign of the first Lyapunov coefficient, by the projection formula in Kuznetsov's Elements of Applied Bifurcation
/// Theory: that of Re ⟨p, C(q, q, q̄) − 2B(q, A⁻¹B(q, q̄)) + B(q̄, (2iω − A)⁻¹B(q, q))⟩. A, B and C are the first three
/// derivatives, and q and p the right and left eigenvectors of iω.
/// </summary>
internal sealed class HopfCriticality
{
    // The third derivatives number n⁴.
    private const int MostVariables = 6;
    private const int HighestDerivative = 3;

    // At a degenerate point such as van der Pol's, every term is rounding, and changes sign with this nudge to the
    // parameter.
    private const double ParameterNudge = 1e-7;

    // A coefficient below this share of its terms is what rounding leaves when they cancel.
    private const double CancellationShare = 1e-6;

    // Inverse iteration is shifted off the eigenvalue by this share of it, so each round gains about ten digits.
    private const double ShiftShare = 1e-10;
    private const int InverseIterations = 3;

    private readonly int n;

    // Each order's entries, with the last variable running fastest.
    private readonly double[][] derivatives;

    private HopfCriticality(OrbitEquations equations, Vector<double> place)
    {
        n = equations.Dimension;
        var model = equations.Model.With(equations.Parameter, equations.ParameterValue(place));
        var inputs = model.Inputs(equations.State(place));
        var tapes = model.Structure.Derived(nameof(HopfCriticality), () => DerivativeTapes(model.Structure));
        derivatives = Array.ConvertAll(tapes, tape => tape.Evaluate(inputs));
    }

    /// <summary>
    /// Null if the coefficient is lost in rounding, or if the equilibrium is unstable on both sides anyway.
    /// </summary>
    public static bool? IsSupercritical(LocatedBifurcation hopf)
    {
        var equations = hopf.Equations;
        if (equations.Dimension > MostVariables || !IsOtherwiseStable(hopf))
        {
            return null;
        }

        var omega = Math.Abs(hopf.Critical.Imaginary);
        var nudge = ParameterNudge * equations.AlongParameter;
        var above = new HopfCriticality(equations, hopf.Point.Place + nudge).SignOfCoefficient(omega);
        var below = new HopfCriticality(equations, hopf.Point.Place - nudge).SignOfCoefficient(omega);
        return above == 0 || above != below ? null : above < 0;
    }

    /// <summary>Whether every eigenvalue but the critical pair is stable.</summary>
    private static bool IsOtherwiseStable(LocatedBifurcation hopf)
    {
        var eigenvalues = hopf.Point.Eigenvalues;
        Complex[] pair = [hopf.Critical, Complex.Conjugate(hopf.Critical)];
        return eigenvalues.Values.Except(pair).All(value => eigenvalues.MarginOf(value).IsStable);
    }

    private static Tape[] DerivativeTapes(ModelStructure structure)
    {
        var tapes = new Tape[HighestDerivative];
        var formulas = structure.Formulas;
        for (var order = 0; order < HighestDerivative; order++)
        {
            formulas = Differentiation.Jacobian(formulas, structure.Variables);
            tapes[order] = new Tape(formulas, structure.Inputs);
        }

        return tapes;
    }

    /// <summary>1 or −1, or 0 if it cannot be told.</summary>
    private int SignOfCoefficient(double omega)
    {
        if (!derivatives.All(Vectors.IsFinite))
        {
            return 0;
        }

        var jacobian = Matrix<Complex>.Build.Dense(n, n, (i, j) => derivatives[0][i * n + j]);
        Matrix<Complex> Shifted(Complex by) => jacobian - by * Matrix<Complex>.Build.DenseIdentity(n);

        var nearlySingular = Shifted(new(ShiftShare * omega, omega));
        var q = NullVector(nearlySingular);
        var p = NullVector(nearlySingular.Transpose());
        var qBar = q.Conjugate();

        var cubic = Form(q, q, qBar);
        var throughMeanShift = -2 * Form(q, jacobian.Solve(Form(q, qBar)));
        var throughSecondHarmonic = -Form(qBar, Shifted(new(0, 2 * omega)).Solve(Form(q, q)));

        Complex Projected(Vector<Complex> vector) => p * vector / (p * q);
        Complex[] terms = [Projected(cubic), Projected(throughMeanShift), Projected(throughSecondHarmonic)];
        var coefficient = terms.Sum(term => term.Real);
        var isClear = Math.Abs(coefficient) > CancellationShare * terms.Sum(term => term.Magnitude);
        return isClear ? Math.Sign(coefficient) : 0;
    }

    /// <summary>By inverse iteration.</summary>
    private Vector<Complex> NullVector(Matrix<Complex> nearlySingular)
    {
        var vector = Vectors.Generic(n).ToComplex();
        for (var i = 0; i < InverseIterations; i++)
        {
            vector = nearlySingular.Solve(vector).Normalize(2);
        }

        return vector;
    }

    /// <summary>B(u, v) or C(u, v, w): the derivative of that order, applied to one vector after another.</summary>
    private Vector<Complex> Form(params Vector<Complex>[] vectors)
    {
        var entries = Array.ConvertAll(derivatives[vectors.Length - 1], value => (Complex)value);
        foreach (var vector in vectors)
        {
            entries = [.. entries.Chunk(n).Select(row => Vector<Complex>.Build.DenseOfArray(row) * vector)];
        }

        return Vector<Complex>.Build.DenseOfArray(entries);
    }
}
