using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Running;

internal enum FailureKind
{
    CompileError,
    Exception,

    // Each of these ends the session.
    TimedOut,
    TooMuchOutput,
    OutOfMemory,
    Crashed,
}

internal sealed record CellFailure(FailureKind Kind, string Message);

/// <summary>
/// What running a cell gave. The outputs hold all that a notebook would show, the warnings and the failure included.
/// </summary>
internal sealed record CellResult(IReadOnlyList<Output> Outputs, IReadOnlyList<string> Warnings, CellFailure? Failure)
{
    /// <summary>The outputs as plain text.</summary>
    public string Text => string.Join('\n', Outputs.Select(output => output.Text.TrimEnd('\r', '\n')));
}
