using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// A flow together with perpendicular unit vectors q that turn with it, for the continuous QR method (Dieci, Russell
/// and Van Vleck, 1997). Its variables are the flow's own, then the components of each vector, then the logarithm of
/// the stretch along each.
/// </summary>
internal static class VariationalFlow
{
    /// <summary>
    /// This is added to every extra variable. The solver's tolerance is relative, so near 0 it would ask for needless
    /// digits.
    /// </summary>
    public const double Offset = 2;

    public static Flow Of(Flow flow, int vectors)
    {
        var structure = flow.Structure;
        var larger = structure.Derived((nameof(VariationalFlow), vectors), () => Derive(structure, vectors));
        double[] values = [.. larger.Structure.Parameters.Select(parameter => flow[parameter])];
        return (Flow)larger.WithValues(values);
    }

    private static Flow Derive(ModelStructure structure, int vectors)
    {
        var n = structure.Dimension;
        Expr Sum(Func<int, Expr> term) => Build.Sum(Enumerable.Range(0, n).Select(term));
        Expr Dot(Expr[] a, Expr[] b) => Sum(i => a[i] * b[i]);

        // No user can give a variable such a name.
        Variable[] extra = [.. Enumerable.Range(0, vectors * (n + 1)).Select(i => new Variable($"row.*{i}"))];
        Expr[][] q = [.. extra[..(vectors * n)].Select(stored => stored - Offset).Chunk(n)];

        var jacobianRows = Differentiation.Jacobian(structure.Formulas, structure.Variables).Chunk(n).ToArray();
        var images = Array.ConvertAll(q, vector => Array.ConvertAll(jacobianRows, row => Dot(row, vector)));

        // The matrix QᵀJQ, whose diagonal holds the rates of stretching.
        var projected = Array.ConvertAll(q, vector => Array.ConvertAll(images, image => Dot(vector, image)));
        Expr[] stretchRates = [.. q.Select((vector, k) => projected[k][k] / Dot(vector, vector))];

        // A whole basis turns by a skew matrix, which keeps it orthonormal; a lone vector only sheds its growth.
        Expr Skew(int j, int k) => j > k ? projected[j][k] : -projected[k][j];
        Expr Turning(int k, int i) =>
            vectors == 1 ? images[0][i] - stretchRates[0] * q[0][i] : Sum(j => j == k ? 0 : q[j][i] * Skew(j, k));

        var turningRates = Enumerable.Range(0, vectors * n).Select(place => Turning(place / n, place % n));
        return new([.. structure.Variables.Zip(structure.Formulas), .. extra.Zip(turningRates.Concat(stretchRates))]);
    }
}
