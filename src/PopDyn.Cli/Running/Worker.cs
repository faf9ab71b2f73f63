using PopDyn.Cli.Jupyter.Registration;
using PopDyn.Notebook.Hosting;

namespace PopDyn.Cli.Running;

/// <summary>
/// The process in which one notebook's cells run. A <see cref="Session"/> drives it through its standard input and
/// output.
/// </summary>
/// <param name="replies">Where the session reads.</param>
/// <param name="answer">Serves a request that is not a cell.</param>
internal sealed class Worker(TextWriter replies, Func<string, CourseKernel, string> answer) : ICellListener
{
    public const string Argument = "worker";
    public const string OfflineArgument = "offline-worker";
    public const string ReplyFormat = "application/x-popdyn-reply";

    private readonly Lock sending = new();

    public static async Task<int> ServeAsync(bool mayFetch, Func<string, CourseKernel, string> answer)
    {
        using var requests = new StreamReader(Console.OpenStandardInput());
        await using var replies = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16);

        Console.SetOut(TextWriter.Null);

        var worker = new Worker(replies, answer);
        var kernel = await CourseKernel.StartAsync(
            new() { MayFetch = mayFetch, StartStockTool = StockTool.StartForOtherLanguages }
        );
        worker.Send(new(MessageKind.Ready));

        // Cells run on other threads, so the end of the input is seen even during an endless loop: no worker outlives
        // its session.
        while (requests.ReadLine() is { } line)
        {
            _ = Task.Run(() => worker.ServeAsync(kernel, WorkerMessage.Parse(line)));
        }

        Environment.Exit(0);
        return 0;
    }

    public void Wrote(string text, bool isError) => Send(new(isError ? MessageKind.Stderr : MessageKind.Stdout, text));

    public void Displayed(IReadOnlyDictionary<string, string> formats, DisplayKind kind, string? id) =>
        Send(new(kind == DisplayKind.Result ? MessageKind.Result : MessageKind.Display, id, formats));

    public void Warned(string warning) => Send(new(MessageKind.Warning, warning));

    private async Task ServeAsync(CourseKernel kernel, WorkerMessage? request)
    {
        try
        {
            if (request is { Kind: MessageKind.Ask, Text: { } question })
            {
                Displayed(
                    new Dictionary<string, string> { [ReplyFormat] = answer(question, kernel) },
                    DisplayKind.Result,
                    id: null
                );
                Send(new(MessageKind.Succeeded));
                return;
            }

            var error = await kernel.RunAsync(request?.Text ?? "", this);
            Send(
                error is null
                    ? new(MessageKind.Succeeded)
                    : new(
                        error.Kind == CellErrorKind.CompileError ? MessageKind.CompileError : MessageKind.Threw,
                        error.Message
                    )
            );
        }
        catch (Exception problem)
        {
            Send(new(MessageKind.Threw, problem.Message));
        }
    }

    private void Send(WorkerMessage message)
    {
        var line = message.ToLine();
        lock (sending)
        {
            // The first line break ends anything that a cell left unfinished on the same stream.
            replies.Write('\n');
            replies.Write(line);
            replies.Write('\n');
            replies.Flush();
        }
    }
}
