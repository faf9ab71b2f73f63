using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using PopDyn.Notebook.Hints.History;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>
/// What the code behind an answer says about it. It is made from the student's code and numbers alone, so it can give
/// no answer away, and it can never make a wrong answer right.
/// </summary>
internal sealed record AnswerOrigin
{
    public static AnswerOrigin Unknown { get; } = new();

    /// <summary>The hints for code that misleads, such as 1/2, on the way to the answer.</summary>
    public IReadOnlyList<string> Pitfalls { get; init; } = [];

    /// <summary>The symbols that had been replaced when the answer used their names.</summary>
    public IReadOnlyList<ReplacedSymbol> Replaced { get; init; } = [];

    /// <summary>The hint, if a namesake stands where the student's own number belongs.</summary>
    public string? NotOwnNumber { get; init; }

    /// <summary>Whether that namesake is the lesson's symbol, so that the answer could be right only by luck.</summary>
    public bool RestsOnLesson { get; init; }

    [JsonIgnore]
    public bool IsEmpty => Pitfalls.Count == 0 && Replaced.Count == 0 && NotOwnNumber is null;

    public static AnswerOrigin Of(string variable, object? value, string exercise, GivenValues own, CellHistory history)
    {
        var lineage = history.Of(variable);
        var origin = new AnswerOrigin
        {
            Pitfalls = [.. lineage.Pitfalls, .. lineage.Doubts],
            Replaced = [.. lineage.Replaced],
        };
        var inValue = SymbolsIn(value).ToHashSet();
        foreach (var (name, number) in own.All)
        {
            var call = new GivenCall(exercise, name);
            var usesOwn = lineage.Givens.Contains(call) || lineage.Numerals.Contains(number);
            foreach (var namesake in Namesakes(lineage, call))
            {
                // A model's variable is in every result, so it counts only if it is still there in the answer.
                var isLeftIn = namesake.Value is Symbol symbol && inValue.Contains(symbol);
                var isOfLesson = namesake.Value is Symbol && history.IsOfLesson(namesake, call);
                var differs = NumberOf(namesake) is { } held && held != number;
                if (
                    isLeftIn
                        ? isOfLesson || differs
                        : !usesOwn && namesake.Value is not Variable && (isOfLesson || differs)
                )
                {
                    var hint = Hint(namesake, isOfLesson, call, history.VariableOf(call));
                    return origin with { NotOwnNumber = hint, RestsOnLesson = isOfLesson };
                }
            }
        }

        return origin;
    }

    private static IEnumerable<Ingredient> Namesakes(Lineage lineage, GivenCall call) =>
        lineage
            .Ingredients.Where(each => each.Variable == call.Name || (each.Value as Symbol)?.Name == call.Name)
            .Where(each => each.Cell != lineage.Cell && !each.Givens.Contains(call))
            .OrderBy(each => each.Cell);

    private static double? NumberOf(Ingredient ingredient) =>
        ingredient.Value is Parameter parameter ? parameter.Value : ingredient.Value as double?;

    private static string Hint(Ingredient namesake, bool isOfLesson, GivenCall call, string? ownVariable)
    {
        var whose = isOfLesson ? "the chapter's " : "";
        var what = NumberOf(namesake) is { } number ? Words.Number(number, 12) : "variable";
        var own =
            ownVariable is null || ownVariable == namesake.Variable
                ? $"Given(\"{call.Exercise}\", \"{call.Name}\")"
                : ownVariable;
        return $"Your answer uses `{namesake.Variable}`, which is {whose}{what}. Your own {call.Name} is `{own}`: "
            + "use that in its place.";
    }

    /// <summary>A lazy list is left alone, since reading it would run the student's code once more.</summary>
    private static IEnumerable<Symbol> SymbolsIn(object? value, int depth = 0)
    {
        IEnumerable<object?> parts = value switch
        {
            ITuple tuple => Enumerable.Range(0, tuple.Length).Select(index => tuple[index]),
            ICollection items => items.Cast<object?>().Take(Answers.MostItems),
            _ => [],
        };
        return value is Expr formula
            ? formula.Symbols
            : parts.Where(_ => depth < Answers.MostDepth).SelectMany(part => SymbolsIn(part, depth + 1));
    }
}
