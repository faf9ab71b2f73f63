using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic;

/// <summary>
/// The values that a variable or parameter may take, made by <c>x.In(0, 1)</c>. Both ends are included.
/// </summary>
public sealed class SymbolRange : IReportable
{
    internal SymbolRange(Symbol symbol, double low, double high)
    {
        Symbol = symbol;
        Low = Require.Finite(low, $"The lower end of the range of {symbol}");
        High = Require.Finite(high, $"The upper end of the range of {symbol}");
        if (low >= high)
        {
            throw new ArgumentException(
                $"The range of {symbol} runs from {Words.Number(low)} to {Words.Number(high)}. "
                    + "Give a smaller number first, and then a larger one."
            );
        }

        Require.Finite(Width, $"The width of the range of {symbol}");
    }

    /// <summary>The variable or parameter.</summary>
    public Symbol Symbol { get; }

    /// <summary>The lower end.</summary>
    public double Low { get; }

    /// <summary>The upper end.</summary>
    public double High { get; }

    internal double Width => High - Low;

    /// <inheritdoc/>
    public Report ToReport() => Report.Empty.Text(ToString());

    /// <summary>The range as an inequality.</summary>
    public override string ToString() => $"{Words.Number(Low)} ≤ {Symbol} ≤ {Words.Number(High)}";

    /// <summary>The value a given fraction of the way along, exact at both ends.</summary>
    internal double At(double fraction) => fraction == 1 ? High : Low + fraction * Width;
}
