using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>
/// Fixed, scattered values for symbols. They depend on a symbol's name alone, so two formulas are tried at the same
/// points.
/// </summary>
internal sealed class SamplePoints(SymbolRange[] ranges, bool wholeSteps)
{
    public const int Count = 200;

    private readonly Dictionary<string, SymbolRange> byName = ranges
        .Where(range => range.Symbol is not Clock)
        .ToDictionary(range => range.Symbol.Key);
    private readonly SymbolRange times = ranges.FirstOrDefault(range => range.Symbol is Clock)
        ?? Functions.Time.In(0, Count - 1);

    public IEnumerable<Symbol> Symbols => byName.Values.Select(range => range.Symbol);

    /// <summary>A variable of these formulas that has no range, if there is one.</summary>
    public Variable? Unranged(IEnumerable<Expr> formulas) =>
        Tree.Inputs(formulas).OfType<Variable>().FirstOrDefault(variable => !byName.ContainsKey(variable.Key));

    public double[] Values(Expr formula)
    {
        var inputs = Tree.Inputs([formula]);
        var tape = new Tape([formula], inputs);
        return
        [
            .. Enumerable
                .Range(0, Count)
                .Select(point => tape.Evaluate([.. inputs.Select(input => Value(input, point))])[0]),
        ];
    }

    private static double Scatter(SymbolRange range, Fingerprint key, int point)
    {
        const int BitsOfDouble = 53;
        var bits = key.Then((ulong)point).First >> (64 - BitsOfDouble);
        return range.At((bits + 0.5) / (1UL << BitsOfDouble));
    }

    private double Value(Expr input, int point) =>
        input switch
        {
            // Every step is tried, so a switch that is one step late shows.
            Clock when wholeSteps => Math.Round(times.At(point / (Count - 1.0))),
            Clock => byName.TryGetValue("t", out var range)
                ? Scatter(range, Fingerprint.Of('s', "t"), point)
                : Scatter(times, Fingerprint.Of('s', "t"), point),
            Symbol symbol when byName.TryGetValue(symbol.Key, out var range) => Scatter(
                range,
                Fingerprint.Of('s', symbol.Key),
                point
            ),
            Parameter parameter => parameter.Value,
            _ => Earlier((Delay)input, point),
        };

    // A delayed value is free of the present one, and of those with other lags.
    private double Earlier(Delay delay, int point)
    {
        var inputs = Tree.Inputs([delay.Lag]);
        var lag = (float)new Tape([delay.Lag], inputs).Evaluate([.. inputs.Select(input => Value(input, point))])[0];
        return Scatter(
            byName[delay.Variable.Key],
            Fingerprint.Of('s', delay.Variable.Key).Then(BitConverter.SingleToUInt32Bits(lag)),
            point
        );
    }
}
