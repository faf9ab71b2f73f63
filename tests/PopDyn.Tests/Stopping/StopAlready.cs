using PopDyn.Stopping;

namespace PopDyn.Tests.Stopping;

/// <summary>For calls that end too soon for <see cref="Stoppable"/> to catch them.</summary>
internal static class StopAlready
{
    public static void AssertStops(Func<object?> call)
    {
        using var interruption = Interruption.By(new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(call);
    }
}
