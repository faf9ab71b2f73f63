using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.RootFinding;

/// <summary>Checks a request for equilibria or cycles at the door.</summary>
internal static class SearchBox
{
    private const int MostInExample = 4;

    /// <summary>The ranges in the order of the model's variables.</summary>
    public static Interval[] Of(Model model, IReadOnlyList<SymbolRange> ranges)
    {
        ArgumentNullException.ThrowIfNull(ranges);
        var variables = model.Structure.Variables;
        var example = Example(variables);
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
        if (missing.Length > 0)
        {
            throw new ArgumentException($"There is no range for {Words.List(missing)}. {example}");
        }

        var ordered = variables.Select(variable => ranges.First(range => range.Symbol.Equals(variable)));
        return [.. ordered.Select(range => new Interval(range.Low, range.High))];
    }

    /// <summary>Refuses a model that changes with time, or that is too large.</summary>
    public static void RequireAnalysable(Model model, string wanted, int mostVariables = 60)
    {
        ArgumentNullException.ThrowIfNull(model);
        var clock = model is Map ? "Step" : "Time";
        var run = model is Map ? "Simulate" : "Solve";
        if (model.Structure.UsesClock)
        {
            throw new InvalidOperationException(
                $"This model uses {clock}, so its rule keeps changing and its {wanted} cannot be found. "
                    + $"Put a parameter in place of {clock} to hold the rule still, or study it with {run}."
            );
        }

        var stepsOfDelay = model is Map ? StepsOfDelay(model.Structure) : 0;
        var size = model.Structure.Dimension + stepsOfDelay;
        if (size > mostVariables)
        {
            var counting = stepsOfDelay > 0 ? ", counting one for each step of delay" : "";
            throw new InvalidOperationException(
                $"This model has {Words.Whole(size)} variables{counting}, "
                    + $"and {wanted} can be found for up to {mostVariables}. "
                    + $"Use a smaller model, or study it with {run}."
            );
        }
    }

    private static int StepsOfDelay(ModelStructure map) =>
        map.Delays.GroupBy(delay => delay.Variable).Sum(delays => delays.Max(MapRun.Steps));

    private static string Example(Variable[] variables)
    {
        var ranges = string.Join(", ", variables.Take(MostInExample).Select(variable => $"{variable}.In(0, 10)"));
        var ending = variables.Length > MostInExample ? ", …" : ".";
        return $"Give one range for each variable, as in {ranges}{ending}";
    }
}
