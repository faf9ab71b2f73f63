using PopDyn.Notebook.Tests.Hosting;

namespace PopDyn.Notebook.Tests.Editing;

/// <summary>In each cell, ‸ is the cursor.</summary>
public sealed class TabTests(OpenNotebook notebook) : IClassFixture<OpenNotebook>
{
    [Theory]
    [InlineData("outbreak.Sim‸", "Simulate")]
    [InlineData("outbreak.sim‸([0.1], 3)", "Simulate")]
    [InlineData("outbreak.Equil‸", "Equilibria")]
    [InlineData("outbreak?.Sim‸", "Simulate")]
    [InlineData("outbreak.Sim‸\nvar next = 2;", "Simulate")]
    [InlineData("#!time\nvar run = outbreak.Simulate([0.1], 3);\nrun.Tim‸", "Times TimesWhen")]
    [InlineData("outb‸", "outbreak")]
    [InlineData("for (var year = 0; yea‸", "year")]
    [InlineData("new[] { \"a\" }.Select(word => word.Leng‸", "Length")]
    [InlineData("outbreak.Simulate([0.1], step‸", "steps:")]
    [InlineData("var k = new Parameter‸", "Parameter")]
    [InlineData("Math.Sqr‸", "Sqrt")]
    [InlineData("using PopDyn.Demo‸", "Demography")]
    [InlineData("$\"{outb‸}\"", "outbreak")]
    [InlineData("forea‸", "foreach")]
    [InlineData("#!ti‸", "#!time")]
    [InlineData("\"outb‸\"", "")]
    [InlineData("// outb‸", "")]
    [InlineData("var half = 0.5‸", "")]
    [InlineData("nowhere.‸", "")]
    [InlineData("__Ch‸", "")]
    public async Task Tab_offers_only_what_matches_as_plain_names(string cell, string names) =>
        Assert.Equal(names, string.Join(' ', await CompleteAsync(cell)));

    [Theory]
    [InlineData("outbreak.‸")]
    [InlineData("outbreak.‸\nvar next = 2;")]
    [InlineData("outbreak.‸\nnext = 2;")]
    [InlineData("Console.Write(outbreak.‸)")]
    public async Task After_a_dot_come_the_members_of_the_value(string cell)
    {
        var names = await CompleteAsync(cell);

        Assert.Contains("Simulate", names);
        Assert.Contains("Equilibria", names);
        Assert.DoesNotContain("outbreak", names);
        Assert.DoesNotContain("GetHashCode", names);
    }

    [Fact]
    public async Task A_variable_of_a_cell_that_failed_is_offered()
    {
        await notebook.RunAsync("var survivor = 1; throw new Exception();");

        Assert.Equal(["survivor"], await CompleteAsync("survi‸"));
    }

    [Theory]
    [InlineData("outbreak.Simulate‸", @"^Trajectory Map\.Simulate\(.*int steps.*\n    \w")]
    [InlineData("outbreak.Simu‸late([0.1], 3)", @"^Trajectory Map\.Simulate\(")]
    [InlineData("outbreak.Simulate(‸", @"^Trajectory Map\.Simulate\(")]
    [InlineData("outbreak.Simulate([0.1], ‸)", @"^Trajectory Map\.Simulate\(")]
    [InlineData("outbreak.Equilibria(x.In(0, 1)‸", @"^EquilibriumSet Model\.Equilibria\(.*\n    \w")]
    [InlineData("new Parameter(‸", @"^Parameter\.Parameter\(string name, double value")]
    [InlineData("outbreak‸", @"^Map outbreak\n    \w")]
    [InlineData(
        "/// <summary>Doubles <paramref name=\"n\"/>.</summary>\nint Twice(int n) => 2 * n;\nTwice(‸",
        @"^int Twice\(int n\)\n    Doubles n\.$"
    )]
    [InlineData("1 + ‸", "^$")]
    [InlineData("‸", "^$")]
    public async Task Shift_Tab_shows_the_signature_and_the_doc_comment(string cell, string pattern) =>
        Assert.Matches(pattern, await notebook.Kernel.HelpAsync(WithoutCursor(cell), Cursor(cell)) ?? "");

    [Fact]
    public async Task Neither_fails_wherever_the_cursor_is_in_a_half_typed_cell()
    {
        const string Cell = "#!time\nvar r = new Map { [x] = x?.Name /* é */ }.Simulate([1], steps: $\"{x.}\", y => y.";
        for (var position = 0; position <= Cell.Length; position++)
        {
            var found = await notebook.Kernel.CompleteAsync(Cell, position);
            await notebook.Kernel.HelpAsync(Cell[..position], position);

            Assert.All(found.Items, item =>
                Assert.StartsWith(Cell[found.Start..found.End], item.Text, StringComparison.OrdinalIgnoreCase)
            );
        }
    }

    private static int Cursor(string cell) => cell.IndexOf('‸', StringComparison.Ordinal);

    private static string WithoutCursor(string cell) => cell.Remove(Cursor(cell), 1);

    private async Task<string[]> CompleteAsync(string cell) =>
        [.. (await notebook.Kernel.CompleteAsync(WithoutCursor(cell), Cursor(cell))).Items.Select(item => item.Text)];
}
