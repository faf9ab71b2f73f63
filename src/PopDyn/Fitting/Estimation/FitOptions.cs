using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Fitting.Estimation;

/// <summary>What the user asked of <see cref="Fits.Fit"/>, and the checks on it.</summary>
internal sealed record FitOptions(IReadOnlyList<Parameter> Parameters)
{
    public IReadOnlyList<(Variable Variable, string Column)>? Columns { get; init; }

    public IReadOnlyList<(Variable Variable, double Value)> FixedStart { get; init; } = [];

    public IReadOnlyList<(Variable Variable, double Value)> StartGuess { get; init; } = [];

    public IReadOnlyList<Parameter> Positive { get; init; } = [];

    public IReadOnlyList<SymbolRange> Within { get; init; } = [];

    public bool LogErrors { get; init; }

    public bool OneStepAhead { get; init; }

    public double? From { get; init; }

    public double? Step { get; init; }

    public void Check(Model model)
    {
        if (model is Flow && (Step is not null || OneStepAhead))
        {
            throw new ArgumentException(
                $"{(OneStepAhead ? "oneStepAhead:" : "step:")} is for a Map. "
                    + "A Flow runs in the data's own time, so leave it out."
            );
        }

        if (Step is { } step && !(step > 0 && double.IsFinite(step)))
        {
            throw new ArgumentException(
                $"step: is {Words.Number(step)}, but a step must last longer than 0. In C#, 1 / 12 is 0: "
                    + "write 1.0 / 12."
            );
        }

        if (OneStepAhead && (FixedStart.Count + StartGuess.Count > 0 || From is not null))
        {
            throw new ArgumentException(
                "oneStepAhead: starts each step from the data, so it has no start of its own. "
                    + "Leave out fixedStart:, startGuess: and from:."
            );
        }

        RequireOnce(Parameters, "among the parameters to fit");
        RequireOnce(FixedStart.Concat(StartGuess).Select(pair => pair.Variable), "among the starts");
        RequireOnce(Within.Select(range => range.Symbol), "among the ranges");
    }

    /// <summary>The fixed start, or the first guess at it.</summary>
    public double[] Start(Model model, ObservedSample sample)
    {
        double FromData(string? column, int variable) =>
            column is null ? double.NaN : sample.Interpolate(variable, sample.Anchors[0].Time);
        var start = sample.Pairing.Columns.Select(FromData).ToArray();
        foreach (var (variable, value) in FixedStart.Concat(StartGuess))
        {
            start[model.Structure.PositionOf(variable)] = Require.Finite(value, $"The start of {variable}");
        }

        var lacking = model.Variables.Where((_, i) => double.IsNaN(start[i])).ToArray();
        var example = $"[{string.Join(", ", lacking.Select(variable => $"({variable}, 100)"))}]";
        return lacking.Length == 0
            ? start
            : throw new ArgumentException(
                $"No column measures {Words.List(lacking, "or")}, so the data suggest no start. "
                    + $"Give the start if you know it, as in fixedStart: {example}; "
                    + $"or a guess to improve, as in startGuess: {example}; or name a column with columns:."
            );
    }

    private static void RequireOnce(IEnumerable<Symbol> symbols, string where)
    {
        if (symbols.GroupBy(symbol => symbol).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw new ArgumentException($"{repeated.Key} is named twice {where}. Name it once.");
        }
    }
}
