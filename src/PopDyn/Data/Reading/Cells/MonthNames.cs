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
            var meanings =
                from month in Enumerable.Range(1, parts.Length - 1)
                from name in parts[month].Split(' ')
                from word in Common.Contains(language) ? Beginnings(name) : [name]
                group month by word;

            // "jui" could be June or July.
            foreach (var meaning in meanings.Where(months => months.Min() == months.Max()))
            {
                byWord.TryAdd(meaning.Key, []);
                byWord[meaning.Key][language] = meaning.First();
            }
        }

        return byWord;
    }

    private static IEnumerable<string> Beginnings(string name) =>
        Enumerable.Range(ShortestName, name.Length - ShortestName + 1).Select(length => name[..length]);
}
