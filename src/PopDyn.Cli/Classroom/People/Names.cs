using System.Globalization;
using System.Text;

namespace PopDyn.Cli.Classroom.People;

/// <summary>People's names, as they survive a trip through file names.</summary>
internal static class Names
{
    /// <summary>The words of a name, without capitals, accents or punctuation.</summary>
    public static string[] Parts(string name) =>
        string.Concat(
                string.Concat(name.EnumerateRunes().Where(rune => rune.Value != 0xFFFE))
                    .Normalize(NormalizationForm.FormD)
                    .Where(c =>
                        CharUnicodeInfo.GetUnicodeCategory(c) != UnicodeCategory.NonSpacingMark
                        && c is not ('\'' or '’')
                    )
                    .Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' ')
            )
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public static string Key(string name) => string.Concat(Parts(name));

    /// <summary>
    /// Whether two names have the same words, in any order, or run together from any one of them on, as in Canvas's
    /// "lastfirst".
    /// </summary>
    public static bool Agree(string written, string name) =>
        Parts(name) is { Length: > 0 } parts
        && (
            Parts(written).Order(StringComparer.Ordinal).SequenceEqual(parts.Order(StringComparer.Ordinal))
            || Enumerable
                .Range(0, parts.Length)
                .Any(start => string.Concat([.. parts[start..], .. parts[..start]]) == Key(written))
        );

    /// <summary>A name for a student's files that is safe on every system, and differs for different ids.</summary>
    public static string FileName(string id)
    {
        var safe = string.Concat(
                id.Take(60).Select(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '@' or '.' ? c : '_')
            )
            .Trim('.');
        var isReserved =
            safe.Split('.')[0].ToLowerInvariant()
            is ""
                or "con"
                or "prn"
                or "aux"
                or "nul"
                or ['c', 'o', 'm', _]
                or ['l', 'p', 't', _];
        return safe == id && !isReserved ? id : $"{safe.Replace('.', '_')}-{StoredFormat.Fingerprint(id)[..6]}";
    }
}
