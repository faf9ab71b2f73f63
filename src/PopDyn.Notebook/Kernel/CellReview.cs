using System.Reactive.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using PopDyn.Notebook.Formatting;
using PopDyn.Notebook.Hints;
using KernelDiagnostic = Microsoft.DotNet.Interactive.Diagnostic;

namespace PopDyn.Notebook.Hosting;

/// <summary>Shows the hints for one run of a cell, and puts its failure in words for a beginner.</summary>
internal sealed class CellReview
{
    /// <summary>The code of our warnings, beside the compiler's CS0162 and the like.</summary>
    public const string WarningCode = "PopDyn";

    /// <summary>The stock tool loads this assembly from memory.</summary>
    private static readonly bool IsInStockTool = typeof(CellReview).Assembly.Location == "";

    /// <summary>
    /// Under Jupyter it prints all errors before we hear of them, so there each cell is compiled ahead.
    /// </summary>
    private static readonly bool PrintsDiagnosticsFirst =
        IsInStockTool && Environment.GetCommandLineArgs().Contains("jupyter");

    private readonly CSharpKernel kernel;
    private readonly CellAdvisor advisor;
    private readonly SubmitCode cell;
    private readonly KernelInvocationContext context;
    private readonly ScriptState before;
    private bool isWatching;

    private CellReview(CSharpKernel kernel, CellAdvisor advisor, SubmitCode cell, KernelInvocationContext context)
    {
        this.kernel = kernel;
        this.advisor = advisor;
        this.cell = cell;
        this.context = context;
        before = kernel.ScriptState;
    }

    /// <summary>
    /// The kernel prints every error of a cascade, and an exception's stack trace twice. But it publishes a cell's
    /// diagnostics just before it reports a failure or shows a result, and only the first report of a failure counts,
    /// so that is the moment to make ours.
    /// </summary>
    public static async Task RunAsync(
        CSharpKernel kernel,
        CellAdvisor advisor,
        KernelCommand command,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        if (command is not SubmitCode cell || kernel.ScriptState is null)
        {
            await next(command, context);
            return;
        }

        var review = new CellReview(kernel, advisor, cell, context);
        if (PrintsDiagnosticsFirst && FirstError(review.CompileAhead()) is { } error)
        {
            review.Refuse(error);
            return;
        }

        // Subscribing replays the events of the cell's earlier pieces.
        using var subscription = context.KernelEvents.OfType<DiagnosticsProduced>().Subscribe(review.Conclude);
        review.isWatching = true;
        await next(command, context);
    }

    private static KernelDiagnostic? FirstError(IEnumerable<KernelDiagnostic> diagnostics) =>
        diagnostics
            .Where(found => found.Severity == DiagnosticSeverity.Error)
            .MinBy(error => (error.LinePositionSpan.Start.Line, error.LinePositionSpan.Start.Character));

    /// <summary>
    /// A hint is a help, never a need: a fault in finding one must not cost the cell its own outcome.
    /// </summary>
    private static IReadOnlyList<T> Attempt<T>(Func<IReadOnlyList<T>> find)
    {
        try
        {
            return find();
        }
        catch (SystemException)
        {
            return [];
        }
    }

    private void Conclude(DiagnosticsProduced produced)
    {
        var first = FirstError(produced.Diagnostics);
        if (!isWatching || (first is null && kernel.ScriptState == before))
        {
            return;
        }

        isWatching = false;
        if (first is not null)
        {
            Refuse(first);
            return;
        }

        Warn(Attempt(() => advisor.Ran(cell.Code, Compile)));
        if (kernel.ScriptState.Exception is { } thrown)
        {
            var causes = thrown is OperationCanceledException ? [] : Attempt(() => advisor.Threw(cell.Code));
            context.Fail(context.Command, message: string.Join('\n', [.. causes, ErrorText.Describe(thrown)]));
        }
    }

    private Compilation Compile() => kernel.CompileAfter(before, cell.Code);

    private IEnumerable<KernelDiagnostic> CompileAhead()
    {
        var compilation = Compile();
        var ofSyntax = compilation.GetParseDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error);
        return (ofSyntax.Any() ? ofSyntax : compilation.GetDiagnostics()).Select(
            KernelDiagnostic.FromCodeAnalysisDiagnostic
        );
    }

    private void Refuse(KernelDiagnostic error)
    {
        var start = error.LinePositionSpan.Start;
        var hints = Attempt(() => advisor.Refused(cell.Code, Compile).Hints);
        var message = string.Join(
            '\n',
            [.. hints, $"({start.Line + 1},{start.Character + 1}): error {error.Code}: {error.Message}"]
        );

        // Under Jupyter, the stock tool shows no message for a failure of this type.
        var cause = IsInStockTool
            ? null
            : new CodeSubmissionCompilationErrorException(new InvalidOperationException(message));
        context.Fail(context.Command, cause, message);
    }

    private void Warn(IReadOnlyList<CellWarning> warnings)
    {
        foreach (var warning in warnings)
        {
            FormattedValue[] text = [new("text/plain", warning.Hint + "\n")];
            var place = Microsoft.DotNet.Interactive.LinePositionSpan.FromCodeAnalysisLinePositionSpan(warning.Place);

            // VS Code would only underline a diagnostic.
            context.Publish(
                IsInStockTool
                    ? new StandardErrorValueProduced(cell, text)
                    : new DiagnosticsProduced(
                        [new(place, DiagnosticSeverity.Warning, WarningCode, warning.Hint)],
                        text,
                        cell
                    )
            );
        }
    }
}
