using System.Numerics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria;

/// <summary>How reports on equilibria and cycles write states, eigenvalues and boxes.</summary>
internal static class StatePhrases
{
    private const int MostEigenvalues = 6;
    private const int UsualDigits = 6;
    private const int MostDigits = 15;

    public static string Point(IReadOnlyList<double> point, int digits = UsualDigits) =>
        Tuple([.. point.Select(value => Words.Number(value, digits))]);

    public static string State(
        IReadOnlyList<Variable> variables,
        IReadOnlyList<double> point,
        int digits = UsualDigits
    ) => $"{Tuple([.. variables.Select(variable => variable.ToString())])} = {Point(point, digits)}";

    /// <summary>The fewest digits, from six, that tell neighbouring points apart.</summary>
    public static int Digits(IReadOnlyList<IReadOnlyList<double>> points)
    {
        var neighbours = points.Zip(points.Skip(1));
        bool TellsApart(int digits) => neighbours.All(pair => Point(pair.First, digits) != Point(pair.Second, digits));

        return Enumerable.Range(UsualDigits, MostDigits - UsualDigits).FirstOrDefault(TellsApart, MostDigits);
    }

    /// <summary>A complex pair is written once, with ±.</summary>
    public static string Eigenvalues(IReadOnlyList<Complex> eigenvalues)
    {
        var texts = eigenvalues.Where(value => !(value.Imaginary < 0)).Select(EigenvalueOrPair).ToArray();
        if (texts.Length == 0)
        {
            return "none";
        }

        return string.Join(", ", texts.Take(MostEigenvalues)) + (texts.Length > MostEigenvalues ? ", …" : "");
    }

    public static string Region(IReadOnlyList<Variable> variables, Interval[] box) =>
        Words.List(
            variables.Select((variable, j) => $"{Words.Number(box[j].Low)} ≤ {variable} ≤ {Words.Number(box[j].High)}")
        );

    private static string Tuple(string[] items) => items.Length == 1 ? items[0] : $"({string.Join(", ", items)})";

    private static string EigenvalueOrPair(Complex value)
    {
        if (!(value.Imaginary > 0))
        {
            return Words.Number(value.Real);
        }

        var imaginary = $"{Words.Number(value.Imaginary)}i";
        return value.Real == 0 ? $"±{imaginary}" : $"{Words.Number(value.Real)} ± {imaginary}";
    }
}
