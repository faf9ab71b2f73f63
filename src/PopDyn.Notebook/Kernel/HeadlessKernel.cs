using Microsoft.CodeAnalysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using PopDyn.Notebook.Formatting;

namespace PopDyn.Notebook.Hosting;

/// <summary>Receives what a cell does while it runs.</summary>
internal interface ICellListener
{
    void Wrote(string text, bool isError);

    /// <summary>A value was shown, in one or more formats. A second call with the same id replaces the first.</summary>
    void Displayed(IReadOnlyDictionary<string, string> formats, bool isResult, string? id);

    void Warned(string warning);
}

/// <summary>Why a cell failed.</summary>
internal sealed record CellError(string Message, bool IsCompilation);

/// <summary>The C# kernel of .NET Interactive inside this process, with no Jupyter.</summary>
internal sealed class HeadlessKernel : IDisposable
{
    private readonly CompositeKernel kernel = new CompositeKernel
    {
        new CSharpKernel().UseWho(),
    }.UseImportMagicCommand();

    public HeadlessKernel() => kernel.DefaultKernelName = "csharp";

    /// <summary>Starts the compiler, which takes seconds that should not count against the first cell.</summary>
    public Task WarmUpAsync() => kernel.SendAsync(new SubmitCode($"using static {typeof(Kernel).FullName};"));

    /// <summary>Does the work of a notebook's first cell, for a run whose figures nobody will see.</summary>
    public void LoadLibrary() =>
        Startup.Prepare((CSharpKernel)kernel.FindKernelByName("csharp"), Path.GetFullPath("lib"));

    /// <summary>Runs a cell, and returns null if it succeeded.</summary>
    public async Task<CellError?> RunAsync(string code, ICellListener listener)
    {
        using var subscription = kernel.KernelEvents.Subscribe(happened => Pass(happened, listener));
        var result = await kernel.SendAsync(new SubmitCode(code));
        return result.Events.OfType<CommandFailed>().LastOrDefault() switch
        {
            null => null,
            { Exception: CodeSubmissionCompilationErrorException } failed => new(failed.Message, IsCompilation: true),
            { Exception: { } thrown } => new(ErrorText.Describe(thrown), IsCompilation: false),
            var failed => new(failed.Message, IsCompilation: false),
        };
    }

    public void Dispose() => kernel.Dispose();

    private static void Pass(KernelEvent happened, ICellListener listener)
    {
        switch (happened)
        {
            case StandardOutputValueProduced or StandardErrorValueProduced:
                listener.Wrote(
                    string.Concat(((DisplayEvent)happened).FormattedValues.Select(value => value.Value)),
                    happened is StandardErrorValueProduced
                );
                break;
            case ErrorProduced error:
                listener.Wrote(error.Message + "\n", isError: true);
                break;
            case ReturnValueProduced { Value: DisplayedValue }:
                break;
            case DisplayEvent shown:
                listener.Displayed(
                    shown.FormattedValues.ToDictionary(value => value.MimeType, value => value.Value),
                    shown is ReturnValueProduced,
                    shown.ValueId
                );
                break;
            case DiagnosticsProduced produced:
                foreach (
                    var warning in produced.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Warning)
                )
                {
                    var start = warning.LinePositionSpan.Start;
                    listener.Warned(
                        $"({start.Line + 1},{start.Character + 1}): warning {warning.Code}: {warning.Message}"
                    );
                }

                break;
        }
    }
}
