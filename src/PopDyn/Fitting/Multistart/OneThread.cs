using MathNet.Numerics;

namespace PopDyn.Fitting.Multistart;

/// <summary>
/// Keeps MathNet on one thread while any fit runs, and then restores its setting. It hands even a fit's tiny matrices
/// to the thread pool, which doubles the time of the whole fit.
/// </summary>
internal sealed class OneThread : IDisposable
{
    private static readonly Lock Gate = new();
    private static int holders;
    private static int usual;

    public OneThread()
    {
        lock (Gate)
        {
            holders++;
            if (holders == 1)
            {
                usual = Control.MaxDegreeOfParallelism;
                Control.MaxDegreeOfParallelism = 1;
            }
        }
    }

    public void Dispose()
    {
        lock (Gate)
        {
            holders--;
            if (holders == 0)
            {
                Control.MaxDegreeOfParallelism = usual;
            }
        }
    }
}
