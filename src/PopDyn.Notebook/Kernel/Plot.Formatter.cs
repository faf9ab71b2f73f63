using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using PopDyn.Notebook.Cells;
using PopDyn.Notebook.Hosting;
using FormatterKernelExtension = Plotly.NET.Interactive.FormatterKernelExtension;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// From here on, shows every chart with Plotly.NET.Interactive's formatter, as notebooks outside this course do. It
    /// fetches plotly.js from the network, and does not follow a dark theme. <see cref="UseOfflineRenderer"/> is the
    /// way back.
    /// </summary>
    public static void UsePlotlyFormatter()
    {
        RequireNotebook();
        try
        {
            LoadPlotlyExtension();
        }
        catch (FileNotFoundException missing)
        {
            throw new InvalidOperationException(
                "Plotly.NET.Interactive.dll is not in this notebook's lib folder. "
                    + "Run `popdyn lab`, or copy the lib folder afresh. Then restart the kernel.",
                missing
            );
        }
    }

    /// <summary>
    /// From here on, shows every chart in the usual way again: with no network, and in the page's light or dark theme.
    /// </summary>
    public static void UseOfflineRenderer()
    {
        RequireNotebook();
        Formatters.RegisterCharts();
    }

    private static void RequireNotebook()
    {
        if (!NotebookHost.IsRunning)
        {
            throw new InvalidOperationException(
                "Only a notebook has formatters. In a program, use figure.Save(\"name.html\") or Plotly.NET's SaveHtml."
            );
        }
    }

    // A method of its own, so that a missing assembly is met at this call. Loaded from a file and not from a package,
    // the extension does not start by itself.
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static void LoadPlotlyExtension() =>
        ((IKernelExtension)new FormatterKernelExtension()).OnLoadAsync(Kernel.Root).GetAwaiter().GetResult();
}
