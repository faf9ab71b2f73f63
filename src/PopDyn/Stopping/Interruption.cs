namespace PopDyn.Stopping;

/// <summary>
/// Lets a notebook's Stop button end a long calculation. Every loop that can run for more than a moment calls
/// <see cref="ThrowIfRequested"/>, so that no public method needs a token among its arguments.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly AsyncLocal<Interruption?> Current = new();

    // While this is 0, which is nearly always, a check costs one read.
    private static int requestsInProcess;

    private readonly Interruption? outer = Current.Value;
    private readonly CancellationToken token;
    private readonly CancellationTokenRegistration registration;
    private bool isCounted;

    private Interruption(CancellationToken token)
    {
        this.token = token;
        registration = token.Register(() =>
        {
            isCounted = true;
            Interlocked.Increment(ref requestsInProcess);
        });
    }

    /// <summary>
    /// Until it is disposed, the token stops the caller's work, and that of the tasks which it starts.
    /// </summary>
    public static Interruption By(CancellationToken token) => Current.Value = new(token);

    /// <exception cref="OperationCanceledException">The work was asked to stop.</exception>
    public static void ThrowIfRequested()
    {
        if (Volatile.Read(ref requestsInProcess) > 0)
        {
            Current.Value?.token.ThrowIfCancellationRequested();
        }
    }

    public void Dispose()
    {
        // This waits for a callback that is running, so the count below is settled.
        registration.Dispose();
        if (isCounted)
        {
            isCounted = false;
            Interlocked.Decrement(ref requestsInProcess);
        }

        Current.Value = outer;
    }
}
