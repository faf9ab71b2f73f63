using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Tests.Running;

public sealed class RunCommandTests : IDisposable
{
    private readonly ScratchCourse scratch = new(withLibrary: false);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_failure_names_the_notebook_the_cell_and_the_error()
    {
        var expected = Cell.Code("1 / 0") with
        {
            Metadata = new() { ["tags"] = new System.Text.Json.Nodes.JsonArray("raises-exception") },
        };
        var stale = Cell.Code("3") with
        {
            Outputs = [Output.Stream("stdout", "from an earlier run")],
            ExecutionCount = 9,
        };
        var path = scratch.Write(
            "mine",
            Cell.Markdown("# Mine"),
            Cell.Code("\"first\""),
            expected,
            Cell.Code("int.Parse(\"many\")"),
            stale
        );
        var original = await File.ReadAllTextAsync(path);
        var broken = scratch.Folder.Write("broken.ipynb", "{");

        var run = await Programs.PopdynAsync("run", broken, path, "--out", scratch.Folder["out"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"mine\.ipynb, cell 4 \(int\.Parse\(""many""\)\):\s+FormatException", run.Error);
        Assert.Contains("broken.ipynb cannot be read", run.Error, StringComparison.Ordinal);
        Assert.Equal(original, await File.ReadAllTextAsync(path));
        var saved = NotebookFile.Read(Assert.Single(Directory.GetFiles(scratch.Folder["out"])));
        Assert.Equal([null, 1, 2, 3, null], saved.Cells.Select(cell => cell.ExecutionCount));
        Assert.Equal(
            ["execute_result", "error", "error"],
            saved.Cells.SelectMany(cell => cell.Outputs).Select(output => output.Type)
        );
    }

    [FactWith(Needs.Slow)]
    public async Task Saves_in_place_but_not_over_a_notebook_that_was_saved_meanwhile()
    {
        var plain = scratch.Write("plain", Cell.Code("Console.Write(6 * 7);"));
        var edited = scratch.Write(
            "edited",
            Cell.Code("System.IO.File.WriteAllText(\"edited.ipynb\", \"newer work\");")
        );

        var run = await Programs.PopdynAsync("run", plain, edited);

        Assert.Equal((1, plain), (run.ExitCode, run.Output.Trim()));
        Assert.Equal("42", NotebookFile.Read(plain).Cells[0].Outputs[0].Text);
        Assert.Equal("newer work", await File.ReadAllTextAsync(edited));
    }

    [Theory]
    [InlineData("fly", "popdyn --help")]
    [InlineData("run", "popdyn run --help")]
    [InlineData("run absent.ipynb", "no notebook at absent.ipynb")]
    [InlineData("run A --fast", "no option --fast")]
    [InlineData("run A --timeout 0", "above 0")]
    [InlineData("run A --timeout NaN", "above 0")]
    [InlineData("run A --out B", "takes a folder")]
    [InlineData("run A B --out elsewhere", "under one name")]
    [InlineData("book --only 97", "no chapter 97")]
    [InlineData("book --only ,", "takes chapter numbers")]
    public async Task Wrong_usage_exits_with_2(string line, string advice)
    {
        var files = new Dictionary<string, string>
        {
            ["A"] = scratch.Write("same"),
            ["B"] = scratch.Write("other/same"),
        };

        var run = await Programs.PopdynAsync([.. line.Split(' ').Select(word => files.GetValueOrDefault(word, word))]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(advice, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--help", "book")]
    [InlineData("run --help", "--timeout")]
    public async Task Describes_itself(string line, string expected)
    {
        var run = await Programs.PopdynAsync(line.Split(' '));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains(expected, run.Output, StringComparison.Ordinal);
    }
}
