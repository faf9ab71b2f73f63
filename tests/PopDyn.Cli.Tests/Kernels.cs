using PopDyn.Cli.Jupyter.Registration;

namespace PopDyn.Cli.Tests;

/// <summary>The two programs that can stand behind the kernel's name.</summary>
internal static class Kernels
{
    public const string Own = "own";
    public const string Stock = "stock";

    public static void Register(string kernel, string jupyterDataFolder)
    {
        if (kernel == Own)
        {
            KernelSpec.WriteOwn(jupyterDataFolder, typeof(Commands).Assembly.Location);
            return;
        }

        Assert.True(File.Exists(StockTool.UsualPath), "Run `dotnet tool restore` first.");
        KernelSpec.WriteStock(jupyterDataFolder, StockTool.UsualPath);
    }
}
