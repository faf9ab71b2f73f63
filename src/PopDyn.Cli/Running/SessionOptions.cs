namespace PopDyn.Cli.Running;

/// <summary>The limits on a <see cref="Session"/>, and how its process is started.</summary>
internal sealed record SessionOptions
{
    public TimeSpan CellTimeLimit { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>
    /// The most that one cell may show, in characters. A figure with a slider takes up to three million.
    /// </summary>
    public int CellOutputLimit { get; init; } = 32_000_000;

    /// <summary>The most that all the cells together may show, in characters.</summary>
    public long TotalOutputLimit { get; init; } = 200_000_000;

    /// <summary>The most memory that the process and those it starts may hold, in bytes.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>Whether magic commands may download packages, addresses and the stock tool.</summary>
    public bool MayFetch { get; init; } = true;

    /// <summary>
    /// A program and its arguments that start the worker for us, such as a sandbox. The worker's own command follows
    /// them.
    /// </summary>
    public IReadOnlyList<string> Wrapper { get; init; } = [];

    /// <summary>
    /// Environment variables to set, or with null to remove. DOTNET_GCHeapHardLimit bounds the memory.
    /// </summary>
    public IReadOnlyDictionary<string, string?> Environment { get; init; } = new Dictionary<string, string?>();
}
