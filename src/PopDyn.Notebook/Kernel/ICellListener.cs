namespace PopDyn.Notebook.Hosting;

/// <summary>Receives what a cell does while it runs.</summary>
internal interface ICellListener
{
    void Wrote(string text, bool isError);

    /// <summary>A value was shown, in one or more formats. An update replaces the display that had its id.</summary>
    void Displayed(IReadOnlyDictionary<string, string> formats, DisplayKind kind, string? id);

    void Warned(string warning);

    /// <summary>Waits for a line from the user. Returns null where there is no user.</summary>
    string? Ask(string prompt, bool isSecret, CancellationToken stop) => null;
}

internal enum DisplayKind
{
    Display,
    Update,

    /// <summary>The value of the cell's last line.</summary>
    Result,
}

internal enum CellErrorKind
{
    CompileError,
    Exception,
    Stopped,
}

/// <summary>Why a cell failed.</summary>
internal sealed record CellError(string Message, CellErrorKind Kind);
