using PopDyn.Notebook.Hosting;
using PopDyn.Notebook.Tests.Hosting;

namespace PopDyn.Notebook.Tests.Stopping;

public sealed class StopTests(OpenNotebook notebook) : IClassFixture<OpenNotebook>
{
    [Theory]
    [InlineData("while (true) { }")]
    [InlineData("for (;;) ;")]
    [InlineData("do kept += 0; while (true);")]
    [InlineData("{ again: goto again; }")]
    [InlineData("while (true) try { while (true) { } } catch (Exception) { }")]
    [InlineData("foreach (var i in Enumerable.InfiniteSequence(0L, 1L)) if (i < 0) break;")]
    [InlineData("Enumerable.InfiniteSequence(0L, 1L).First(i => i < 0)")]
    [InlineData("Enumerable.InfiniteSequence(0L, 1L).Any(delegate (long i) { return i < 0; })")]
    [InlineData("(from i in Enumerable.InfiniteSequence(0L, 1L) where i < 0 select i).First()")]
    [InlineData("long Fibonacci(int n) => n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2); Fibonacci(90)")]
    [InlineData("IEnumerable<int> Ones() { while (true) yield return 1; } Ones().Contains(2)")]
    [InlineData("Parallel.For(0, 4, _ => { while (true) { } });")]
    [InlineData("await Task.Run(async () => { while (true) await Task.Yield(); });")]
    [InlineData(
        "var spinner = new System.Threading.Thread(() => { while (true) { } }); spinner.Start(); spinner.Join();"
    )]
    [InlineData("\n#!time\nwhile (true) { }")]
    [InlineData("var unused = 1; unused = unused; while (true) { }")]
    public async Task Stop_ends_it_and_the_variables_are_kept(string endless)
    {
        var run = await notebook.RunAsync($"var kept = {endless.Length}; Console.Write(\"go\"); {endless}");

        Assert.Equal(CellErrorKind.Stopped, run.Error?.Kind);
        Assert.Equal(
            $"{endless.Length}",
            await notebook.ShowsAsync("for (var i = 0; i < 1; i++) Console.Write(kept);")
        );
    }

    [Fact]
    public async Task Code_that_cannot_be_stopped_is_named_with_the_way_out()
    {
        var run = await notebook.RunAsync("Console.Write(\"go\"); System.Threading.Thread.Sleep(5000);");

        Assert.Contains("restart the kernel", run.Text, StringComparison.Ordinal);
        Assert.Equal(CellErrorKind.Stopped, run.Error?.Kind);
    }

    [Theory]
    [InlineData("int Deeper(int n) => Deeper(n + 1) + 1; Deeper(0)")]
    [InlineData("void Ping() { Pong(); } void Pong() { Ping(); } Ping();")]
    [InlineData("Func<int, int> again = null; again = n => again(n) + 1; again(0)")]
    [InlineData("class Pond { public int Size { get => Size; } } new Pond().Size")]
    [InlineData("class Lake { public int this[int i] => this[i + 1]; } new Lake()[0]")]
    [InlineData("class Doll { public Doll() { new Doll(); } } new Doll()")]
    [InlineData("record Word { public override string ToString() => $\"{this}\"; } new Word().ToString()")]
    public async Task Endless_recursion_is_an_error_of_its_cell(string code)
    {
        var run = await notebook.RunAsync(code);

        Assert.Contains("calls itself without end", run.Error?.Message, StringComparison.Ordinal);
    }

    /// <summary>Each cell then loops, so that one whose checkpoints failed to compile would never end.</summary>
    [Theory]
    [InlineData("var seen = new List<int>(); Action<int> add = i => seen.Add(i); add(7); var it = seen[0];")]
    [InlineData("Func<int, Func<int, int>> plus = a => b => a + b; var it = plus(3)(4);")]
    [InlineData(
        "async Task Wait() => await Task.Delay(1); async Task<int> Get() => 7; await Wait(); var it = await Get();"
    )]
    [InlineData("int Never() => throw new Exception(); Func<int> never = () => throw new Exception(); var it = 7;")]
    [InlineData("System.Linq.Expressions.Expression<Func<int>> tree = () => 7; var it = tree.Body;")]
    [InlineData("var it = new[] { 3, 4 }.AsQueryable().Sum(i => i);")]
    [InlineData("int[] cell = [0]; ref int First() => ref cell[0]; First() = 7; var it = cell[0];")]
    [InlineData(
        "struct Box { int n; public Box(int m) => n = m; public int N { get => n; set => n = value; "
            + "} } var it = new Box(7).N;"
    )]
    [InlineData("var it = 0; for (var i = 0; i < 7; i++) if (i < 0) it--; else for (var j = 0; j < 1; j++) it++;")]
    [InlineData("var it = 0; switch (it) { case 0: goto case 1; case 1: it = 7; break; }")]
    [InlineData("var it = $\"{new[] { 3, 4 }.Sum(i => i):0}\";")]
    [InlineData("var it = (from a in new[] { 3 } from b in new[] { 4 } let c = a + b orderby c select c).Single();")]
    [InlineData("Func<int, int> same = static i => // a comment\n i; var it = same(7);")]
    [InlineData(
        "static class Seven { public static int Value => 7; } void Nothing() {} Nothing(); var it = Seven.Value;"
    )]
    [InlineData("int Depth(int n) => n == 0 ? 7 : Depth(n - 1); var it = Depth(3000);")]
    [InlineData("dynamic list = new[] { 7 }; Func<dynamic> first = () => list[0]; var it = first();")]
    public async Task Checkpoints_do_not_change_what_a_cell_means(string code)
    {
        var run = await notebook.RunAsync($"{code} Console.Write(it); Console.Write(\"go\"); while (true) {{ }}");

        Assert.Equal(("7go", CellErrorKind.Stopped), (run.Text, run.Error?.Kind));
    }

    [Theory]
    [InlineData("for (;;) { var y = nowhere; }", "(1,20): error CS0103")]
    [InlineData("Func<int, int> f = i => i; f(nowhere)", "(1,30): error CS0103")]
    [InlineData("#!time\n#!csharp\nwhile (true) nowhere++;", "(3,14): error CS0103")]
    public async Task An_error_keeps_its_line_and_column(string code, string start)
    {
        var run = await notebook.RunAsync(code);

        Assert.StartsWith(start, run.Error?.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_warning_keeps_its_line_and_column_and_is_given_once()
    {
        var run = await notebook.RunAsync("\nfor (var i = 0; i < 1; i++) i = i;");

        Assert.StartsWith("(2,29): warning CS1717", Assert.Single(run.Warnings), StringComparison.Ordinal);
    }
}
