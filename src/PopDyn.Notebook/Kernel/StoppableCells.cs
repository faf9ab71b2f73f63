using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using PopDyn.Notebook.Stopping;
using Diagnostic = Microsoft.DotNet.Interactive.Diagnostic;

namespace PopDyn.Notebook.Hosting;

/// <summary>Runs each C# cell with checkpoints in it, while every message speaks of the cell as it was typed.</summary>
internal static class StoppableCells
{
    public static void AddTo(CSharpKernel kernel) =>
        kernel.AddMiddleware(
            (command, context, next) =>
            {
                if (command is SubmitCode { Handler: null } piece)
                {
                    KeepLineNumbers(piece);

                    // The handler comes after all other middleware, which therefore sees the typed text.
                    piece.Handler = (_, _) =>
                        ((IKernelCommandHandler<SubmitCode>)kernel).HandleAsync(
                            WithCheckpoints(kernel, piece, context),
                            context
                        );
                }

                return next(command, context);
            }
        );

    /// <summary>The code below a magic command arrives as a piece of its own, whose lines would count from 1.</summary>
    private static void KeepLineNumbers(SubmitCode piece)
    {
        if (piece.Parent is SubmitCode whole)
        {
            var start = whole.Code.LastIndexOf(piece.Code, StringComparison.Ordinal);
            SetCode(piece, new string('\n', whole.Code.AsSpan(0, Math.Max(start, 0)).Count('\n')) + piece.Code);
        }
    }

    private static SubmitCode WithCheckpoints(CSharpKernel kernel, SubmitCode typed, KernelInvocationContext context)
    {
        if (kernel.ScriptState is null || !CheckpointWriter.IsNeededIn(typed.Code))
        {
            return typed;
        }

        var asTyped = kernel.ModelOfNext(typed.Code);
        if (asTyped.SyntaxTree.GetDiagnostics().Any(IsError))
        {
            return typed;
        }

        var code = CheckpointWriter.Write(asTyped);
        var found = kernel.ModelOfNext(code).Compilation.GetDiagnostics();
        if (found.Any(IsError))
        {
            // The compiler then reports the errors at their true columns.
            return typed;
        }

        if (found.Any(each => each.Severity == DiagnosticSeverity.Warning))
        {
            var warnings = asTyped.Compilation.GetDiagnostics();
            FormattedValue[] texts = [.. warnings.Select(each => new FormattedValue("text/plain", each.ToString()))];
            context.Publish(
                new DiagnosticsProduced([.. warnings.Select(Diagnostic.FromCodeAnalysisDiagnostic)], texts, typed)
            );
            code = "#pragma warning disable\n#line 1\n" + code;
        }

        // With the same token, its events and its failure count as those of the typed cell.
        var guarded = new SubmitCode(code, kernel.Name);
        guarded.SetToken(typed.GetOrCreateToken());
        return guarded;
    }

    private static bool IsError(Microsoft.CodeAnalysis.Diagnostic found) => found.Severity == DiagnosticSeverity.Error;

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_Code")]
    private static extern void SetCode(SubmitCode command, string code);
}
