using MathNet.Numerics.LinearAlgebra;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;
using Complex = System.Numerics.Complex;

namespace PopDyn.Analysis.Bifurcations.Continuation;

/// <summary>The sign of the first Lyapunov coefficient, by Kuznetsov's projection formula.</summary>
internal static class HopfCriticality
{
    private const int MostVariables = 6;

    /// <summary>
    /// Null if the coefficient is lost in rounding, or if the equilibrium is unstable on both sides anyway.
    /// </summary>
    public static bool? IsSupercritical(LocatedBifurcation hopf)
    {
        var (equations, spectrum, n) = (hopf.Equations, hopf.ContinuationPoint.BranchEigenvalues, hopf.Equations.Size);
        var omega = Math.Abs(hopf.Critical.Imaginary);
        if (n > MostVariables || spectrum.Values.Count(value => value.Real > -1e-9 * omega) > 2)
        {
            return null;
        }

        // At a degenerate point such as van der Pol's, every term is rounding, and changes sign with a nudge to the
        // parameter.
        var nudge = 1e-7 * equations.AlongParameter;
        int[] signs =
        [
            .. new[] { hopf.ContinuationPoint.Place + nudge, hopf.ContinuationPoint.Place - nudge }.Select(place =>
                Sign(equations, place, omega)
            ),
        ];
        return signs[0] == 0 || signs[0] != signs[1] ? null : signs[0] < 0;
    }

    private static int Sign(OrbitEquations equations, Vector<double> place, double omega)
    {
        var (n, model) = (equations.Size, equations.Model.With(equations.Parameter, equations.Value(place)));
        var (inputs, structure) = (model.Inputs(equations.State(place)), model.Structure);
        double[][] derivatives =
        [
            .. structure
                .Derived(nameof(HopfCriticality), () =>
                    Tapes(structure.Formulas, structure.Variables, structure.Inputs)
                )
                .Select(tape => tape.Evaluate(inputs)),
        ];
        if (!derivatives.All(LinearAlgebra.IsFinite))
        {
            return 0;
        }

        Vector<Complex> Form(params Vector<Complex>[] vectors)
        {
            Complex[] entries = [.. derivatives[vectors.Length - 1].Select(value => (Complex)value)];
            return Vector<Complex>.Build.DenseOfArray(
                vectors.Aggregate(entries, (rest, vector) =>
                    [.. rest.Chunk(n).Select(row => Vector<Complex>.Build.DenseOfArray(row) * vector)]
                )
            );
        }

        var jacobian = Matrix<Complex>.Build.Dense(n, n, (i, j) => derivatives[0][i * n + j]);
        Matrix<Complex> Shifted(Complex by) => jacobian - by * Matrix<Complex>.Build.DenseIdentity(n);
        Vector<Complex> Null(Matrix<Complex> matrix) =>
            Enumerable
                .Range(0, 3)
                .Aggregate(LinearAlgebra.Generic(n).ToComplex(), (vector, _) => matrix.Solve(vector).Normalize(2));
        var nearlySingular = Shifted(new(1e-10 * omega, omega));
        var (q, p) = (Null(nearlySingular), Null(nearlySingular.Transpose()));
        Vector<Complex>[] parts =
        [
            Form(q, q, q.Conjugate()),
            -2 * Form(q, jacobian.Solve(Form(q, q.Conjugate()))),
            -Form(q.Conjugate(), Shifted(new(0, 2 * omega)).Solve(Form(q, q))),
        ];
        Complex[] terms = [.. parts.Select(part => p * part / (p * q))];
        var coefficient = terms.Sum(term => term.Real);
        return Math.Abs(coefficient) > 1e-6 * terms.Sum(term => term.Magnitude) ? Math.Sign(coefficient) : 0;
    }

    /// <summary>The first, second and third derivatives, with the last variable of each running fastest.</summary>
    private static Tape[] Tapes(Expr[] formulas, Variable[] variables, Expr[] inputs) =>
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ => new Tape(formulas = Differentiation.Jacobian(formulas, variables), inputs)),
        ];
}
