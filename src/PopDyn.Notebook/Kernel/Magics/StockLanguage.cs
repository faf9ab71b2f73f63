using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace PopDyn.Notebook.Hosting.Magics;

/// <summary>
/// A proxy kernel: it stands for one language of the stock tool, and passes cells and shared values on.
/// </summary>
internal sealed class StockLanguage(string name, StockToolConnection tool)
    : Kernel(name),
        IKernelCommandHandler<SubmitCode>,
        IKernelCommandHandler<RequestValue>,
        IKernelCommandHandler<RequestValueInfos>,
        IKernelCommandHandler<SendValue>
{
    public static void AddAllTo(CompositeKernel root, KernelOptions options)
    {
        var tool = new StockToolConnection(options);
        root.RegisterForDisposal(tool);
        string[][] languages =
        [
            ["fsharp", "f#", "F#"],
            ["pwsh", "powershell"],
            ["mermaid"],
            ["http"],
        ];
        foreach (var names in languages)
        {
            root.Add(new StockLanguage(names[0], tool).UseValueSharing().UseWho(), names[1..]);
        }
    }

    public Task HandleAsync(SubmitCode command, KernelInvocationContext context) =>
        ForwardAsync(command, new SubmitCode(command.Code, Name), context);

    public Task HandleAsync(RequestValue command, KernelInvocationContext context) =>
        ForwardAsync(command, new RequestValue(command.Name, command.MimeType, Name), context);

    public Task HandleAsync(RequestValueInfos command, KernelInvocationContext context) =>
        ForwardAsync(command, new RequestValueInfos(Name, command.MimeType), context);

    public Task HandleAsync(SendValue command, KernelInvocationContext context) =>
        ForwardAsync(command, new SendValue(command.Name, null, command.FormattedValue, Name), context);

    /// <summary>The same event, as one of our own command. Null for an event that nobody here waits for.</summary>
    private static KernelEvent? Adopt(KernelEvent happened, KernelCommand command) =>
        (happened, command) switch
        {
            (ValueProduced value, RequestValue request) => new ValueProduced(
                null,
                value.Name,
                value.FormattedValue,
                request
            ),
            (ValueInfosProduced values, RequestValueInfos request) => new ValueInfosProduced(
                values.ValueInfos,
                request
            ),
            (ErrorProduced error, _) => new ErrorProduced(error.Message, command),
            (StandardOutputValueProduced text, _) => new StandardOutputValueProduced(command, text.FormattedValues),
            (StandardErrorValueProduced text, _) => new StandardErrorValueProduced(command, text.FormattedValues),
            (ReturnValueProduced result, _) => new ReturnValueProduced(null, command, result.FormattedValues),
            (DisplayedValueUpdated shown, _) => new DisplayedValueUpdated(
                null,
                shown.ValueId,
                command,
                shown.FormattedValues
            ),
            (DisplayEvent shown, _) => new DisplayedValueProduced(null, command, shown.FormattedValues, shown.ValueId),
            _ => null,
        };

    private async Task ForwardAsync(KernelCommand command, KernelCommand copy, KernelInvocationContext context)
    {
        var failure = await tool.SendAsync(copy, happened =>
        {
            if (Adopt(happened, command) is { } adopted)
            {
                context.Publish(adopted);
            }
        });
        if (failure is not null)
        {
            context.Fail(context.Command, message: failure);
        }
    }
}
