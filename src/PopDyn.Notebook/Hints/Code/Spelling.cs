namespace PopDyn.Notebook.Hints.Code;

/// <summary>Finds the word that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    // Short words lie too close together for one changed letter to be taken as a slip.
    private const int ShortestWithOneSlip = 4;
    private const int ShortestWithTwoSlips = 7;

    /// <summary>The known words that are near enough, nearest first. Capitals and underscores cost nothing.</summary>
    public static IEnumerable<string> Nearest(string typed, IEnumerable<string> known)
    {
        var plain = Plain(typed);
        return known
            .Distinct()
            .Where(word => word != typed && Math.Abs(Plain(word).Length - plain.Length) <= 2)
            .Select(word => (Word: word, Slips: Distance(plain, Plain(word))))
            .Where(near => near.Slips <= SlipsAllowed(plain, Plain(near.Word)))
            .OrderBy(near => near.Slips)
            .ThenBy(near => Distance(typed, near.Word))
            .ThenBy(near => near.Word, StringComparer.Ordinal)
            .Select(near => near.Word);
    }

    public static bool DifferInCapitalsOnly(string first, string second) =>
        string.Equals(first, second, StringComparison.OrdinalIgnoreCase);

    private static string Plain(string word) => word.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();

    private static int SlipsAllowed(string typed, string word)
    {
        // run2 is not a misspelling of run1 or of run.
        if (!typed.Where(char.IsDigit).SequenceEqual(word.Where(char.IsDigit)))
        {
            return 0;
        }

        return Math.Max(typed.Length, word.Length) switch
        {
            >= ShortestWithTwoSlips => 2,
            >= ShortestWithOneSlip => 1,
            _ => 0,
        };
    }

    /// <summary>
    /// The optimal string alignment distance: the fewest letters added, dropped, changed or swapped with a neighbour.
    /// </summary>
    private static int Distance(string first, string second)
    {
        var cost = new int[first.Length + 1, second.Length + 1];
        for (var i = 0; i <= first.Length; i++)
        {
            for (var j = 0; j <= second.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var changed = cost[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(changed, Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[first.Length, second.Length];
    }
}
