using System.Reflection;
using PopDyn.Notebook.Hints.History;

namespace PopDyn.Notebook.Cells;

/// <summary>The running notebook, as the rest of the library sees it.</summary>
internal static class NotebookHost
{
    private static readonly string[] Referenced =
    [
        "PopDyn",
        "PopDyn.Notebook",
        "MathNet.Numerics",
        "Plotly.NET",
        "Plotly.NET.CSharp",
        "DynamicObj",
        "FSharp.Core",
    ];

    private static IRunningNotebook? notebook;
    private static string? library;

    /// <summary>Whether a notebook's first cell has run in this process.</summary>
    public static bool IsRunning => notebook is not null;

    /// <summary>The folder that holds the notebook, or the working directory when there is none.</summary>
    public static string Folder => Path.GetDirectoryName(library) ?? Directory.GetCurrentDirectory();

    /// <summary>
    /// The files to compile a cell or a script against. The stock kernel loads the assemblies from memory, so they have
    /// no location there.
    /// </summary>
    public static IReadOnlyList<string> References
    {
        get
        {
            var ownFolder = Path.GetDirectoryName(Assembly.GetExecutingAssembly().Location);
            var folder = string.IsNullOrEmpty(ownFolder) ? library! : ownFolder;
            return [.. Referenced.Select(name => Path.Combine(folder, name + ".dll"))];
        }
    }

    /// <summary>The code of the cell that is running.</summary>
    public static string RunningCode => notebook?.RunningCode ?? "";

    /// <summary>Where the variables got their values.</summary>
    public static CellHistory History => notebook?.History ?? new();

    /// <summary>Reads the latest definition of a variable, among the cells that have finished running.</summary>
    public static bool TryGetVariable(string name, out object? value)
    {
        value = null;
        return notebook is not null && notebook.TryGetVariable(name, out value);
    }

    /// <summary>Shows a value under the running cell, or on the console when there is none.</summary>
    public static void Display(object? value)
    {
        if (notebook?.TryDisplay(value) != true)
        {
            Console.WriteLine(value);
        }
    }

    public static void Attach(IRunningNotebook running, string libraryFolder)
    {
        notebook = running;
        library = libraryFolder;
    }
}
