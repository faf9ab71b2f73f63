using System.Runtime.Versioning;
using PopDyn.Cli.Setup;

namespace PopDyn.Cli.Tests.Setup;

[SupportedOSPlatform("linux")]
public sealed class DoctorTests
{
    [FactWith(Needs.Linux)]
    public async Task Names_each_broken_link_with_its_mend_and_changes_nothing()
    {
        using var home = new ScratchHome();
        using var scratch = new ScratchCourse(withLibrary: false);

        var finished = await home.PopdynAsync("doctor", scratch.Folder.Path);

        Assert.Equal(1, finished.ExitCode);
        Assert.Matches("PROBLEM +Library .*\n +To mend: .* lab \".*\" --setup-only\n", finished.Output);
        Assert.Matches("PROBLEM +Kernel .*not registered.*\n +To mend: .*\nnot run +First cell", finished.Output);
        Assert.Matches("PROBLEM +Editor .*\n +To mend: +Install", finished.Output);
        Assert.False(File.Exists(home.Spec) || Directory.Exists(scratch.Folder["notebooks/lib"]));
    }

    [FactWith(Needs.Linux)]
    public async Task Finds_a_kernel_that_dies_and_a_VS_Code_that_lacks_the_extension()
    {
        using var home = new ScratchHome();
        using var scratch = new ScratchCourse();
        home.StandIn("code", "echo ms-toolsai.jupyter-keymap");
        await home.PopdynAsync("lab", scratch.Folder.Path, "--setup-only");
        File.WriteAllText(
            Directory
                .GetFiles(Path.GetDirectoryName(home.Spec)!, "PopDyn.Cli.dll", SearchOption.AllDirectories)
                .Single(),
            "damaged"
        );

        var finished = await home.PopdynAsync("doctor", scratch.Folder.Path);

        Assert.Matches(
            "PROBLEM +First cell .*stopped with exit code.*\n +To mend: +Delete .*/build-\\w+, then",
            finished.Output
        );
        Assert.Matches("PROBLEM +VS Code .*\n.*--install-extension ms-toolsai.jupyter\n.*answer No", finished.Output);
        Assert.Matches("note +Completion .*\n.*\n +\"jupyter.completionTriggerCharacters\"", finished.Output);
    }

    [FactWith(Needs.Slow | Needs.Linux)]
    public async Task Finds_nothing_wrong_with_the_courses_kernel_and_a_VS_Code_that_is_set_up()
    {
        using var home = new ScratchHome();
        using var scratch = new ScratchCourse();
        home.StandIn("code", "echo ms-toolsai.jupyter");
        home.Folder.Write(".config/Code/User/settings.json", $"{{\n  // Mine.\n  {Editors.CompletionSetting},\n}}");
        await home.PopdynAsync("lab", scratch.Folder.Path, "--setup-only");

        var finished = await home.PopdynAsync("doctor", scratch.Folder.Path);

        Assert.DoesNotMatch("(?m)^(note|PROBLEM|not run)", finished.Output);
        Assert.Matches("(?s)ok +First cell .*ok +Completion .*Everything works", finished.Output);
    }

    [FactWith(Needs.Slow | Needs.Jupyter | Needs.Linux)]
    public async Task Finds_a_damaged_library_in_the_stock_tool_and_its_mend_works()
    {
        using var home = new ScratchHome(withStockTool: true);
        using var scratch = new ScratchCourse();
        home.Install("jupyter-notebook");
        await home.PopdynAsync("lab", scratch.Folder.Path, "--setup-only", "--stock-kernel");
        scratch.Folder.Write("notebooks/lib/PopDyn.Notebook.dll", "damaged");

        var damaged = await home.PopdynAsync("doctor", scratch.Folder.Path);
        Directory.Delete(scratch.Folder["notebooks/lib"], recursive: true);
        await home.PopdynAsync("lab", scratch.Folder.Path, "--setup-only", "--stock-kernel");
        var mended = await home.PopdynAsync("doctor", scratch.Folder.Path);

        Assert.Matches(
            "PROBLEM +First cell .*could not be loaded.*\n +To mend: +Delete .*/notebooks/lib, then",
            damaged.Output
        );
        Assert.Matches("ok +First cell .*\nok +Jupyter .*lists the kernel\n\nEverything works", mended.Output);
        Assert.Equal((1, 0), (damaged.ExitCode, mended.ExitCode));
    }
}
