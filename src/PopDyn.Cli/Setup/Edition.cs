using System.Text;
using System.Text.RegularExpressions;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Setup;

/// <summary>
/// The course as a student or an instructor receives it. It holds no absolute path, so it can be moved.
/// </summary>
internal sealed partial class Edition(CourseFolder source, bool withSolutions)
{
    private const string Solutions = "solutions";

    private static readonly EnumerationOptions Everything = new()
    {
        RecurseSubdirectories = true,
        AttributesToSkip = 0,
        MaxRecursionDepth = 8,
    };

    private string[] Folders =>
        [
            source.Notebooks,
            Path.Combine(source.Root, "data"),
            Path.Combine(source.Root, "docs"),
            Path.Combine(source.Root, ".vscode"),
        ];

    private string ReadMe =>
        $"""
            # PopDyn Notebooks{(withSolutions ? ": the instructor's edition" : "")}

            A course in population dynamics, as C# notebooks.
            Run `popdyn lab` in this folder, and start with chapter 00 in `notebooks`.
            You can move this folder, but keep your notebooks in `notebooks`: they load the library from there.

            Help: [VS Code](docs/vscode.md), [Jupyter](docs/jupyter.md), [troubleshooting](docs/troubleshooting.md).

            """;

    /// <summary>Writes the files that are missing, and counts those added and those kept.</summary>
    public (int Added, int Kept) WriteTo(CourseFolder target)
    {
        RefuseUnfit(target);

        // Everything is read before anything is written. Solutions go first, so that an interrupted copy is known for
        // the edition that it is.
        var files = Files()
            .OrderBy(file => !file.Name.StartsWith(Path.Combine("notebooks", Solutions), StringComparison.Ordinal))
            .ToArray();
        var missing = files.Where(file => !Path.Exists(Path.Combine(target.Root, file.Name))).ToArray();
        foreach (var (name, content) in missing)
        {
            AtomicFile.Write(Path.Combine(target.Root, name), content);
        }

        var added = missing.Length + CourseLibrary.AddTo(target.Notebooks);
        return (added, files.Length + CourseLibrary.Files.Count - added);
    }

    /// <summary>The reasoning follows the check, so that an exercise's three cells stay together.</summary>
    private static NotebookFile Solved(Chapter chapter)
    {
        var solutions = chapter.ReadSolutions();
        var solved = chapter.WithSolutions();
        var reasoning = chapter.Exercises.ToDictionary(
            exercise => exercise.CheckIndex,
            exercise =>
                Cell.Markdown(
                    "**Solution to exercise "
                        + $"{exercise.Number}.**\n\n{AnswerFence().Replace(solutions[exercise.Id].Text, "").Trim()}"
                )
        );
        var cells = solved.Cells.SelectMany(
            (cell, index) => reasoning.TryGetValue(index, out var text) ? [cell, text] : new[] { cell }
        );
        return solved with { Cells = [.. cells] };
    }

    private void RefuseUnfit(CourseFolder target)
    {
        var separator = Path.DirectorySeparatorChar;
        if (
            Folders.FirstOrDefault(folder =>
                (target.Root + separator).StartsWith(folder + separator, StringComparison.Ordinal)
            ) is
            { } own
        )
        {
            throw new UsageException(
                $"{target.Root} is inside {own}, which is being copied. Choose a folder outside it."
            );
        }

        var holdsSolutions = Directory.Exists(Path.Combine(target.Notebooks, Solutions));
        if (
            holdsSolutions != withSolutions
            && (holdsSolutions || File.Exists(Path.Combine(target.Notebooks, CourseFolder.SetupFile)))
        )
        {
            throw new CommandException(
                holdsSolutions
                    ? $"{target.Root} holds solutions. Add --solutions to complete it, or choose another folder "
                        + "for the student's edition."
                    : $"{target.Root} holds the student's edition, and solutions must not get into it. "
                        + "Choose another folder."
            );
        }
    }

    private IEnumerable<(string Name, byte[] Content)> Files()
    {
        var copied = Folders
            .Where(Directory.Exists)
            .SelectMany(folder =>
                Directory
                    .EnumerateFiles(folder, "*", Everything)
                    .Where(file => IsCopied(Path.GetRelativePath(folder, file)))
            )
            .Concat(Directory.EnumerateFiles(source.Root, "LICENSE"));
        return
        [
            .. copied.Select(file => (NameOf(file), File.ReadAllBytes(file))),
            .. source
                .ReadChapters()
                .Select(chapter =>
                    (
                        NameOf(chapter.File),
                        Encoding.UTF8.GetBytes(
                            (withSolutions ? Solved(chapter) : chapter.Notebook).WithoutOutputs().ToJson()
                        )
                    )
                ),
            ("README.md", Encoding.UTF8.GetBytes(ReadMe)),
        ];

        string NameOf(string file) => Path.GetRelativePath(source.Root, file);
    }

    /// <summary>
    /// Leaves out Jupyter's checkpoints and the other notebooks that the owner of a clone may have made.
    /// </summary>
    private bool IsCopied(string relative) =>
        relative.Split(Path.DirectorySeparatorChar) is var parts
        && !parts.Any(part => part.StartsWith('.'))
        && parts[0] != CourseLibrary.FolderName
        && (withSolutions || parts[0] != Solutions)
        && Path.GetExtension(relative) != ".ipynb";

    [GeneratedRegex(@"^```csharp[ ]*\n.*?^```[ ]*$\n*", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex AnswerFence();
}
