using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Running;

public sealed class SessionTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Carries_on_after_errors_and_stops_an_endless_loop()
    {
        using var session = await Session.StartAsync(folder.Path);

        Assert.Contains(
            "CS1717",
            Assert.Single((await session.RunAsync("var n = 20; n = n;")).Warnings),
            StringComparison.Ordinal
        );
        Assert.Equal(FailureKind.CompileError, (await session.RunAsync("n +* 2")).Failure?.Kind);
        Assert.Equal(
            new(FailureKind.Exception, "FormatException: no"),
            (await session.RunAsync("throw new FormatException(\"no\");")).Failure
        );
        Assert.Equal("True", (await session.RunAsync("Console.Write(Console.ReadLine() is null);")).Text);
        Assert.Equal(
            "new",
            (
                await session.RunAsync(
                    "using Microsoft.DotNet.Interactive; "
                        + "KernelInvocationContext.Current.Display(\"old\").Update(\"new\");"
                )
            ).Text
        );
        var printed = await session.RunAsync(
            "Console.OpenStandardOutput().Write(\"{half a line\"u8); Console.Write(n + 1); Console.Write(\" é\");"
        );
        Assert.Equal("21 é", Assert.Single(printed.Outputs).Text);

        var endless = await session.RunAsync("while (true) { }", TimeSpan.FromSeconds(0.5));
        Assert.Equal(FailureKind.TimedOut, endless.Failure?.Kind);
        Assert.False(session.IsAlive);
        Assert.Equal(FailureKind.Crashed, (await session.RunAsync("n")).Failure?.Kind);
    }

    [TheoryWith(Needs.Slow)]
    [InlineData("Environment.Exit(0);", "exit code 0")]
    [InlineData("class Doll { Doll inner = new(); } new Doll()", "calls itself")]
    [InlineData("while (true) Console.WriteLine(\"more\");", "showed too much")]
    [InlineData("var raw = Console.OpenStandardOutput(); while (true) raw.Write(new byte[4096]);", "showed too much")]
    public async Task Reports_a_cell_that_ends_or_floods_its_process_and_keeps_what_came_before(
        string code,
        string reason
    )
    {
        using var session = await Session.StartAsync(folder.Path, new() { CellOutputLimit = 100_000 });

        var result = await session.RunAsync("display(\"before\");" + code);

        Assert.Contains(reason, result.Failure?.Message, StringComparison.Ordinal);
        Assert.Equal("before", result.Outputs[0].Text);
        Assert.False(session.IsAlive);
    }

    [FactWith(Needs.Slow)]
    public async Task Limits_the_output_of_all_cells_together()
    {
        using var session = await Session.StartAsync(folder.Path, new() { TotalOutputLimit = 15_000 });

        Assert.Null((await session.RunAsync("new string('x', 10_000)")).Failure);
        Assert.Equal(FailureKind.TooMuchOutput, (await session.RunAsync("new string('x', 10_000)")).Failure?.Kind);
    }
}
