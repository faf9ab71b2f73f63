using System.Numerics;
using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Tests.Analysis.Equilibria;

/// <summary>Symbols and assertions shared by the tests of equilibria and cycles.</summary>
internal static class EquilibriumChecks
{
    public static readonly Variable X = new("x");
    public static readonly Variable Y = new("y");
    public static readonly Variable Z = new("z");

    public static Map Logistic(double r) => new() { [X] = new Parameter("r", r) * X * (1 - X) };

    public static Map MapOf(params Expr[] formulas) => new(new[] { X, Y, Z }.Zip(formulas));

    public static Flow FlowOf(params Expr[] formulas) => new(new[] { X, Y, Z }.Zip(formulas));

    public static EquilibriumSet Search(Model model, double low, double high) =>
        model.Equilibria([.. model.Variables.Select(variable => variable.In(low, high))]);

    /// <summary>All the equilibria, which must be proven to be all.</summary>
    public static EquilibriumSet Proven(Model model, double low, double high, int count)
    {
        var found = Search(model, low, high);
        Assert.True(found.IsComplete && found.Count == count, found.ToString());
        return found;
    }

    public static void Close(IReadOnlyList<double> expected, IEnumerable<double> actual, double tolerance = 6e-8) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance * Math.Max(1, Math.Abs(a)));

    public static void Close(IReadOnlyList<Complex> expected, IEnumerable<Complex> actual, double tolerance = 1e-7) =>
        Assert.Equal(expected, actual, (a, b) => (a - b).Magnitude <= tolerance);

    public static Complex[] Pair(double real, double imaginary) => [new(real, imaginary), new(real, -imaginary)];

    public static void Verdicts(IEnumerable<Equilibrium> found, params Stability[] expected) =>
        Assert.Equal(expected, found.Select(equilibrium => equilibrium.Stability));
}
