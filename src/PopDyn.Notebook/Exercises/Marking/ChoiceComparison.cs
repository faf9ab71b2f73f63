using PopDyn.Notebook.Hints.Code;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>Compares letters or words by what they mean in one exercise.</summary>
internal sealed class ChoiceComparison(bool anyOrder, ChoiceWords words) : Comparison
{
    private const string Hedge = "That offers more than one answer to the same question. Decide on one.";
    private const string NotKnown = "is not understood";

    public ChoiceWords Vocabulary => words;

    public ChoiceComparison With(ChoiceWords more) => new(anyOrder, more);

    public override (object Answer, string? Problem) Read(object answer, object target)
    {
        if (answer is Symbol { Name: [var letter] })
        {
            return (answer, $"Without quotes, `{letter}` is a symbol of the chapter. Write `\"{letter}\"`.");
        }

        var plain = ReadPlainly(answer, target);
        var text = answer is string[] items ? string.Join(", ", items) : answer as string;
        if (text is not null && ChoiceReader.HasOptionalPrefix(text))
        {
            return (plain.Answer, Hedge);
        }

        if (text is null || !text.Any(char.IsLetter) || (plain.Problem is null && Agree(plain.Answer, target)))
        {
            return plain;
        }

        var count = (target as string[])?.Length ?? 1;
        var read = ChoiceReader.Read(text, words, count);
        object choices = target is string && read.Choices is [var only] ? only : read.Choices;
        if (read.Unknown is { } unknown)
        {
            return NotUnderstood(unknown, target) is { } problem ? (choices, problem) : plain;
        }

        var isTooMany = target is string && read.Choices.Length > 1;
        return (choices, read.IsHedge || isTooMany ? Hedge : WrongCount(read.Choices, count, target));
    }

    public override bool Agree(object answer, object target) =>
        anyOrder ? Keys(answer).ToHashSet().SetEquals(Keys(target)) : Keys(answer).SequenceEqual(Keys(target));

    public override bool Refuses(string problem) =>
        problem == Hedge || (words.Offered.Count > 0 && problem.Contains(NotKnown, StringComparison.Ordinal));

    private static string[] Parts(string text, params char[] separators) =>
        text.Split(separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static IEnumerable<string> Keys(object choices) =>
        (choices as string[] ?? [choices.ToString()!]).Select(ChoiceWords.Key);

    /// <summary>Takes the text as the choices themselves, between commas or spaces.</summary>
    private (object Answer, string? Problem) ReadPlainly(object answer, object target)
    {
        if (target is not string[] theirs)
        {
            return ReadAs<string>(answer is string[] and [var only] ? only : answer, "\"a\"");
        }

        var (read, problem) = ReadAs<string[]>(answer is string text ? Split(text, theirs) : answer, "\"a, b\"");
        return (read, problem ?? WrongCount((string[])read, theirs.Length, target));
    }

    private static string[] Split(string text, string[] theirs)
    {
        var parts = Parts(text, ',', ';');
        if (parts.Length != 1)
        {
            return parts;
        }

        var areLetters = theirs.All(choice => choice.Length == 1);
        return areLetters ? [.. ChoiceWords.Key(text).Select(letter => letter.ToString())] : Parts(text, ' ');
    }

    private string? WrongCount(string[] choices, int count, object target)
    {
        if (anyOrder || choices.Length == count)
        {
            return null;
        }

        return target is string
            ? "Give one choice."
            : $"Give {Words.Count(count, "choice")}, with commas between them.";
    }

    private string? NotUnderstood(string word, object target)
    {
        if (words.Offered.Count == 0)
        {
            return words.AreLetters && target is string
                ? $"`{word}` {NotKnown}. Give the letter alone, such as `\"a\"`."
                : null;
        }

        var near = Spelling.Nearest(word, words.Meanings.Keys).Select(key => words.Meanings[key]).Distinct().ToArray();
        var guess = near is [var only] ? $" Did you mean {only}?" : "";
        return $"`{word}` {NotKnown}.{guess} The choices are {Words.List(words.Offered)}.";
    }
}
