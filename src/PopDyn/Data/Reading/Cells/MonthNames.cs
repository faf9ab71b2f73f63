namespace PopDyn.Data.Reading.Cells;

/// <summary>The names of the months in the languages that .NET knows, whatever the machine has installed.</summary>
internal static class MonthNames
{
    private const int ShortestName = 3;

    // These may cut a name anywhere, as in "Sept". In all languages together, too many words would be months.
    private static readonly string[] Common = "en de fr es pt it nl sv da nb fi pl cs hr ro hu tr ru uk id".Split(' ');

    private static readonly Dictionary<string, Dictionary<string, int>> ByWord = Load();

    public static bool IsOne(string word) => ByWord.ContainsKey(Key(word));

    public static bool Knows(string language) => ByWord.Values.Any(months => months.ContainsKey(language));

    /// <summary>The month, from 1; or 0 if the language has no such word.</summary>
    public static int Number(string word, string language) =>
        ByWord.GetValueOrDefault(Key(word))?.GetValueOrDefault(language) ?? 0;

    /// <summary>
    /// One language for each way to read all of these words. There may be several: "listopad" is November in Polish and
    /// October in Croatian. English is preferred to any other, and a common language to a rare one.
    /// </summary>
    public static string[] Languages(IEnumerable<string> words)
    {
        var keys = words.Select(Key).Distinct().ToArray();
        if (keys.Length == 0 || !keys.All(ByWord.ContainsKey))
        {
            return keys.Length == 0 ? [Common[0]] : [];
        }

        var able = ByWord[keys[0]].Keys.Where(language => keys.All(key => ByWord[key].ContainsKey(language))).ToArray();
        var likely =
            able.Contains(Common[0]) ? [Common[0]]
            : able.Intersect(Common).Any() ? Common.Intersect(able)
            : able;
        return [.. likely.DistinctBy(language => string.Join(' ', keys.Select(key => ByWord[key][language])))];
    }

    private static string Key(string word) => word.TrimEnd('.').ToLowerInvariant();

    private static Dictionary<string, Dictionary<string, int>> Load()
    {
        using var reader = new StreamReader(typeof(MonthNames).Assembly.GetManifestResourceStream("MonthNames.txt")!);
        var byWord = new Dictionary<string, Dictionary<string, int>>();
        foreach (var line in reader.ReadToEnd().Split(['\r', '\n']).Where(line => line is [not '#', ..]))
        {
            var parts = line.Split('|');
            var language = parts[0];
            var mayBeCut = Common.Contains(language);
            var months = new Dictionary<string, int>();
            for (var month = 1; month < parts.Length; month++)
            {
                foreach (var name in parts[month].Split(' '))
                {
                    for (var length = mayBeCut ? ShortestName : name.Length; length <= name.Length; length++)
                    {
                        // "jui" could be June or July, so it is neither.
                        var word = name[..length];
                        months[word] = months.GetValueOrDefault(word, month) == month ? month : 0;
                    }
                }
            }

            foreach (var (word, month) in months)
            {
                if (month > 0)
                {
                    byWord.TryAdd(word, []);
                    byWord[word][language] = month;
                }
            }
        }

        return byWord;
    }
}
