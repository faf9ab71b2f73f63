using System.Runtime.Versioning;
using PopDyn.Cli.Course;
using PopDyn.Cli.Jupyter.Registration;

namespace PopDyn.Cli.Tests.Setup;

[SupportedOSPlatform("linux")]
public sealed class LabTests : IDisposable
{
    private readonly ScratchHome home = new();
    private readonly ScratchCourse scratch = new(withLibrary: false);

    public LabTests() => scratch.Write("00-start");

    private string Root => scratch.Folder.Path;

    public void Dispose()
    {
        home.Dispose();
        scratch.Dispose();
    }

    [FactWith(Needs.Linux)]
    public async Task Sets_up_what_is_missing_once_and_leaves_the_stock_kernel_alone()
    {
        var stock = home.Folder.Write(".local/share/jupyter/kernels/.net-csharp/kernel.json", "stock");

        var first = await home.PopdynAsync("lab", Root, "--setup-only");
        var written = File.GetLastWriteTimeUtc(home.Spec);
        var second = await home.PopdynAsync("lab", Root, "--setup-only");

        Assert.Equal((0, 0, ""), (first.ExitCode, second.ExitCode, second.Error));
        Assert.Equal(written, File.GetLastWriteTimeUtc(home.Spec));
        Assert.Equal("stock", File.ReadAllText(stock));
        Assert.Empty(CourseLibrary.MissingFrom(scratch.Course.Notebooks));
        Assert.DoesNotContain(Path.GetFileName(Root), File.ReadAllText(home.Spec), StringComparison.Ordinal);
    }

    [TheoryWith(Needs.Linux)]
    [InlineData("\"argv\"", "argv", "is damaged")]
    [InlineData("--http-local-only", "--verbose", "listen on the network")]
    [InlineData("TELEMETRY_OPTOUT\": \"1", "TELEMETRY_OPTOUT\": \"0", "send telemetry")]
    [InlineData("/dotnet\"", "/gone\"", "no longer there")]
    public async Task Mends_a_faulty_kernelspec_of_the_stock_tool(string right, string wrong, string fault)
    {
        var data = home.Folder[".local/share/jupyter"];
        var sound = File.ReadAllText(KernelSpec.WriteStock(data, home.StockProgram).Location);
        File.WriteAllText(home.Spec, sound.Replace(right, wrong, StringComparison.Ordinal));
        Assert.Contains(fault, KernelSpec.Find([data])!.Fault, StringComparison.Ordinal);

        await home.PopdynAsync("lab", Root, "--setup-only", "--stock-kernel");

        Assert.Equal(sound, File.ReadAllText(home.Spec));
    }

    [FactWith(Needs.Linux)]
    public async Task Upgrades_the_registration_of_the_stock_tool_and_keeps_what_its_owner_added()
    {
        var data = home.Folder[".local/share/jupyter"];
        var old = File.ReadAllText(KernelSpec.WriteStock(data, home.StockProgram).Location);
        File.WriteAllText(
            home.Spec,
            old.Replace("\"env\": {", "\"env\": { \"MINE\": \"kept\",", StringComparison.Ordinal)
        );

        await home.PopdynAsync("lab", Root, "--setup-only");

        var spec = KernelSpec.Find([data])!;
        Assert.Equal((false, null, "kept"), (spec.IsStock, spec.Fault, spec.Variables["MINE"]));
        Assert.StartsWith(KernelSpec.FolderIn(data), spec.Program, StringComparison.Ordinal);
        Assert.Contains("\"interrupt_mode\": \"message\"", File.ReadAllText(home.Spec), StringComparison.Ordinal);
    }

    [FactWith(Needs.Linux)]
    public async Task Mends_a_copy_that_lost_a_file_and_removes_older_copies_unless_a_kernel_runs_from_them()
    {
        await home.PopdynAsync("lab", Root, "--setup-only");
        var folder = Path.GetDirectoryName(home.Spec)!;
        var lost = Path.Combine(Directory.GetDirectories(folder).Single(), "NetMQ.dll");
        File.Delete(lost);
        var unused = home.Folder.Write(Path.Combine(folder, "build-unused", "in-use"), "");
        var running = home.Folder.Write(Path.Combine(folder, "build-running", "in-use"), "");
        using var held = File.OpenRead(running);

        await home.PopdynAsync("lab", Root, "--setup-only");

        Assert.Equal((true, false, true), (File.Exists(lost), File.Exists(unused), File.Exists(running)));
    }

    [FactWith(Needs.Linux)]
    public async Task Opens_JupyterLab_or_else_Notebook_or_else_VS_Code_or_says_how_to_get_one()
    {
        var nothing = await home.PopdynAsync("lab", Root);
        Assert.Equal(1, nothing.ExitCode);
        Assert.Contains("pipx install jupyterlab", nothing.Error, StringComparison.Ordinal);

        var jupyter = $"--ip=127.0.0.1|--notebook-dir={Root}";
        foreach (
            var (program, arguments) in new[] { ("code", "."), ("jupyter-notebook", jupyter), ("jupyter-lab", jupyter) }
        )
        {
            home.StandIn(program);
            Assert.EndsWith(
                $"\n{program}|{Root}|{arguments}|notebooks/00-start.ipynb|",
                (await home.PopdynAsync("lab", Root)).Output,
                StringComparison.Ordinal
            );
        }

        Assert.Contains("\ncode|", (await home.PopdynAsync("lab", Root, "--vscode")).Output, StringComparison.Ordinal);
        Assert.Contains(
            "|--no-browser|--port=9999|",
            (await home.PopdynAsync("lab", Root, "--no-browser", "--port", "9999")).Output,
            StringComparison.Ordinal
        );
    }

    [FactWith(Needs.Linux)]
    public async Task Leaves_an_interrupt_to_Jupyter()
    {
        home.StandIn("jupyter-lab", "kill -INT $PPID; /bin/sleep 3");

        Assert.Equal(0, (await home.PopdynAsync("lab", Root)).ExitCode);
    }

    [FactWith(Needs.Slow | Needs.Linux)]
    public async Task Says_so_when_the_stock_tool_cannot_be_downloaded_and_registers_nothing()
    {
        Directory.Delete(StockTool.FolderOf(home.StockProgram), recursive: true);
        var onlySource = $"""<clear /><add key="empty" value="{home.Folder["bin"]}" />""";
        home.Folder.Write(
            ".nuget/NuGet/NuGet.Config",
            $"<configuration><packageSources>{onlySource}</packageSources></configuration>"
        );

        var finished = await home.PopdynAsync("lab", Root, "--setup-only", "--stock-kernel");

        Assert.Equal(1, finished.ExitCode);
        Assert.Contains("could not be downloaded", finished.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(home.Spec));
    }

    [Theory]
    [InlineData("lab", "no-such-folder")]
    [InlineData("lab", "--vs-code")]
    [InlineData("lab", "--vscode", "--setup-only")]
    [InlineData("lab", "--port", "70000")]
    [InlineData("doctor", "")]
    public async Task Refuses_wrong_usage(params string[] arguments) =>
        Assert.Equal(2, (await Programs.PopdynAsync(arguments)).ExitCode);
}
