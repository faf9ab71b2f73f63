using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.LinearStability;

/// <summary>A 2 × 2 matrix, by its trace and determinant.</summary>
internal readonly record struct MatrixInvariants(string Name, double Trace, double Determinant)
{
    public static MatrixInvariants Of(string name, double[,] a) =>
        new(name, a[0, 0] + a[1, 1], (a[0, 0] * a[1, 1]) - (a[0, 1] * a[1, 0]));

    public static MatrixInvariants OfJacobian(Model model, Equilibrium point)
    {
        if (point.Eigenvalues.Count != 2)
        {
            throw new ArgumentException(
                "The trace and determinant decide stability for two variables, and this model has "
                    + $"{point.Eigenvalues.Count}. Use Plot.Eigenvalues."
            );
        }

        return new(Labels.At(model, point.State), point.Trace, point.Determinant);
    }

    public override string ToString() =>
        $"{Name} has trace {Words.Number(Trace, 4)} and determinant {Words.Number(Determinant, 4)}.";
}
