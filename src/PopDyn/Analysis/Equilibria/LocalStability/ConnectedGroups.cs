namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>The strongly connected components of a graph of up to 64 nodes, by Warshall's transitive closure.</summary>
internal static class ConnectedGroups
{
    /// <summary>The groups of nodes within which each leads to each other, directly or not.</summary>
    public static IEnumerable<int[]> Of(int count, Func<int, int, bool> leadsTo)
    {
        // Bit j of entry i says that i reaches j.
        var reach = new ulong[count];
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j < count; j++)
            {
                reach[i] |= i == j || leadsTo(i, j) ? 1UL << j : 0;
            }
        }

        for (var via = 0; via < count; via++)
        {
            for (var i = 0; i < count; i++)
            {
                reach[i] |= (reach[i] >> via & 1) == 1 ? reach[via] : 0;
            }
        }

        return Enumerable.Range(0, count).GroupBy(i => reach[i]).Select(group => group.ToArray());
    }
}
