using PopDyn.Cli.Book;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Tests.Book;

public sealed class BookBuilderTests : IDisposable
{
    private readonly ScratchCourse scratch = new(withLibrary: false);

    public BookBuilderTests()
    {
        WriteChapter("An opening.");
        scratch.Folder.Write(
            "notebooks/checks/08.csx",
            """Exercise("08-slope", "slope").Vary("r", 2, 1, 3, 0.5)"""
                + """.Expects(given => Expect.Number(given["r"], within: 0.01));"""
        );
        scratch.Folder.Write("data/count.csv", "forty-two");
        scratch.Folder.Write(
            "notebooks/solutions/08.md",
            "## 08-slope\nA secret reason.\n```csharp\nvar slope = 2;\n```"
        );
        scratch.Folder.Write("notebooks/glossary.md", "# Glossary\n\nSee [cobwebs](08-cobwebs.ipynb).");
    }

    private string Key => new ChapterInputs(scratch.Course, scratch.Course.ReadChapters("08")[0]).Key;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Runs_a_chapter_once_and_lays_it_out_afresh_each_time()
    {
        await BuildAsync(withSolutions: true);
        var page = await File.ReadAllTextAsync(scratch.Folder["book/08-cobwebs.html"]);

        Assert.Matches(
            "(?s)forty-two</pre>.*<section class=\"exercise\".*<details class=\"solution\">.*A secret "
                + "reason.*rel=\"next\" href=\"glossary.html\"",
            page
        );
        Assert.Matches("Your r is 2", page);
        Assert.DoesNotContain("data-verdict", page, StringComparison.Ordinal);
        Assert.DoesNotContain("popdynPlotly", page, StringComparison.Ordinal);
        Assert.False(File.Exists(scratch.Folder["notebooks/made.txt"]));

        WriteChapter("Reworded.");
        Assert.Contains("08 Cobwebs: unchanged", await BuildAsync(withSolutions: false), StringComparison.Ordinal);
        Assert.Matches(
            "(?s)Reworded.*forty-two</pre>",
            await File.ReadAllTextAsync(scratch.Folder["book/08-cobwebs.html"])
        );
        Assert.DoesNotContain(Directory.GetFiles(scratch.Folder["book"], "*", SearchOption.AllDirectories), file =>
            File.ReadAllText(file).Contains("secret reason", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("data/count.csv", true)]
    [InlineData("notebooks/setup.csx", true)]
    [InlineData("notebooks/checks/08.csx", true)]
    [InlineData("notebooks/checks/shared.csx", true)]
    [InlineData("notebooks/samples/new.csv", true)]
    [InlineData("notebooks/checks/09.csx", false)]
    [InlineData("notebooks/solutions/08.md", false)]
    [InlineData("notebooks/my notes.ipynb", false)]
    public void A_chapter_runs_again_only_after_a_change_to_what_it_can_read(string file, bool runsAgain)
    {
        var before = Key;

        scratch.Folder.Write(file, "changed");

        Assert.Equal(runsAgain, Key != before);
    }

    [Fact]
    public void A_chapter_runs_again_after_a_change_to_its_code()
    {
        var before = Key;

        WriteChapter("An opening.", "2 + 2");

        Assert.NotEqual(before, Key);
    }

    [FactWith(Needs.Slow)]
    public async Task A_failing_chapter_is_named_and_no_book_is_written()
    {
        WriteChapter("An opening.", "missing + 1");

        var failure = await Assert.ThrowsAsync<CommandException>(() => BuildAsync(withSolutions: true));

        Assert.Matches(@"08-cobwebs\.ipynb, cell 3 .*\s+Hint: .*missing[\s\S]*CS0103", failure.Message);
        Assert.False(Directory.Exists(scratch.Folder["book"]));
        Assert.False(Directory.Exists(scratch.Folder["artifacts"]));
    }

    private void WriteChapter(
        string opening,
        string code = """System.IO.File.WriteAllText("made.txt", ""); System.IO.File.ReadAllText("../data/count.csv")"""
    ) =>
        scratch.Write(
            "08-cobwebs",
            Cell.Markdown($"# 08 Cobwebs\n\n{opening}"),
            Cell.Code(ScratchCourse.SetUp),
            Cell.Code(code),
            Cell.Markdown("### Exercise 8.1: The slope"),
            Cell.Code("var r = Given(\"08-slope\", \"r\"); var slope = Unanswered;"),
            Cell.Code("Check(\"08-slope\")")
        );

    private async Task<string> BuildAsync(bool withSolutions)
    {
        using var progress = new StringWriter();
        await BookBuilder.BuildAsync(
            scratch.Course,
            new(scratch.Folder["book"]) { WithSolutions = withSolutions },
            progress
        );
        return progress.ToString();
    }
}
