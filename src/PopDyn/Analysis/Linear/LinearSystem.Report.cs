using PopDyn.Analysis.Linear;
using PopDyn.Numerics.Exact;
using PopDyn.Reporting;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Analysis;

public sealed partial class LinearSystem
{
    private const int MostTypeset = 8;

    /// <inheritdoc/>
    public Report ToReport() =>
        (Order <= MostTypeset ? Equation().ToReport() : Matrix.ToReport())
            .Append(CharacteristicPolynomial.ToReport())
            .Text($"{TraceInWords()}{EquilibriumInWords()} {StabilityInWords()}");

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    internal string StabilityInWords()
    {
        var largest = Words.Number(SpectralRadius, CharacteristicRoot.DigitsToTellApart(Roots));
        return Stability switch
        {
            Stability.Stable => $"Stable, because the largest |λ| is {largest} < 1.",
            Stability.Neutral =>
                "Neutral, because the largest |λ| is 1: a disturbance stays bounded, but need not die away.",
            _ when Margin.IsBorderline =>
                "Unstable, because a repeated root with |λ| = 1 brings a term that grows with n.",
            _ => $"Unstable, because the largest |λ| is {largest} > 1.",
        };
    }

    private static string Point(IEnumerable<Fraction> values) =>
        Tuple(values.Select(value => Words.Number(value.ToDouble())));

    private static string Tuple(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [var only] => only,
            { Length: > MostTypeset } many => $"({string.Join(", ", many[..(MostTypeset - 1)])}, …, {many[^1]})",
            var few => $"({string.Join(", ", few)})",
        };

    private static MathText Written(string name, string index = "") =>
        new(
            SymbolName.Of(name).ToTex(index),
            index.Length == 0 ? $"{SymbolName.Of(name)}" : $"{SymbolName.Of(name)}[{index}]"
        );

    private MathText Equation()
    {
        if (Order == 1)
        {
            return Written(Names[0], "n+1")
                + " = "
                + MathText.Sum([(Matrix[0, 0], Written(Names[0], "n")), (Constant[0], MathText.Nothing)]);
        }

        var state = MathText.Column(Names.Select(name => Written(name)));
        var matrix = MathText.Matrix(Names.Select(row => Names.Select(column => MathText.Number(Matrix[row, column]))));
        var added = IsHomogeneous
            ? MathText.Nothing
            : " + " + MathText.Column(Constant.Select(value => MathText.Number(value)));
        return state + new MathText("' = ", "′ = ") + matrix + " " + state + added;
    }

    private string TraceInWords() =>
        Order switch
        {
            1 => "",
            2 => $"The trace is {Words.Number(Trace)}, the determinant {Words.Number(Determinant)} and the "
                + $"discriminant {Words.Number(Discriminant)}. ",
            _ => $"The trace is {Words.Number(Trace)} and the determinant {Words.Number(Determinant)}. ",
        };

    private string EquilibriumInWords() =>
        fixedPoints.Value switch
        {
            ({ } point, _) when HasOneEquilibrium => $"The equilibrium is {Tuple(Names)} = {Point(point)}.",
            (null, _) => "There is no equilibrium, because 1 is an eigenvalue: what is added at each step piles up.",
            (_, []) => "To within rounding, 1 is an eigenvalue, so there is either a whole line of equilibria or "
                + "none, and not a single one.",
            (_, var directions) when directions.Length == Order => "Every state is an equilibrium.",
            ({ } point, [var direction]) => "There is a whole line of equilibria, because 1 is an eigenvalue: "
                + $"{Tuple(Names)} = {Point(point)} plus any multiple of {Point(direction)}.",
            ({ } point, var directions) =>
                $"The equilibria fill {directions.Length} dimensions, because 1 is a repeated eigenvalue. "
                    + $"One of them is {Point(point)}.",
        };
}
