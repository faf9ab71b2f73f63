using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Checks a request for equilibria or cycles at the door.</summary>
internal static class SearchBox
{
    /// <summary>The ranges in the order of the model's variables.</summary>
    public static Interval[] Of(Model model, IReadOnlyList<SymbolRange> ranges)
    {
        ArgumentNullException.ThrowIfNull(ranges);
        var variables = model.Structure.Variables;
        var example =
            "Give one range for each variable, as in "
            + $"{string.Join(", ", variables.Take(4).Select(variable => $"{variable}.In(0, 10)"))}{(variables.Length > 4 ? ", …" : ".")}";
        foreach (var range in ranges)
        {
            ArgumentNullException.ThrowIfNull(range, nameof(ranges));
            if (!variables.Contains(range.Symbol))
            {
                throw new ArgumentException(
                    range.Symbol is Parameter
                        ? $"{range.Symbol} is a parameter, so it takes one value here, not a range: "
                            + $"set it with With({range.Symbol}, …). {example}"
                        : $"This model has no variable named {range.Symbol}. {example}"
                );
            }

            if (ranges.Count(other => range.Symbol.Equals(other?.Symbol)) > 1)
            {
                throw new ArgumentException($"{range.Symbol} has more than one range. {example}");
            }
        }

        var missing = variables.Except(ranges.Select(range => range.Symbol)).ToArray();
        return missing.Length > 0
            ? throw new ArgumentException($"There is no range for {Words.List(missing)}. {example}")
            :
            [
                .. variables
                    .Select(variable => ranges.First(range => range.Symbol.Equals(variable)))
                    .Select(range => new Interval(range.Low, range.High)),
            ];
    }

    /// <summary>Refuses a model that changes with time, or that is too large.</summary>
    public static void RequireAnalysable(Model model, string wanted, int mostVariables = 60)
    {
        ArgumentNullException.ThrowIfNull(model);
        var (clock, run) = model is Map ? ("Step", "Simulate") : ("Time", "Solve");
        if (model.Structure.UsesClock)
        {
            throw new InvalidOperationException(
                $"This model uses {clock}, so its rule keeps changing and its {wanted} cannot be found. "
                    + $"Put a parameter in place of {clock} to hold the rule still, or study it with {run}."
            );
        }

        var size =
            model.Structure.Dimension
            + (
                model is Map
                    ? model.Structure.Delays.GroupBy(delay => delay.Variable).Sum(delays => delays.Max(MapRun.Steps))
                    : 0
            );
        if (size > mostVariables)
        {
            throw new InvalidOperationException(
                $"This model has {Words.Whole(size)} "
                    + $"variables{(size > model.Structure.Dimension ? ", counting one for each step of delay" : "")}, "
                    + $"and {wanted} can be found for up to {mostVariables}. "
                    + $"Use a smaller model, or study it with {run}."
            );
        }
    }
}
