using System.Text.RegularExpressions;

namespace PopDyn.Cli.Classroom.Authoring;

/// <summary>The parts of a cell between nbgrader's delimiters, such as BEGIN SOLUTION and END SOLUTION.</summary>
internal static partial class Regions
{
    public const string Solution = "SOLUTION";
    public const string HiddenTests = "HIDDEN TESTS";
    public const string MarkScheme = "MARK SCHEME";

    /// <summary>
    /// Where each region of a kind lies, from the start of its first delimiter's line to the end of its last's.
    /// </summary>
    public static IReadOnlyList<Range> Of(string kind, string source)
    {
        var found = new List<Range>();
        Match? open = null;
        foreach (var line in Delimiter().Matches(source).Where(line => KindOf(line) == kind))
        {
            if (line.Groups["begin"].Success == (open is not null))
            {
                throw new InvalidDataException(
                    open is null
                        ? $"it has END {kind} without BEGIN {kind}"
                        : $"it has BEGIN {kind} twice with no END {kind} between"
                );
            }

            found.AddRange(open is null ? [] : [open.Index..(line.Index + line.Length)]);
            open = open is null ? line : null;
        }

        return open is null ? found : throw new InvalidDataException($"it has BEGIN {kind} without END {kind}");
    }

    public static string Replace(string kind, string source, Func<Range, string> replacement) =>
        Of(kind, source)
            .Reverse()
            .Aggregate(source, (text, region) => text[..region.Start] + replacement(region) + text[region.End..]);

    public static string WithoutDelimiters(string source) => Delimiter().Replace(source, "");

    private static string KindOf(Match line) =>
        char.ToUpperInvariant(line.Groups["kind"].Value[0]) switch
        {
            'S' => Solution,
            'H' => HiddenTests,
            _ => MarkScheme,
        };

    // Generous, because a delimiter that went unseen would publish a solution: in capitals anywhere, or in any case on
    // a line of its own.
    [GeneratedRegex(
        """
            ^(.*((?<begin>BEGIN)|END)[ _]+(?<kind>SOLUTION|HIDDEN[ _]+TEST|MARK[ _]+SCHEME).*
            |(?i:[^\w\n]*((?<begin>BEGIN)|END)[ _]+(?<kind>SOLUTION|HIDDEN[ _]+TEST|MARK[ _]+SCHEME)S?[^\w\n]*))$
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Delimiter();
}
