using System.Runtime.Loader;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.PackageManagement;

namespace PopDyn.Notebook.Hosting.Magics;

/// <summary><c>#r "nuget: …"</c>. A package that comes with the kernel is taken from there, with no network.</summary>
internal sealed class Packages(CSharpKernel kernel, bool mayFetch)
{
    private const string Restore = "#!nuget-restore";

    // A process holds one version of each, and the library has loaded these or soon will.
    private static readonly string[] Shipped =
    [
        "CsvHelper",
        "DynamicObj",
        "ExcelDataReader",
        "FSharp.Core",
        "MathNet.Numerics",
        "Newtonsoft.Json",
        "Plotly.NET",
        "Plotly.NET.CSharp",
        "Plotly.NET.Interactive",
        "PopDyn",
    ];

    private readonly HashSet<string> searchedForExtensions = [];
    private readonly Queue<DirectoryInfo> extensions = [];
    private bool isRestoreDue;

    public void Enable()
    {
        kernel.UseNugetDirective(
            (_, resolved) =>
            {
                Reference(resolved);
                return Task.CompletedTask;
            }
        );
        kernel.AddMiddleware(InterceptAsync);
    }

    private static string PathOf(string shipped) => Path.Combine(AppContext.BaseDirectory, shipped + ".dll");

    private static string? AsShipped(string package) =>
        Shipped.FirstOrDefault(name =>
            name.Equals(package, StringComparison.OrdinalIgnoreCase) && File.Exists(PathOf(name))
        );

    private async Task InterceptAsync(
        KernelCommand command,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        switch (command)
        {
            case AddPackage package when AsShipped(package.PackageName) is { } name:
                UseShipped(name);
                context.DisplayAs($"{name} comes with the course, so that copy is used.", "text/plain");
                break;
            case AddPackage package when !mayFetch:
                // The code below it may not need the package, and then still earns its marks.
                RunningCell.Current?.Note($"{package.PackageName} is left out: nothing is fetched during grading.");
                break;
            case AddPackage:
                isRestoreDue = true;
                await next(command, context);
                break;

            // The type of a directive's command is not public.
            case not SubmitCode when command.ToString()!.EndsWith(Restore, StringComparison.Ordinal):
                if (isRestoreDue)
                {
                    isRestoreDue = false;
                    await next(command, context);
                    await LoadExtensionsAsync(context);
                }

                break;
            default:
                await next(command, context);
                break;
        }
    }

    private void UseShipped(string name)
    {
        var isPlotly = name.StartsWith("Plotly.NET", StringComparison.Ordinal);
        string[] names = isPlotly ? [name, "Plotly.NET", "DynamicObj", "FSharp.Core"] : [name];
        kernel.Reference(names.Distinct().Select(PathOf));
        if (name == "Plotly.NET.Interactive")
        {
            Figures.Plot.LoadPlotlyExtension();
        }
    }

    private void Reference(IEnumerable<ResolvedPackageReference> resolved)
    {
        foreach (var package in resolved)
        {
            var shipped = AsShipped(package.PackageName);
            kernel.Reference(shipped is null ? package.AssemblyPaths : [PathOf(shipped)]);
            var folder = new DirectoryInfo(Path.Combine(package.PackageRoot, "interactive-extensions", "dotnet"));
            if (shipped is null && folder.Exists && searchedForExtensions.Add(folder.FullName))
            {
                extensions.Enqueue(folder);
            }
        }
    }

    /// <summary>A package may bring formatters and magic commands, as a library or as a script.</summary>
    private async Task LoadExtensionsAsync(KernelInvocationContext context)
    {
        while (extensions.TryDequeue(out var folder))
        {
            var types = folder
                .GetFiles("*.dll")
                .SelectMany(file => AssemblyLoadContext.Default.LoadFromAssemblyPath(file.FullName).ExportedTypes)
                .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IKernelExtension)));
            foreach (var type in types)
            {
                await ((IKernelExtension)Activator.CreateInstance(type)!).OnLoadAsync(kernel.RootKernel);
            }

            foreach (var script in folder.GetFiles("extension.dib"))
            {
                await kernel.RootKernel.LoadAndRunInteractiveDocument(script, context.Command);
            }
        }
    }
}
