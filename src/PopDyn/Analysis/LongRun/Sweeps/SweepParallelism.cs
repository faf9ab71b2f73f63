using System.Runtime.ExceptionServices;
using System.Runtime.Intrinsics;
using PopDyn.Stopping;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>The width of vector and the number of threads that a sweep uses. Neither changes its result.</summary>
internal sealed record SweepParallelism(int Width, int Threads)
{
    private static readonly SweepParallelism WholeMachine = new(WidestVector(), Environment.ProcessorCount);

    [ThreadStatic]
    private static SweepParallelism? chosen;

    public static SweepParallelism Current => chosen ?? WholeMachine;

    /// <summary>Makes this the choice for the sweeps that <paramref name="work"/> starts.</summary>
    public T Use<T>(Func<T> work)
    {
        var before = chosen;
        chosen = this;
        try
        {
            return work();
        }
        finally
        {
            chosen = before;
        }
    }

    /// <summary>Does jobs 0 to count − 1, which need no working space of their own.</summary>
    public void ForEach(int count, Action<int> job) => ForEach(count, makeWorker: () => job);

    /// <summary>
    /// Does jobs 0 to count − 1. Each thread makes one worker, and then takes the next job whenever it is free.
    /// </summary>
    public void ForEach(int count, Func<Action<int>> makeWorker)
    {
        var lastTaken = -1;
        int TakeJob() => Interlocked.Increment(ref lastTaken);

        void Work()
        {
            Action<int>? worker = null;
            for (var job = TakeJob(); job < count; job = TakeJob())
            {
                Interruption.ThrowIfRequested();
                worker ??= makeWorker();
                worker(job);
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
            // The caller sees the same exception as with one thread.
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    private static int WidestVector()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return Vector512<double>.Count;
        }

        if (Vector256.IsHardwareAccelerated)
        {
            return Vector256<double>.Count;
        }

        return Vector128.IsHardwareAccelerated ? Vector128<double>.Count : 1;
    }
}
