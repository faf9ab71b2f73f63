using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using PopDyn.Notebook.Cells;
using PopDyn.Notebook.Figures;

namespace PopDyn.Notebook.Hosting;

/// <summary>
/// What the first cell does once notebooks/setup.csx has loaded this assembly. That file finds <see cref="Run"/> by
/// name.
/// </summary>
internal static class Startup
{
    private static readonly ConditionalWeakTable<CSharpKernel, object> Prepared = [];

    public static void Run(string libraryFolder)
    {
        var kernel = (CSharpKernel)KernelInvocationContext.Current.HandlingKernel.FindKernelByName("csharp");
        if (!Prepared.TryGetValue(kernel, out _))
        {
            WarmUp.Start();
            Prepare(kernel, libraryFolder);
        }

        if (LibraryAge.IsNewerThanKernel(libraryFolder))
        {
            Console.Error.WriteLine(LibraryAge.KernelIsOlder);
        }

        // Running the cell again clears its output, so this is sent each time, and the notebook still holds one copy.
        KernelInvocationContext.Current.DisplayAs(FigureHtml.Library(), "text/html");
    }

    /// <summary>Gives a kernel the library's names and formatters.</summary>
    public static void Prepare(CSharpKernel kernel, string libraryFolder)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        var notebook = new RunningNotebook(kernel);
        NotebookHost.Attach(notebook, libraryFolder);
        kernel.Reference(NotebookHost.References);

        // A submission made from inside this one would be lost when this one ends, so the usings wait for the next
        // cell.
        kernel.DeferCommand(new SubmitCode(Imports.Usings));
        kernel.AddMiddleware(
            async (command, context, next) =>
            {
                CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
                await CellReview.RunAsync(kernel, notebook.Advisor, command, context, next);
            }
        );
        Formatters.RegisterAll();
        Prepared.Add(kernel, kernel);
    }
}
