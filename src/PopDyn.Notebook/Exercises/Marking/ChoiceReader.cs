using System.Globalization;
using System.Text.RegularExpressions;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>What a text comes to.</summary>
/// <param name="Choices">In the order of the question, in the author's own words where they were understood.</param>
/// <param name="Unknown">The first word that was not understood.</param>
/// <param name="IsHedge">Whether it offers two answers to one question.</param>
internal sealed record ChoicesRead(string[] Choices, string? Unknown, bool IsHedge);

/// <summary>Reads choices as a teacher would: through numbering, "and", brackets and synonyms.</summary>
internal sealed partial class ChoiceReader
{
    private const int LongestPhrase = 8;

    private static readonly string[] Fillers =
        "a an the and then is it its answer option choice letter statement".Split(' ');
    private static readonly string[] Hedges = "or either maybe perhaps possibly probably".Split(' ');
    private static readonly string[][] Numberings =
    [
        "first second third fourth fifth sixth".Split(' '),
        "1st 2nd 3rd 4th 5th 6th".Split(' '),
        "i ii iii iv v vi".Split(' '),
    ];

    private readonly ChoiceWords words;
    private readonly string[] tokens;
    private readonly List<(string Choice, int? Number)> found = [];
    private int? number;
    private string? unknown;
    private bool isHedge;

    /// <summary>The position just after the last choice, and whether a bracket or a hedge has followed it.</summary>
    private int afterChoice = -1;
    private bool isAside;
    private bool isAlternative;

    private ChoiceReader(string text, ChoiceWords words)
    {
        this.words = words;
        tokens = [.. Token().Matches(text).Select(match => match.Value)];
    }

    /// <param name="text">What the student wrote.</param>
    /// <param name="words">What the exercise understands.</param>
    /// <param name="count">How many choices it asks for.</param>
    public static ChoicesRead Read(string text, ChoiceWords words, int count)
    {
        var isSlashedList =
            count > 1 && text.Count(c => c == '/') == count - 1 && !text.Any(c => c is ',' or ';' or '\n');
        var reader = new ChoiceReader(isSlashedList ? text.Replace('/', ',') : text, words);
        var position = 0;
        while (position < reader.tokens.Length)
        {
            position += reader.TakeChoice(position) ?? reader.TakeOther(position);
        }

        return reader.Conclude();
    }

    /// <summary>Whether it is two answers in one word, as "(un)stable" is.</summary>
    public static bool HasOptionalPrefix(string text) => OptionalPrefix().IsMatch(text);

    private string At(int position) => tokens.ElementAtOrDefault(position)?.ToLowerInvariant() ?? "";

    /// <summary>Takes the longest phrase that is a choice, and returns its length in tokens.</summary>
    private int? TakeChoice(int start)
    {
        for (var length = Math.Min(LongestPhrase, tokens.Length - start); length > 0 && IsWord(tokens[start]); length--)
        {
            var end = start + length;
            var isOnePhrase = Enumerable
                .Range(start, length)
                .All(i => IsWord(tokens[i]) || At(i) == "(" || (At(i) == "," && At(i + 1) == "but"));
            if (
                isOnePhrase
                && IsWord(tokens[end - 1])
                && words.Meaning(string.Concat(tokens[start..end])) is { } choice
            )
            {
                Add(choice);
                afterChoice = end;
                return length;
            }
        }

        return null;
    }

    private void Add(string choice)
    {
        if ((isAside || isAlternative) && found.Count > 0)
        {
            // "flip (period doubling)" says one thing twice.
            isHedge |= ChoiceWords.Key(found[^1].Choice) != ChoiceWords.Key(choice);
        }
        else
        {
            found.Add((choice, number));
            number = null;
        }

        isAlternative = false;
    }

    private int TakeOther(int position)
    {
        var token = At(position);
        if (NumberAt(position) is { } label)
        {
            number = label;
            isAside = false;
        }
        else if (token == "/" || Hedges.Contains(token))
        {
            isAlternative = true;
        }
        else if (token is "(" or ")")
        {
            isAside = token == "(" && afterChoice == position;
        }
        else if (IsWord(token) && !Fillers.Contains(token) && !IsHeading(position))
        {
            unknown ??= tokens[position];
            Add(tokens[position]);
            afterChoice = position + 1;
        }

        return 1;
    }

    private int? NumberAt(int position)
    {
        var token = At(position);
        if (int.TryParse(token, NumberStyles.None, CultureInfo.InvariantCulture, out var digits))
        {
            return digits;
        }

        if (Numberings.Select(labels => Array.IndexOf(labels, token)).Max() is >= 0 and var index)
        {
            return index + 1;
        }

        return token is [>= 'a' and <= 'h'] && At(position + 1) is ")" or "." or ":" ? token[0] - 'a' + 1 : null;
    }

    /// <summary>The "game" of "game 1" and of "first game".</summary>
    private bool IsHeading(int position) =>
        At(position)
            is "game"
                or "experiment"
                or "map"
                or "matrix"
                or "pair"
                or "greenhouse"
                or "case"
                or "part"
                or "number";

    private static bool IsWord(string token) => char.IsLetterOrDigit(token[0]);

    private ChoicesRead Conclude()
    {
        if (found.Exists(each => each.Number is not null) && unknown is null)
        {
            // Two choices under one number are a hedge.
            isHedge |= !found.Select(each => each.Number ?? 0).Order().SequenceEqual(Enumerable.Range(1, found.Count));
        }

        var inOrder = isHedge || unknown is not null ? found : [.. found.OrderBy(each => each.Number)];
        return new([.. inOrder.Select(each => each.Choice)], unknown, isHedge || isAlternative);
    }

    [GeneratedRegex(@"\d+(?:st|nd|rd|th)\b|\d+|\p{L}[\p{L}\d]*|[,;\n()/.:]")]
    private static partial Regex Token();

    [GeneratedRegex(
        @"\((?:un|im|in|ir|semi|non)-?\)|\b(?:un|im|in|ir|semi|non)-?/",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OptionalPrefix();
}
