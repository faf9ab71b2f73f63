using PopDyn.Notebook.Hosting;

namespace PopDyn.Notebook.Tests.Hosting;

/// <summary>These run alone, since Playwright resets the console's input whenever it starts.</summary>
[CollectionDefinition(nameof(SoleUseOfConsole), DisableParallelization = true)]
public sealed class SoleUseOfConsole;

[Collection(nameof(SoleUseOfConsole))]
public sealed class KeyboardTests(OpenNotebook notebook) : IClassFixture<OpenNotebook>
{
    [Fact]
    public async Task Every_way_to_read_a_line_asks_the_user()
    {
        CellConsole.ConnectKeyboard();

        var run = await notebook.RunAsync(
            "string.Join('|', Console.ReadLine(), Console.ReadLine(), input(\"?\"), await GetInputAsync())",
            "a b",
            "",
            "é",
            "d"
        );

        Assert.Equal("a b||é|d\n", run.Text);
    }
}
