using System.Text.Json.Nodes;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Tests;

/// <summary>
/// A course with the real set-up file and library, in a folder with a space and an accent in its name, and no chapters
/// yet.
/// </summary>
internal sealed class ScratchCourse : IDisposable
{
    public const string SetUp = "#!import setup.csx";

    public ScratchCourse(bool withLibrary = true)
    {
        Folder.Write("notebooks/setup.csx", File.ReadAllText(Path.Combine(Machine.Checkout, "notebooks", "setup.csx")));
        if (withLibrary)
        {
            AddLibrary();
        }
    }

    public TempFolder Folder { get; } = new();

    public CourseFolder Course => new(Folder["notebooks"]);

    public static NotebookFile Notebook(params IEnumerable<Cell> cells) =>
        new(
            [.. cells],
            new()
            {
                ["kernelspec"] = new JsonObject
                {
                    ["name"] = ".net-popdyn",
                    ["display_name"] = "PopDyn (C#)",
                    ["language"] = "C#",
                },
            }
        );

    public void AddLibrary()
    {
        var lib = Directory.CreateDirectory(Folder["notebooks/lib"]);
        foreach (var file in new DirectoryInfo(Path.Combine(Machine.Checkout, "notebooks", "lib")).EnumerateFiles())
        {
            file.CopyTo(Path.Combine(lib.FullName, file.Name));
        }
    }

    /// <summary>Writes notebooks/NAME.ipynb, and returns its path.</summary>
    public string Write(string name, params IEnumerable<Cell> cells) =>
        Folder.Write($"notebooks/{name}.ipynb", Notebook(cells).ToJson());

    public void Dispose() => Folder.Dispose();
}
