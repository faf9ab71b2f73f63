using PopDyn.Notebook.Hints.History;

namespace PopDyn.Notebook.Cells;

/// <summary>What exercises and figures may ask of the kernel that runs them.</summary>
internal interface IRunningNotebook
{
    /// <summary>The code of the cell that is running, as it was typed.</summary>
    string RunningCode { get; }

    /// <summary>Where the variables got their values.</summary>
    CellHistory History { get; }

    /// <summary>Reads the latest definition of a variable, among the cells that have finished running.</summary>
    bool TryGetVariable(string name, out object? value);

    /// <summary>Shows a value under the running cell. Returns false if none is running.</summary>
    bool TryDisplay(object? value);
}
