using System.Globalization;
using System.Text;

namespace PopDyn.Cli.Classroom.People;

/// <summary>People's names, as they survive a trip through file names.</summary>
internal static class Names
{
    private const int MostWords = 12;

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
    /// An id without what a spreadsheet or a typist may change: capitals, and the zeros before a number.
    /// </summary>
    public static string IdKey(string id) =>
        id.All(char.IsAsciiDigit) && id.Any(digit => digit != '0') ? id.TrimStart('0') : id.ToLowerInvariant();

    public static bool IsSameId(string one, string other) => IdKey(one) == IdKey(other);

    /// <summary>
    /// The ways to write a name: its words in any order, or run together from any one of them on, as in Canvas's
    /// "lastfirst".
    /// </summary>
    public static IEnumerable<string> Spellings(string name)
    {
        var parts = Parts(name);
        return Enumerable
            .Range(0, Math.Min(parts.Length, MostWords))
            .Select(start => string.Concat([.. parts[start..], .. parts[..start]]))
            .Append(string.Join(' ', parts.Order(StringComparer.Ordinal)))
            .Where(spelling => spelling != "");
    }

    public static bool Agree(string written, string name) =>
        Spellings(name).Intersect([Key(written), string.Join(' ', Parts(written).Order(StringComparer.Ordinal))]).Any();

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
