using PopDyn.Analysis;

namespace PopDyn.Tests.Analysis.Bifurcations;

internal static class ExpectedBifurcations
{
    /// <summary>Exactly these bifurcations were found, in this order.</summary>
    public static BifurcationSet Expect(
        BifurcationSet found,
        double tolerance,
        params (BifurcationKind Kind, double Value)[] expected
    )
    {
        var same =
            found.Count == expected.Length
            && found
                .Zip(expected)
                .All(pair =>
                    pair.First.Kind == pair.Second.Kind && Math.Abs(pair.First.Value - pair.Second.Value) <= tolerance
                );
        Assert.True(
            same,
            $"Expected {string.Join(", ", expected)}, but:\n{found}\n{string.Join('\n', found.Branches)}"
        );
        return found;
    }

    /// <summary>Exactly these were found, to ten decimals, and nothing stopped the search.</summary>
    public static BifurcationSet Expect(BifurcationSet found, params (BifurcationKind Kind, double Value)[] expected)
    {
        Expect(found, 1e-10, expected);
        Assert.True(found.Notes.Count == 0, found.ToString());
        return found;
    }
}
