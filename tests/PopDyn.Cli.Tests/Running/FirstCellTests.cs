using PopDyn.Cli.Jupyter.Registration;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Running;

/// <summary>
/// One notebook, which must give the same outputs in the runner, our kernel and the stock tool, for a reader whose
/// culture has decimal commas.
/// </summary>
public sealed class FirstCellTests : IDisposable
{
    private const string German = "de_DE.UTF-8";

    private static readonly (string Code, string Format, string Pattern)[] Expectations =
    [
        (ScratchCourse.SetUp, "error", "run `dotnet build`"),
        ("""System.IO.Directory.Move("away", "lib"); "moved" """, "text/plain", "^moved$"),
        (ScratchCourse.SetUp, "text/html", "^<script data-popdyn-library>"),
        (
            """var x = new Variable("x"); var map = new Map { [x] = 2 * x * Exp(-x) }; map""",
            "text/markdown",
            @"\$\$\n.*x"
        ),
        (ScratchCourse.SetUp, "text/html", "^<script data-popdyn-library>"),
        ("map.Simulate([1], steps: 3)[x]", "text/markdown", "0.735759"),
        ("""$"{0.5} and {double.Parse("1.5") * 2}" """, "text/plain", @"^0\.5 and 3$"),
        ("0.1 + 0.2", "text/plain", @"^0\.3$"),
        ("new double[,] { { 1, 2 }, { 3, 4.5 } }", "text/markdown", @"\| 3 \| 4\.5 \|"),
        ("Plot.Points([1, 2], [3.5, 4]).WithSize(Height: 300)", "text/html", "^<div class=\"popdyn-figure"),
        (
            "Chart.Point<int, int, string>(new[] { 1 }, new[] { 2 }).WithTraceInfo(Name: \"mine\")",
            "text/html",
            "(?s)^<div class=\"popdyn-figure.*mine"
        ),
        ("new[] { Plot.Points([1], [2]), Plot.Points([3], [4]) }", "text/html", "^<div class=\"popdyn-figure"),
        ("map.Simulate([1, 2], steps: 3)", "error", @"^(?!.*(Exception|Parameter ')).+\z"),
        ("2.0 ^ 3", "error", @"^Hint: .*Pow\(2\.0, 3\)"),
        ("""System.IO.File.WriteAllText("lib/PopDyn.dll", "rebuilt"); map.Variables.Count""", "text/plain", "^1$"),
        (
            """
            OperatingSystem.IsLinux()
                && System.IO.File.ReadAllText("/proc/self/maps")
                    .Contains(System.IO.Path.GetFullPath("lib")) ? "locked" : "free"
            """,
            "text/plain",
            "^free$"
        ),
    ];

    private readonly ScratchCourse scratch = new();

    public FirstCellTests() => Directory.Move(scratch.Folder["notebooks/lib"], scratch.Folder["notebooks/away"]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Works_in_the_runner()
    {
        using var session = await Session.StartAsync(
            scratch.Course.Notebooks,
            new() { Environment = new Dictionary<string, string?> { ["LC_ALL"] = German } }
        );

        foreach (var expectation in Expectations)
        {
            AssertShows(expectation, (await session.RunAsync(expectation.Code)).Outputs);
        }
    }

    [TheoryWith(Needs.Slow | Needs.Jupyter)]
    [InlineData(Kernels.Own)]
    [InlineData(Kernels.Stock)]
    public async Task Works_under_Jupyter(string kernel)
    {
        Kernels.Register(kernel, scratch.Folder["jupyter"]);
        var path = scratch.Write("first", Expectations.Select(expectation => Cell.Code(expectation.Code)));

        await Programs.PythonAsync(
            """
            import nbclient, nbformat, os, sys
            path, os.environ['JUPYTER_PATH'], os.environ['LC_ALL'] = sys.argv[1:]
            notebook = nbformat.read(path, 4)
            nbclient.execute(notebook, cwd=os.path.dirname(path), allow_errors=True, timeout=180, startup_timeout=180)
            nbformat.write(notebook, path)
            """,
            path,
            scratch.Folder["jupyter"],
            German
        );

        Assert.All(Expectations.Zip(NotebookFile.Read(path).Cells), pair =>
            AssertShows(pair.First, pair.Second.Outputs)
        );
    }

    [FactWith(Needs.Slow)]
    public async Task Says_so_when_lib_is_newer_than_the_kernel()
    {
        // Any library with more public methods than ours can stand for a later release of it.
        Directory.Move(scratch.Folder["notebooks/away"], scratch.Folder["notebooks/lib"]);
        File.Copy(
            scratch.Folder["notebooks/lib/MathNet.Numerics.dll"],
            scratch.Folder["notebooks/lib/PopDyn.dll"],
            overwrite: true
        );
        using var session = await Session.StartAsync(scratch.Course.Notebooks);

        Assert.Contains(
            "newer than the kernel",
            (await session.RunAsync(ScratchCourse.SetUp)).Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_stock_kernelspec_starts_the_pinned_tool_on_loopback_with_no_telemetry()
    {
        var spec = File.ReadAllText(KernelSpec.WriteStock(scratch.Folder["jupyter"], StockTool.UsualPath).Location);

        Assert.Contains(
            $"\"{StockTool.Version}\"",
            File.ReadAllText(Path.Combine(Machine.Checkout, ".config", "dotnet-tools.json")),
            StringComparison.Ordinal
        );
        Assert.Contains("--http-local-only", spec, StringComparison.Ordinal);
        Assert.Matches("\"--http-port-range\",\\s*\"0-0\"", spec);
        Assert.Contains("\"DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT\": \"1\"", spec, StringComparison.Ordinal);
    }

    private static void AssertShows(
        (string Code, string Format, string Pattern) expected,
        IReadOnlyList<Output> outputs
    )
    {
        var texts = outputs
            .Select(output => output.Type == expected.Format ? output.Text : output[expected.Format])
            .OfType<string>();
        Assert.True(
            texts.Count(text => System.Text.RegularExpressions.Regex.IsMatch(text, expected.Pattern)) == 1,
            $"{expected.Code} should show {expected.Format} like {expected.Pattern}, but "
                + $"gave:\n{string.Join('\n', outputs.Select(output => output.Text))}"
        );
    }
}
