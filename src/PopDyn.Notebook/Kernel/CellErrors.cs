using System.Reactive.Linq;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using PopDyn.Notebook.Formatting;

namespace PopDyn.Notebook.Hosting;

/// <summary>Puts a cell's failure in words for a beginner.</summary>
internal static class CellErrors
{
    /// <summary>
    /// The kernel prints an exception's stack trace twice, and has no setting against it. But it publishes a cell's
    /// diagnostics just before it reports the exception, and only the first report of a failure counts, so that is the
    /// moment to make ours.
    /// </summary>
    public static IDisposable Explain(CSharpKernel kernel, KernelInvocationContext context)
    {
        var before = kernel.ScriptState;
        var replaying = true;
        var subscription = context
            .KernelEvents.OfType<DiagnosticsProduced>()
            .Where(_ => !replaying)
            .Subscribe(produced =>
            {
                if (kernel.ScriptState != before && kernel.ScriptState.Exception is { } thrown)
                {
                    context.Fail(context.Command, message: ErrorText.Describe(thrown));
                }
                else if (
                    produced
                        .Diagnostics.Select(found => ErrorText.Hint(found.Code, found.Message))
                        .FirstOrDefault(hint => hint is not null) is
                    { } hint
                )
                {
                    context.Publish(
                        new StandardErrorValueProduced(
                            produced.Command,
                            [new FormattedValue("text/plain", hint + "\n")]
                        )
                    );
                }
            });
        replaying = false;
        return subscription;
    }
}
