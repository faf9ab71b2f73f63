using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PopDyn.Reporting;

namespace PopDyn.Data;

/// <summary>A column's name and its unit, written together as "hare (thousands)".</summary>
internal sealed partial record Heading(string Name, string? Unit = null)
{
    public static Heading Parse(string label)
    {
        var match = NameThenUnit().Match(label = label.Trim());
        return match.Success ? new(match.Groups["name"].Value, match.Groups["unit"].Value.Trim()) : new(label);
    }

    /// <summary>A name in small letters, without accents, spaces or punctuation.</summary>
    public static string Key(string name) => string.Concat(WordsIn(name));

    public static string[] WordsIn(string name)
    {
        var letters = string.Concat(name.Where(c => !char.IsSurrogate(c) && c < '\uFFFE'))
            .Normalize(NormalizationForm.FormKD)
            .Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.NonSpacingMark)
            .Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' ');
        return string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>
    /// The places of the headings that answer to a name: exact matches if there are any, else loose ones.
    /// </summary>
    public static int[] Matches(IReadOnlyList<Heading> headings, string name)
    {
        var key = Key(name);
        Func<Heading, bool>[] tests =
        [
            heading => heading.Name == name || heading.ToString() == name,
            heading => key.Length > 0 && (Key(heading.Name) == key || Key(heading.ToString()) == key),
        ];
        return tests
            .Select(test => Enumerable.Range(0, headings.Count).Where(i => test(headings[i])).ToArray())
            .FirstOrDefault(found => found.Length > 0)
            ?? [];
    }

    public static string NoSingleMatch(IReadOnlyList<Heading> headings, string name) =>
        $"{(Matches(headings, name).Length == 0 ? "There is no column" : "More than one column is")} called "
        + $"\"{name}\". The columns are {List(headings)}.";

    public static string List(IEnumerable<Heading> headings)
    {
        const int Most = 30;
        var names = headings.Select(heading => $"\"{heading.Name}\"").ToArray();
        return Words.List(names.Length <= Most ? names : [.. names[..Most], $"{names.Length - Most} more"]);
    }

    public override string ToString() => Unit is null ? Name : $"{Name} ({Unit})";

    // The space keeps "N(t)" and "ln(count)" whole; "mass(g)" is told from them by its longer name.
    [GeneratedRegex(@"^(?:(?<name>.*\S)\s+|(?<name>.{3,}[^\s0-9]))[(\[（](?<unit>[^()\[\]（）]+)[)\]）]$")]
    private static partial Regex NameThenUnit();
}
