using System.Runtime.ExceptionServices;
using System.Runtime.Intrinsics;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>The width of vector and the number of threads that a sweep uses. Neither changes its result.</summary>
internal sealed record SweepParallelism(int Width, int Threads)
{
    private static readonly SweepParallelism Best = new(
        Vector512.IsHardwareAccelerated ? 8
            : Vector256.IsHardwareAccelerated ? 4
            : Vector128.IsHardwareAccelerated ? 2
            : 1,
        Environment.ProcessorCount
    );

    [ThreadStatic]
    private static SweepParallelism? chosen;

    public static SweepParallelism Current => chosen ?? Best;

    /// <summary>Makes this the choice for the sweeps that <paramref name="work"/> starts.</summary>
    public T Use<T>(Func<T> work)
    {
        (var before, chosen) = (chosen, this);
        try
        {
            return work();
        }
        finally
        {
            chosen = before;
        }
    }

    /// <summary>
    /// Does jobs 0 to count − 1. Each thread makes one worker, and then takes the next job whenever it is free.
    /// </summary>
    public void Share(int count, Func<Action<int>> makeWorker)
    {
        var taken = -1;
        void Work()
        {
            Action<int>? worker = null;
            for (int job; (job = Interlocked.Increment(ref taken)) < count; )
            {
                (worker ??= makeWorker())(job);
            }
        }

        var threads = Math.Min(Threads, count);
        if (threads <= 1)
        {
            Work();
            return;
        }

        try
        {
            Parallel.For(0, threads, _ => Work());
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
