using System.Runtime.InteropServices;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Tests.Platform;

public sealed class ComputerTests
{
    [Theory]
    [InlineData("LINUX", "", "", "home/.local/share/jupyter")]
    [InlineData("LINUX", "XDG_DATA_HOME", "xdg", "xdg/jupyter")]
    [InlineData("LINUX", "XDG_DATA_HOME", "", "home/.local/share/jupyter")]
    [InlineData("OSX", "XDG_DATA_HOME", "xdg", "home/Library/Jupyter")]
    [InlineData("WINDOWS", "APPDATA", "roaming", "roaming/jupyter")]
    [InlineData("WINDOWS", "", "", "home/.jupyter/data")]
    [InlineData("WINDOWS", "JUPYTER_DATA_DIR", "mine", "mine")]
    [InlineData("OSX", "JUPYTER_DATA_DIR", "mine", "mine")]
    public void The_data_folder_is_the_one_that_Jupyter_uses(
        string platform,
        string variable,
        string value,
        string expected
    ) =>
        Assert.Equal(
            expected,
            new Computer(OSPlatform.Create(platform), "home", name =>
                name == variable ? value : null
            ).JupyterData.Replace('\\', '/')
        );

    [Fact]
    public void On_Windows_the_batch_file_is_taken_and_not_the_shell_script_beside_it()
    {
        using var folder = new TempFolder();
        folder.Write("bin/code", "");
        var batch = folder.Write("bin/code.cmd", "");
        var windows = new Computer(OSPlatform.Windows, folder.Path, name =>
            name == "PATH" ? $"{folder["other"]};\"{folder["bin"]}\";" : null
        );

        Assert.Equal(Path.GetFullPath(batch), windows.FindProgram("code"));
        Assert.Null(windows.FindProgram("jupyter-lab"));
    }
}
