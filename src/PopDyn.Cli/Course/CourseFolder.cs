using System.Text.RegularExpressions;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Course;

/// <summary>A copy of the course on disk, known by the folder that holds its chapters and setup.csx.</summary>
internal sealed partial record CourseFolder(string Notebooks)
{
    public const string SetupFile = "setup.csx";

    /// <summary>
    /// The folder that holds notebooks/ and data/. In a copy with no notebooks/ folder, it is the chapters' own.
    /// </summary>
    public string Root => Path.GetFileName(Notebooks) == "notebooks" ? Path.GetDirectoryName(Notebooks)! : Notebooks;

    /// <summary>The chapters' files, in order.</summary>
    public IReadOnlyList<string> ChapterFiles =>
        [
            .. Directory
                .EnumerateFiles(Notebooks)
                .Where(path => ChapterName().IsMatch(Path.GetFileName(path)))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>
    /// The copy inside the installed tool, which has no lib folder and is not for working in. Null when this program
    /// was built in a clone.
    /// </summary>
    public static CourseFolder? Packed { get; } =
        Path.Combine(AppContext.BaseDirectory, "course", "notebooks") is var packed && Directory.Exists(packed)
            ? new(packed)
            : null;

    /// <summary>The course that came with this program: the tool's copy, or the clone in which it was built.</summary>
    public static CourseFolder? Shipped => Packed ?? Around(AppContext.BaseDirectory);

    /// <summary>The course that the working directory is in, or else the one that came with this program.</summary>
    public static CourseFolder Find() =>
        Around(Directory.GetCurrentDirectory())
        ?? Shipped
        ?? throw new CommandException(
            $"The course was not found. Run this inside its folder, the one that holds notebooks/{SetupFile}."
        );

    public static CourseFolder? Around(string start)
    {
        for (
            var folder = new DirectoryInfo(Path.TrimEndingDirectorySeparator(start));
            folder is not null;
            folder = folder.Parent
        )
        {
            if (
                new[] { Path.Combine(folder.FullName, "notebooks"), folder.FullName }.FirstOrDefault(each =>
                    File.Exists(Path.Combine(each, SetupFile))
                ) is
                { } found
            )
            {
                return new(found);
            }
        }

        return null;
    }

    /// <summary>
    /// Reads the chapters with these numbers, written as 08 or 8, in the course's order. No numbers means all of them.
    /// </summary>
    public IReadOnlyList<Chapter> ReadChapters(params IEnumerable<string> numbers)
    {
        var files = ChapterFiles;
        var known = files.Select(Chapter.NumberOf).ToArray();
        var wanted = numbers.Select(number => number.PadLeft(2, '0')).ToArray();
        return wanted.Except(known).FirstOrDefault() is { } unknown
            ? throw new UsageException($"There is no chapter {unknown}. The chapters are {string.Join(", ", known)}.")
            :
            [
                .. files
                    .Where(file => wanted.Length == 0 || wanted.Contains(Chapter.NumberOf(file)))
                    .Select(Chapter.Read),
            ];
    }

    [GeneratedRegex(@"^[0-9]{2}-[a-z0-9-]+\.ipynb$")]
    private static partial Regex ChapterName();
}
