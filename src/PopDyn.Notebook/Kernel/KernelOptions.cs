using System.Diagnostics;

namespace PopDyn.Notebook.Hosting;

/// <summary>All that differs between a student's kernel and the grader's.</summary>
internal sealed record KernelOptions
{
    /// <summary>Whether a cell's magic commands may download packages and addresses.</summary>
    public bool MayFetch { get; init; } = true;

    /// <summary>
    /// Starts the stock tool in its stdio mode, for cells in other languages. It is given a way to report progress.
    /// </summary>
    public Func<Action<string>, Process>? StartStockTool { get; init; }
}
