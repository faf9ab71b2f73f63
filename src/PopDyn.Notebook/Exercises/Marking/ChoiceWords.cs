using System.Collections.Immutable;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>The words that a choice exercise understands.</summary>
/// <param name="Meanings">The choice that each word or phrase stands for, by its <see cref="Key"/>.</param>
/// <param name="Offered">
/// All the choices, if the author has listed them. Only then may they be told to a student.
/// </param>
internal sealed record ChoiceWords(ImmutableDictionary<string, string> Meanings, IReadOnlyList<string> Offered)
{
    public static ChoiceWords None { get; } = new(ImmutableDictionary<string, string>.Empty, []);

    public bool AreLetters => Meanings.Keys.All(key => key is [>= 'a' and <= 'z']);

    /// <summary>What is left of a choice without its capitals, spaces and brackets.</summary>
    public static string Key(string choice)
    {
        // A choice of signs, such as "+-", has no letters to go by.
        var hasLetters = choice.Any(char.IsLetter);
        var kept = choice.Replace('−', '-').Where(c => hasLetters ? char.IsLetterOrDigit(c) : !" (),".Contains(c));
        return string.Concat(kept).ToLowerInvariant();
    }

    public ChoiceWords With(IEnumerable<string> choices) =>
        choices.Aggregate(this, (words, choice) =>
            words.Meanings.ContainsKey(Key(choice)) ? words : words.WithSynonym(choice, choice)
        );

    public ChoiceWords WithSynonym(string synonym, string choice) =>
        this with
        {
            Meanings = Meanings.SetItem(Key(synonym), choice),
        };

    public string? Meaning(string phrase) =>
        Meanings.GetValueOrDefault(Key(phrase))
        ?? (AreLetters && phrase is [var letter] && char.IsAsciiLetter(letter) ? phrase : null);
}
