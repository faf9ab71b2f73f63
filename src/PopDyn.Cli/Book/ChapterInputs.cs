using System.Security.Cryptography;
using System.Text;
using PopDyn.Cli.Course;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Book;

/// <summary>
/// Everything that a chapter's outputs depend on. The chapter runs in a scratch folder that holds these files and no
/// others, so it cannot come to depend on one that the key leaves out, and what it writes stays out of the course.
/// </summary>
internal sealed class ChapterInputs
{
    private static readonly string[] NotInputs = ["lib", "solutions", "artifacts"];

    // The worker runs the assemblies beside this program. Its deps.json names the version of every package.
    private static readonly Lazy<string> ProgramHash = new(() =>
        Hash([
            Environment.Version.ToString(),
            .. new[] { "PopDyn.dll", "PopDyn.Notebook.dll", "PopDyn.Cli.dll", "PopDyn.Cli.deps.json" }.Select(name =>
                HashFile(Path.Combine(AppContext.BaseDirectory, name))
            ),
        ])
    );

    private readonly CourseFolder course;
    private readonly Chapter chapter;
    private readonly string[] files;

    public ChapterInputs(CourseFolder course, Chapter chapter)
    {
        this.course = course;
        this.chapter = chapter;
        files =
        [
            .. Below(course.Notebooks)
                .Where(IsInput)
                .Union(Below(Path.Combine(course.Root, "data")))
                .Order(StringComparer.Ordinal),
        ];
        Key = Hash([
            ProgramHash.Value,
            .. chapter
                .Notebook.Cells.Where(cell => cell.IsCode)
                .SelectMany(cell => new[] { cell.Source, cell.Metadata["tags"]?.ToJsonString() ?? "" }),
            .. files.SelectMany(file => new[] { Path.GetRelativePath(course.Root, file), HashFile(file) }),
        ]);
    }

    /// <summary>
    /// A hash of the inputs. The prose is not among them, so rewording a chapter does not run it again.
    /// </summary>
    public string Key { get; }

    public async Task<NotebookRun> RunAsync(SessionOptions options, CancellationToken cancellation)
    {
        var scratch = Directory.CreateTempSubdirectory("popdyn-");
        try
        {
            var notebooks = Place(course.Notebooks);
            Array.ForEach(files, file => Copy(file, Place(file)));
            Array.ForEach(["PopDyn.dll", "PopDyn.Notebook.dll"], name =>
                Copy(Path.Combine(AppContext.BaseDirectory, name), Path.Combine(notebooks, "lib", name))
            );
            return await NotebookRunner.RunAsync(chapter.Notebook, notebooks, options, cancellation);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        string Place(string path) => Path.GetFullPath(Path.GetRelativePath(course.Root, path), scratch.FullName);
    }

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        File.Copy(from, to);
    }

    private static IEnumerable<string> Below(string folder, int depth = 0) =>
        !Directory.Exists(folder) || SiteFolder.HoldsBook(folder) && depth > 0 || depth > 8
            ? []
            : Directory
                .EnumerateFileSystemEntries(folder)
                .Where(path => !Path.GetFileName(path).StartsWith('.'))
                .SelectMany(path =>
                    File.Exists(path) ? [path]
                    : depth == 0 && NotInputs.Contains(Path.GetFileName(path)) ? []
                    : Below(path, depth + 1)
                );

    private static string Hash(string[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))));

    private static string HashFile(string path)
    {
        using var stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>
    /// Leaves out the other chapters, the pages of prose, and the checks of chapters whose exercises this one never
    /// names.
    /// </summary>
    private bool IsInput(string file)
    {
        var stem = Path.GetFileNameWithoutExtension(file);
        var isChecks =
            Path.GetDirectoryName(file) == Path.GetDirectoryName(chapter.ChecksFile)
            && stem.Length == 2
            && stem.All(char.IsAsciiDigit);
        return isChecks
            ? stem == chapter.Number
                || chapter.Notebook.Cells.Any(cell =>
                    cell.IsCode && cell.Source.Contains($"\"{stem}-", StringComparison.Ordinal)
                )
            : Path.GetExtension(file) is not (".ipynb" or ".md");
    }
}
