using PopDyn.Reporting;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>Compares letters or words by their letters and digits alone.</summary>
internal sealed class ChoiceComparison(bool anyOrder) : Comparison
{
    public override (object Answer, string? Problem) Read(object answer, object target)
    {
        if (target is not string[] theirs)
        {
            return ReadAs<string>(answer is string[] and [var only] ? only : answer, "\"a\"");
        }

        if (answer is string text)
        {
            var parts = Parts(text, ',', ';');
            var letters = theirs.All(choice => choice.Length == 1) && parts.Length == 1;
            answer =
                letters ? Key(text).Select(letter => letter.ToString()).ToArray()
                : parts.Length == 1 ? Parts(text, ' ')
                : parts;
        }

        var (read, problem) = ReadAs<string[]>(answer, "\"a, b\"");
        return (
            read,
            problem
                ?? (
                    !anyOrder && ((string[])read).Length != theirs.Length
                        ? $"Give {Words.Count(theirs.Length, "choice")}, with commas between them."
                        : null
                )
        );
    }

    public override bool Agree(object answer, object target) =>
        anyOrder ? Keys(answer).ToHashSet().SetEquals(Keys(target)) : Keys(answer).SequenceEqual(Keys(target));

    private static string[] Parts(string text, params char[] separators) =>
        text.Split(separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static IEnumerable<string> Keys(object choices) =>
        (choices as string[] ?? [choices.ToString()!]).Select(Key);

    // A choice of signs, such as "+-", has no letters to go by.
    private static string Key(string choice) =>
        string.Concat(
                choice
                    .Replace('−', '-')
                    .Where(c =>
                        choice.Any(char.IsLetter)
                            ? char.IsLetterOrDigit(c)
                            : !" (),".Contains(c, StringComparison.Ordinal)
                    )
            )
            .ToLowerInvariant();
}
