using System.Text.RegularExpressions;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Course;

/// <summary>The course's own chapters, as the tests read and run them.</summary>
public static partial class Lessons
{
    private static readonly CourseFolder Folder = CourseFolder.Around(Machine.Checkout)!;

    public static TheoryData<string> Numbers => [.. Folder.ChapterFiles.Select(Chapter.NumberOf)];

    internal static IReadOnlyList<Chapter> All => Folder.ReadChapters();

    internal static Chapter Read(string number) => Folder.ReadChapters(number).Single();

    /// <summary>
    /// Chapters/NN.md has the form of a solutions file. Under each exercise's id stand some words of a hint and a wrong
    /// answer that must get it; more go under "id/2" and so on. Under "quotes" stand calls of Quote(words of the prose,
    /// the value that they state).
    /// </summary>
    internal static IReadOnlyDictionary<string, Solution> Evidence(Chapter chapter)
    {
        var path = Path.Combine(
            Machine.Checkout,
            "tests",
            "PopDyn.Cli.Tests",
            "Course",
            "Chapters",
            chapter.Number + ".md"
        );
        return Solution.Parse(File.ReadAllText(path), path);
    }

    internal static async Task<NotebookFile> RunCleanlyAsync(Chapter chapter, NotebookFile notebook, Session session)
    {
        var run = await NotebookRunner.RunAsync(notebook, session);
        AssertNone(
            run.Warnings.Append(run.Failure).OfType<CellProblem>().Select(problem => problem.Describe(chapter.Name))
        );
        return run.Notebook;
    }

    internal static async Task<IReadOnlyList<Output>> RunCleanlyAsync(Session session, string code)
    {
        var result = await session.RunAsync(code);
        Assert.True(result.Failure is null, $"{result.Failure?.Message}\nin\n{code}");
        return result.Outputs;
    }

    internal static string[] Verdicts(IEnumerable<Output> outputs) =>
        [
            .. outputs
                .Select(output => VerdictMark().Match(output["text/html"] ?? ""))
                .Where(mark => mark.Success)
                .Select(mark => mark.Groups[1].Value),
        ];

    internal static string Text(IEnumerable<Output> outputs) =>
        string.Join('\n', outputs.Select(output => output.Text));

    /// <summary>Fails with every fault in full, so that an author can mend them in one go.</summary>
    internal static void AssertNone(IEnumerable<string> faults)
    {
        var all = faults.ToArray();
        Assert.True(all.Length == 0, string.Join('\n', all));
    }

    [GeneratedRegex("data-verdict=\"(\\w+)\"")]
    private static partial Regex VerdictMark();
}
