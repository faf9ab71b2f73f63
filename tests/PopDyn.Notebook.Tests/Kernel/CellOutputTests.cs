using PopDyn.Notebook.Hosting;

namespace PopDyn.Notebook.Tests.Hosting;

public sealed class CellOutputTests(OpenNotebook notebook) : IClassFixture<OpenNotebook>
{
    [Fact]
    public async Task Printing_that_floods_is_cut_with_a_note_and_the_cell_runs_to_its_end()
    {
        var text = await notebook.ShowsAsync("for (var i = 1; i <= 200_000; i++) Console.WriteLine(i); \"done\"");

        Assert.Matches(@"\n5000\n\nThe rest of this cell's printing is left out[^\n]*\ndone\n$", text);
    }

    [Fact]
    public async Task Displays_that_flood_are_cut_with_a_note()
    {
        var text = await notebook.ShowsAsync("for (var i = 1; i <= 1500; i++) display(\"n\" + i);");

        Assert.Matches(@"\nn1000\nThe rest of what this cell shows is left out[^\n]*\n$", text);
    }

    [Theory]
    [InlineData("var line = new string('x', 10_000); while (true) Console.Write(line);")]
    [InlineData("var page = new string('x', 100_000); while (true) display(page);")]
    public async Task A_flood_without_end_is_stopped(string code) =>
        Assert.Contains("showed too much", (await notebook.RunAsync(code)).Error?.Message, StringComparison.Ordinal);

    [Fact]
    public async Task Printing_goes_on_after_an_exception_inside_a_write() =>
        Assert.Equal(
            "after",
            await notebook.ShowsAsync(
                "try { Console.Write(\"{1}\", 0); } catch (FormatException) { } Console.Write(\"after\");"
            )
        );

    [Fact]
    public async Task An_exception_on_another_thread_is_reported_and_does_not_end_the_kernel()
    {
        var text = await notebook.ShowsAsync(
            "var worker = new System.Threading.Thread(() => int.Parse(\"z\")); worker.Start(); worker.Join();"
        );

        Assert.Contains("A thread of this cell stopped with an error. FormatException", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("#!time\nConsole.WriteLine(1);", @"^1\nWall time: [\d.]+ ms\n$")]
    [InlineData("#!csharp\nConsole.Write(2);", "^2$")]
    [InlineData("#!set --name again --value @csharp:outbreak --byref\nConsole.Write(again.Variables.Count);", "^1$")]
    [InlineData("#!set --name size --value large\nConsole.Write(size);", "^large$")]
    [InlineData("#!who", @"\bx, outbreak\b")]
    [InlineData("#!whos", @"(?m)^x: .*Variable = x$")]
    [InlineData("#!markdown\n# Notes", "^# Notes")]
    [InlineData("#!html\n<b>bold</b>", "^<b>bold</b>")]
    [InlineData("#!lsmagic", "(?s)#!import.*#!time")]
    [InlineData(
        "#r \"nuget: mathnet.numerics, 5.0.0\"\nConsole.Write(MathNet.Numerics.SpecialFunctions.Factorial(4));",
        "\n24$"
    )]
    [InlineData("#r \"nuget: Some.Other.Package\"\nConsole.Write(5);", "nothing is fetched during grading.\n5$")]
    public async Task A_magic_command_works(string code, string pattern) =>
        Assert.Matches(pattern, await notebook.ShowsAsync(code));

    [Fact]
    public async Task Text_that_one_cell_stores_can_be_read_by_the_next()
    {
        await notebook.ShowsAsync("#!value --name counts\n3,4");

        Assert.Equal("3,4", await notebook.ShowsAsync("#!set --name text --value @value:counts\nConsole.Write(text);"));
    }

    [Theory]
    [InlineData("#!fsharp\n1 + 1")]
    [InlineData("#!value --name page --from-url http://127.0.0.1:1/")]
    public async Task The_graders_kernel_fetches_nothing(string code) =>
        Assert.Contains("nothing is fetched", (await notebook.RunAsync(code)).Error?.Message, StringComparison.Ordinal);

    [Fact]
    public async Task An_imported_file_can_be_stopped_and_its_errors_are_shown()
    {
        using var folder = new TempFolder();
        var endless = folder.Write("endless.csx", "Console.Write(\"go\"); while (true) { }");
        var broken = folder.Write("broken.csx", "var y = nowhere;");

        Assert.Equal(CellErrorKind.Stopped, (await notebook.RunAsync($"#!import \"{endless}\"")).Error?.Kind);
        Assert.Contains("CS0103", (await notebook.RunAsync($"#!import \"{broken}\"")).Text, StringComparison.Ordinal);
    }
}
