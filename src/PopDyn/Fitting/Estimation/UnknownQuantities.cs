using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// Lists what a fit is to estimate, with its guesses and bounds: the parameters, and then the starts.
/// </summary>
internal static class UnknownQuantities
{
    private const int MostUnknowns = 30;

    public static UnknownQuantity[] Of(Model model, FitOptions options, ObservedSample sample, double[] start)
    {
        var structure = model.Structure;
        var unknowns = new List<UnknownQuantity>();
        foreach (var parameter in options.Parameters)
        {
            var isPositive = options.Positive.Contains(parameter);
            unknowns.Add(Bounded(parameter, structure.PositionOf(parameter), model[parameter], isPositive, options));
        }

        foreach (var (position, variable) in structure.Variables.Index())
        {
            if (!options.OneStepAhead && !options.FixedStart.Any(pair => pair.Variable.Equals(variable)))
            {
                unknowns.Add(StartOf(variable, position, start[position], sample, options));
            }
        }

        RequireNoIdleBound(unknowns, options);
        RequireWorkableCount(unknowns, sample.Values.Length);
        return [.. unknowns];
    }

    private static UnknownQuantity StartOf(
        Variable variable,
        int position,
        double guess,
        ObservedSample sample,
        FitOptions options
    )
    {
        var observed = sample.Values.Where(value => value.Variable == position);
        double[] seen = [.. observed.Select(value => value.Value), guess];

        // A population cannot start below 0. What was ever seen below 0, or is given a range, is taken for something
        // else.
        var isPopulation = seen.Min() >= 0 && !options.Within.Any(range => range.Symbol.Equals(variable));
        var unknown = Bounded(variable, position, guess, isPopulation, options);
        if (unknown.Guess != 0)
        {
            return unknown;
        }

        var smallestSeen = seen.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1).Min();
        return unknown with { Typical = smallestSeen };
    }

    private static UnknownQuantity Bounded(
        Symbol symbol,
        int position,
        double guess,
        bool isPositive,
        FitOptions options
    )
    {
        var range = options.Within.FirstOrDefault(range => range.Symbol.Equals(symbol));
        var low = Math.Max(range?.Low ?? double.NegativeInfinity, isPositive ? 0 : double.NegativeInfinity);
        var high = range?.High ?? double.PositiveInfinity;
        return low < high
            ? new(symbol, position, Math.Clamp(isPositive ? Math.Abs(guess) : guess, low, high), low, high)
            : throw new ArgumentException($"{symbol} cannot be both positive and within {range}. Drop one of the two.");
    }

    private static void RequireNoIdleBound(List<UnknownQuantity> unknowns, FitOptions options)
    {
        var bounded = options.Positive.Concat(options.Within.Select(range => range.Symbol));
        if (bounded.Except(unknowns.Select(unknown => unknown.Symbol)).FirstOrDefault() is { } idle)
        {
            throw new ArgumentException(
                $"{idle} has a bound, but it is not being estimated. "
                    + "Add it to what is fitted, or take it out of positive: and within:."
            );
        }
    }

    private static void RequireWorkableCount(List<UnknownQuantity> unknowns, int values)
    {
        if (unknowns.Count == 0)
        {
            throw new ArgumentException(
                "There is nothing to estimate. List the parameters to fit, as in model.Fit(data, [r, K])."
            );
        }

        if (unknowns.Count > MostUnknowns)
        {
            throw new ArgumentException(
                $"A fit estimates up to {MostUnknowns} quantities, starts included, and this one has {unknowns.Count}. "
                    + "Fit fewer parameters, or use fixedStart:."
            );
        }

        if (values < unknowns.Count)
        {
            throw new ArgumentException(
                $"There are too few points: {Words.Count(values, "value")} cannot settle "
                    + $"{Words.Count(unknowns.Count, "unknown")} ({Words.List(unknowns)}). "
                    + "Fit fewer parameters, or use more data."
            );
        }
    }
}
