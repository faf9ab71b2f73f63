using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Setup;

namespace PopDyn.Cli.Tests.Setup;

public sealed class NewTests : IDisposable
{
    private readonly TempFolder folder = new();

    private CourseFolder Copy => new(folder["notebooks"]);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_students_edition_has_every_chapter_and_the_built_library_and_no_solutions()
    {
        var source = CourseFolder.Around(Machine.Checkout)!;

        Assert.Equal(0, (await Programs.PopdynAsync("new", folder.Path)).ExitCode);

        Assert.Equal(source.ChapterFiles.Select(Path.GetFileName), Copy.ChapterFiles.Select(Path.GetFileName));
        Assert.Equal(NamesIn(Path.Combine(source.Notebooks, "lib")), NamesIn(folder["notebooks/lib"]));
        string[] names =
        [
            "notebooks/checks/00.csx",
            "data/yeast.csv",
            "docs/troubleshooting.md",
            ".vscode/extensions.json",
            "LICENSE",
        ];
        Assert.All(names, name => Assert.True(File.Exists(folder[name]), name));
        Assert.False(Directory.Exists(folder["notebooks/solutions"]));
    }

    [Fact]
    public async Task A_second_run_adds_what_is_missing_and_changes_no_work()
    {
        await Programs.PopdynAsync("new", folder.Path);
        var work = folder.Write("notebooks/00-start-here.ipynb", "my answers");
        File.Delete(folder["notebooks/checks/00.csx"]);
        File.Delete(folder["notebooks/lib/PopDyn.dll"]);

        var again = await Programs.PopdynAsync("new", folder.Path);

        Assert.StartsWith("Files added: 2.", again.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("another build", again.Error, StringComparison.Ordinal);
        Assert.Equal("my answers", File.ReadAllText(work));
        Assert.True(File.Exists(folder["notebooks/checks/00.csx"]));

        folder.Write("notebooks/lib/PopDyn.dll", "older");
        Assert.Contains(
            "another build",
            (await Programs.PopdynAsync("new", folder.Path)).Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_instructors_edition_has_each_answer_filled_in_with_its_reasoning_after_the_check()
    {
        Assert.Equal(0, (await Programs.PopdynAsync("new", folder.Path, "--solutions")).ExitCode);

        Assert.NotEmpty(Copy.ReadChapters("00")[0].Exercises);
        Assert.All(Copy.ReadChapters(), chapter => Assert.All(chapter.Exercises, exercise =>
            {
                var solution = chapter.ReadSolutions()[exercise.Id];
                var reasoning = chapter.Notebook.Cells[exercise.CheckIndex + 1].Source;
                Assert.Equal(solution.Code, exercise.Answer.Source);
                Assert.Contains(solution.Text.Split("```")[0].Trim(), reasoning, StringComparison.Ordinal);
                Assert.DoesNotContain("```csharp", reasoning, StringComparison.Ordinal);
            }));
    }

    [Theory]
    [InlineData("notebooks/setup.csx", "--solutions")]
    [InlineData("notebooks/solutions/00.md")]
    public async Task The_two_editions_are_never_mixed(string existing, params string[] options)
    {
        folder.Write(existing, "");

        Assert.Equal(1, (await Programs.PopdynAsync(["new", folder.Path, .. options])).ExitCode);
        Assert.Single(Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_clones_outputs_checkpoints_and_other_notebooks_stay_behind()
    {
        using var scratch = new ScratchCourse(withLibrary: false);
        scratch.Write("00-start", Cell.Markdown("# 00 Start"), Cell.Code("1") with { ExecutionCount = 7 });
        scratch.Write("exam");
        scratch.Folder.Write("notebooks/.ipynb_checkpoints/notes.md", "");

        new Edition(scratch.Course, withSolutions: false).WriteTo(Copy);

        Assert.Equal(["00-start.ipynb", "lib", "setup.csx"], NamesIn(Copy.Notebooks));
        Assert.Null(Copy.ReadChapters()[0].Notebook.Cells[1].ExecutionCount);
        var inside = new CourseFolder(Path.Combine(scratch.Course.Notebooks, "copy", "notebooks"));
        Assert.Throws<UsageException>(() => new Edition(scratch.Course, withSolutions: false).WriteTo(inside));
    }

    [Fact]
    public async Task Refuses_a_file_or_a_mistyped_option_for_a_folder()
    {
        foreach (var wrong in new[] { folder.Write("file", ""), "", "--solution" })
        {
            Assert.Equal(2, (await Programs.PopdynAsync("new", wrong)).ExitCode);
        }
    }

    private static string[] NamesIn(string path) =>
        [
            .. new DirectoryInfo(path)
                .EnumerateFileSystemInfos()
                .Select(entry => entry.Name)
                .Order(StringComparer.Ordinal),
        ];
}
