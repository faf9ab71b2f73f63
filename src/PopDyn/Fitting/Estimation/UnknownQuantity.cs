using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// A quantity to estimate: a parameter, or a variable's start. The position is among the model's parameters or
/// variables.
/// </summary>
internal sealed record UnknownQuantity(Symbol Symbol, int Position, double Guess, double Low, double High)
{
    /// <summary>A value that passes through 0 must keep some size, by which to nudge it and judge its slopes.</summary>
    private const double LeastShareOfTypical = 1e-3;

    /// <summary>The size to assume for it where its value is near 0.</summary>
    public double Typical { get; init; } = Guess == 0 ? 1 : Math.Abs(Guess);

    public bool IsStart => Symbol is Variable;

    public double Clamp(double value) => Math.Clamp(value, Low, High);

    public bool IsBound(double value) => value <= Low || value >= High;

    public double Size(double value) => Math.Max(Math.Abs(value), LeastShareOfTypical * Typical);

    public override string ToString() => $"{(IsStart ? "the start of " : "")}{SymbolName.Of(Symbol.Name)}";
}
