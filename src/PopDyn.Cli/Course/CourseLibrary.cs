using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Course;

/// <summary>
/// The lib folder that a notebook's first cell loads. This program runs on the same files, so it can make one anywhere.
/// </summary>
internal static class CourseLibrary
{
    public const string FolderName = "lib";

    private const string MainAssembly = "PopDyn.Notebook.dll";

    // Release 1.0.0's lib is whole without this.
    private const string PlotlyFormatter = "Plotly.NET.Interactive.dll";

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
        PlotlyFormatter,
        "Plotly.NET.dll",
        MainAssembly,
        "PopDyn.Notebook.xml",
        "PopDyn.dll",
        "PopDyn.xml",
    ];

    /// <summary>The files that a lib folder lacks. One from another build is not asked for what it never had.</summary>
    public static IReadOnlyList<string> MissingFrom(string notebooks)
    {
        var missing = Files.Where(name => !File.Exists(PathOf(notebooks, name))).ToList();
        if (missing.Contains(PlotlyFormatter) && !missing.Contains(MainAssembly) && !IsOwn(notebooks, MainAssembly))
        {
            missing.Remove(PlotlyFormatter);
        }

        return missing;
    }

    /// <summary>Writes the files that are missing beside some notebooks, and says how many there were.</summary>
    public static int AddTo(string notebooks)
    {
        var missing = MissingFrom(notebooks);
        foreach (var name in missing)
        {
            AtomicFile.Write(PathOf(notebooks, name), Own(name));
        }

        return missing.Count;
    }

    /// <summary>Whether a complete lib folder is the very build that this program runs on.</summary>
    public static bool IsCurrentIn(string notebooks) =>
        Files.Where(name => name.EndsWith(".dll", StringComparison.Ordinal)).All(name => IsOwn(notebooks, name));

    private static string PathOf(string notebooks, string name) => Path.Combine(notebooks, FolderName, name);

    private static bool IsOwn(string notebooks, string name) =>
        File.Exists(PathOf(notebooks, name))
        && File.ReadAllBytes(PathOf(notebooks, name)).AsSpan().SequenceEqual(Own(name));

    private static byte[] Own(string name) => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, name));
}
