using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Course;

/// <summary>
/// The lib folder that a notebook's first cell loads. This program runs on the same files, so it can make one anywhere.
/// </summary>
internal static class CourseLibrary
{
    public const string FolderName = "lib";

    /// <summary>The same files as a build puts in notebooks/lib.</summary>
    public static IReadOnlyList<string> Files { get; } =
    [
        "CsvHelper.dll",
        "DynamicObj.dll",
        "ExcelDataReader.dll",
        "FSharp.Core.dll",
        "Fable.Core.dll",
        "Giraffe.ViewEngine.dll",
        "MathNet.Numerics.dll",
        "Plotly.NET.CSharp.dll",
        "Plotly.NET.CSharp.xml",
        "Plotly.NET.dll",
        "PopDyn.Notebook.dll",
        "PopDyn.Notebook.xml",
        "PopDyn.dll",
        "PopDyn.xml",
    ];

    public static IReadOnlyList<string> MissingFrom(string notebooks) =>
        [.. Files.Where(name => !File.Exists(Path.Combine(notebooks, FolderName, name)))];

    /// <summary>Writes the files that are missing beside some notebooks, and says how many there were.</summary>
    public static int AddTo(string notebooks)
    {
        var missing = MissingFrom(notebooks);
        foreach (var name in missing)
        {
            AtomicFile.Write(Path.Combine(notebooks, FolderName, name), Own(name));
        }

        return missing.Count;
    }

    /// <summary>Whether a complete lib folder is the very build that this program runs on.</summary>
    public static bool IsCurrentIn(string notebooks) =>
        Files
            .Where(name => name.EndsWith(".dll", StringComparison.Ordinal))
            .All(name =>
                File.ReadAllBytes(Path.Combine(notebooks, FolderName, name)).AsSpan().SequenceEqual(Own(name))
            );

    private static byte[] Own(string name) => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, name));
}
