using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Fitting.Estimation;

/// <summary>What the user asked of <see cref="Fits.Fit"/>, and the checks on it.</summary>
internal sealed record FitOptions(IReadOnlyList<Parameter> Parameters)
{
    public const int MostUnknowns = 30;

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
        var start = sample
            .Pairing.Columns.Select(
                (column, i) => column is null ? double.NaN : sample.Interpolate(i, sample.Anchors[0].Time)
            )
            .ToArray();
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

    public UnknownQuantity[] Unknowns(Model model, ObservedSample sample, double[] start)
    {
        var structure = model.Structure;
        UnknownQuantity[] unknowns =
        [
            .. Parameters.Select(parameter =>
                Bounded(parameter, structure.PositionOf(parameter), model[parameter], Positive.Contains(parameter))
            ),
            .. structure
                .Variables.Where(variable => !OneStepAhead && !FixedStart.Any(pair => pair.Variable.Equals(variable)))
                .Select(StartOf),
        ];
        if (
            Positive
                .Concat(Within.Select(range => range.Symbol))
                .Except(unknowns.Select(unknown => unknown.Symbol))
                .FirstOrDefault() is
            { } idle
        )
        {
            throw new ArgumentException(
                $"{idle} has a bound, but it is not being estimated. "
                    + "Add it to what is fitted, or take it out of positive: and within:."
            );
        }

        if (unknowns.Length is 0 or > MostUnknowns)
        {
            throw new ArgumentException(
                unknowns.Length == 0
                    ? "There is nothing to estimate. List the parameters to fit, as in model.Fit(data, [r, K])."
                    : $"A fit estimates up to {MostUnknowns} quantities, starts included, and this "
                        + $"one has {unknowns.Length}. "
                        + "Fit fewer parameters, or use fixedStart:."
            );
        }

        return sample.Values.Length >= unknowns.Length
            ? unknowns
            : throw new ArgumentException(
                $"There are too few points: {Words.Count(sample.Values.Length, "value")} cannot settle "
                    + $"{Words.Count(unknowns.Length, "unknown")} ({Words.List(unknowns)}). "
                    + "Fit fewer parameters, or use more data."
            );

        UnknownQuantity StartOf(Variable variable)
        {
            // A population cannot start below 0. What was ever seen below 0, or is given a range, is taken for
            // something else.
            var i = structure.PositionOf(variable);
            var seen = sample
                .Values.Where(value => value.Variable == i)
                .Select(value => value.Value)
                .Append(start[i])
                .ToArray();
            var unknown = Bounded(
                variable,
                i,
                start[i],
                positive: seen.Min() >= 0 && !Within.Any(range => range.Symbol.Equals(variable))
            );
            return unknown.Guess != 0
                ? unknown
                : unknown with
                {
                    Typical = seen.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1).Min(),
                };
        }
    }

    private static void RequireOnce(IEnumerable<Symbol> symbols, string where)
    {
        if (symbols.GroupBy(symbol => symbol).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw new ArgumentException($"{repeated.Key} is named twice {where}. Name it once.");
        }
    }

    private UnknownQuantity Bounded(Symbol symbol, int position, double guess, bool positive)
    {
        var range = Within.FirstOrDefault(range => range.Symbol.Equals(symbol));
        var (low, high) = (
            Math.Max(range?.Low ?? double.NegativeInfinity, positive ? 0 : double.NegativeInfinity),
            range?.High ?? double.PositiveInfinity
        );
        return low < high
            ? new(symbol, position, Math.Clamp(positive ? Math.Abs(guess) : guess, low, high), low, high)
            : throw new ArgumentException($"{symbol} cannot be both positive and within {range}. Drop one of the two.");
    }
}
