using System.Runtime.InteropServices;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>
/// Room for a sweep's points. Touching fresh memory 4 KB at a time can cost more than the sweep, so on Linux this asks
/// for huge pages.
/// </summary>
internal static class LargeBuffer
{
    private const int HugePage = 2 << 20;
    private const int NumbersInPage = HugePage / sizeof(double);

    // MADV_HUGEPAGE
    private const int UseHugePages = 14;

    /// <summary>An array, not cleared, with room for <paramref name="count"/> numbers from <c>Start</c> on.</summary>
    public static (double[] Numbers, int Start) Allocate(int count)
    {
        if (!OperatingSystem.IsLinux() || count < 2 * NumbersInPage)
        {
            return (GC.AllocateUninitializedArray<double>(count), 0);
        }

        // A huge page starts at a multiple of its size, hence the spare one.
        var pages = (count + NumbersInPage - 1) / NumbersInPage;
        var numbers = GC.AllocateUninitializedArray<double>((pages + 1) * NumbersInPage, pinned: true);
        var address = Marshal.UnsafeAddrOfPinnedArrayElement(numbers, 0);
        var gap = (int)(-address & (HugePage - 1));

        // It is only advice, so a refusal does no harm.
        _ = Advise(address + gap, (nuint)pages * HugePage, UseHugePages);
        return (numbers, gap / sizeof(double));
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint address, nuint length, int advice);
}
