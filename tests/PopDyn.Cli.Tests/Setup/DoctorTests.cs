using System.Runtime.Versioning;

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

        var finished = await home.PopdynAsync("doctor", scratch.Folder.Path);

        Assert.Matches(
            "PROBLEM +First cell .*stopped with exit code.*\n +To mend: +Delete .*1.0.712001, then",
            finished.Output
        );
        Assert.Matches("PROBLEM +VS Code .*\n.*--install-extension ms-toolsai.jupyter\n", finished.Output);
    }

    [FactWith(Needs.Slow | Needs.Jupyter | Needs.Linux)]
    public async Task Finds_a_damaged_library_in_the_real_kernel_and_its_mend_works()
    {
        using var home = new ScratchHome(realKernel: true);
        using var scratch = new ScratchCourse();
        home.Install("jupyter-notebook");
        await home.PopdynAsync("lab", scratch.Folder.Path, "--setup-only");
        scratch.Folder.Write("notebooks/lib/PopDyn.Notebook.dll", "damaged");

        var damaged = await home.PopdynAsync("doctor", scratch.Folder.Path);
        Directory.Delete(scratch.Folder["notebooks/lib"], recursive: true);
        await home.PopdynAsync("lab", scratch.Folder.Path, "--setup-only");
        var mended = await home.PopdynAsync("doctor", scratch.Folder.Path);

        Assert.Matches(
            "PROBLEM +First cell .*could not be loaded.*\n +To mend: +Delete .*/notebooks/lib, then",
            damaged.Output
        );
        Assert.Matches("ok +First cell .*\nok +Jupyter .*lists the kernel\n\nEverything works", mended.Output);
        Assert.Equal((1, 0), (damaged.ExitCode, mended.ExitCode));
    }
}
