using PopDyn.Stopping;

namespace PopDyn.TestSupport;

/// <summary>Presses Stop during a call.</summary>
internal static class Stoppable
{
    private static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(200);

    /// <summary>The call must be one that takes many seconds if it is left alone.</summary>
    public static void AssertStops(Action longCall)
    {
        using var stop = new CancellationTokenSource();
        using var interruption = Interruption.By(stop.Token);

        // A thread of its own, since the call may keep the whole pool busy.
        var button = new Thread(() =>
        {
            Thread.Sleep(HeadStart);
            stop.Cancel();
        });
        button.Start();
        var thrown = Record.Exception(longCall);
        button.Join();

        Assert.IsAssignableFrom<OperationCanceledException>(thrown?.GetBaseException());
    }
}
