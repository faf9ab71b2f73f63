using System.Runtime.CompilerServices;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>Tells an orbit that escapes to infinity from one whose equations become undefined.</summary>
internal static class MapEscape
{
    // The cube of this is about the largest number that there is.
    private const double Huge = 1e100;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AllFinite(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a step that is not finite overflowed. Next to huge values, NaN is ∞ − ∞.</summary>
    public static bool Overflowed(ReadOnlySpan<double> before, ReadOnlySpan<double> after)
    {
        for (var i = 0; i < after.Length; i++)
        {
            if (double.IsInfinity(after[i]) || Math.Abs(before[i]) > Huge)
            {
                return true;
            }
        }

        return false;
    }
}
