using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.ZeroCases;

/// <summary>
/// One case of "x·g = 0, so x = 0 or g = 0". Splitting so, as one does by hand, makes extinction states exact and parts
/// roots that cross there.
/// </summary>
/// <param name="Equations">What is left to solve.</param>
/// <param name="Free">The positions of its unknowns among all the variables. The others are 0.</param>
/// <param name="NonZero">The positions of the variables that this case has divided by.</param>
internal sealed record ZeroCase(FormulaSet Equations, int[] Free, int[] NonZero)
{
    /// <summary>A search of this case, within a range of all the variables.</summary>
    public RootFinder Finder(FormulaSystem whole, Interval[] range) =>
        new(whole.With(Equations), [.. Free.Select(j => range[j])], [.. NonZero.Select(j => Array.IndexOf(Free, j))]);

    /// <summary>A value for each of all the variables, from one for each of this case's unknowns.</summary>
    public T[] Expanded<T>(T[] values, int variables, T zero)
    {
        var all = Enumerable.Repeat(zero, variables).ToArray();
        for (var k = 0; k < Free.Length; k++)
        {
            all[Free[k]] = values[k];
        }

        return all;
    }
}
