using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using PopDyn.Notebook.Cells;
using PopDyn.Notebook.Hints;
using PopDyn.Notebook.Hints.History;

namespace PopDyn.Notebook.Hosting;

/// <summary>A notebook whose cells run in .NET Interactive's C# kernel.</summary>
internal sealed class RunningNotebook(CSharpKernel kernel) : IRunningNotebook
{
    public CellAdvisor Advisor { get; } = new(name => kernel.TryGetValue(name, out object? value) ? value : null);

    public CellHistory History => Advisor.History;

    public string RunningCode => (KernelInvocationContext.Current?.Command as SubmitCode)?.Code ?? "";

    public bool TryGetVariable(string name, out object? value) => kernel.TryGetValue(name, out value);

    public bool TryDisplay(object? value) => KernelInvocationContext.Current?.Display(value) is not null;
}
