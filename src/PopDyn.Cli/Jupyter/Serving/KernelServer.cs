using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using PopDyn.Cli.Jupyter.Protocol;
using PopDyn.Cli.Notebooks;
using PopDyn.Notebook.Hosting;

namespace PopDyn.Cli.Jupyter.Serving;

/// <summary>
/// Jupyter's messaging protocol over the course's kernel. The shell's requests are served in turn. Those of the
/// control channel are served at once, which is how Stop reaches a busy cell.
/// </summary>
/// <param name="sockets">Where it listens.</param>
/// <param name="starting">
/// The kernel, which may still be starting. Only cells and editors' questions wait for it.
/// </param>
[SuppressMessage("Design", "CA1001", Justification = "It lives as long as the process, and a cell may outlast it.")]
internal sealed class KernelServer(KernelSockets sockets, Task<CourseKernel> starting)
{
    // Run All sends its cells in a burst, whose tail may still be on its way when the first of them fails.
    private static readonly TimeSpan BurstLength = TimeSpan.FromMilliseconds(100);

    private readonly BlockingCollection<JupyterMessage> waiting = [];
    private readonly BlockingCollection<string> typedLines = [];
    private readonly TaskCompletionSource shutdown = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile CancellationTokenSource stop = new();
    private int executionCount;

    /// <summary>How many of the requests that are waiting were sent before a cell failed.</summary>
    private int overtaken;

    /// <summary>Serves until it is told to shut down.</summary>
    public Task ServeAsync()
    {
        sockets.Start(Receive);
        Publish(JupyterMessage.New("status", new() { ["execution_state"] = "starting" }));
        new Thread(ServeShell) { IsBackground = true, Name = "Jupyter's shell" }.Start();
        return shutdown.Task;
    }

    /// <summary>Stops the cell that is running, if one is.</summary>
    public void Interrupt() => stop.Cancel();

    public void ShutDown()
    {
        Interrupt();
        shutdown.TrySetResult();
    }

    private static JsonObject KernelInfo()
    {
        var version = typeof(KernelServer).Assembly.GetName().Version!.ToString(3);
        return new()
        {
            ["protocol_version"] = JupyterMessage.ProtocolVersion,
            ["implementation"] = "popdyn",
            ["implementation_version"] = version,
            ["language_info"] = new JsonObject
            {
                ["name"] = "C#",
                ["version"] = "14.0",
                ["mimetype"] = "text/x-csharp",
                ["file_extension"] = ".cs",
                ["pygments_lexer"] = "csharp",
            },
            ["banner"] = $"PopDyn {version}: C# on .NET Interactive",
            ["help_links"] = new JsonArray(),
            ["debugger"] = false,
        };
    }

    private static JsonObject Error(string name, string message) =>
        new()
        {
            ["ename"] = name,
            ["evalue"] = message,
            ["traceback"] = new JsonArray(message),
        };

    private static JsonObject Failure(string name, string message)
    {
        var content = Error(name, message);
        content["status"] = "error";
        return content;
    }

    private void Receive(Channel channel, JupyterMessage message)
    {
        if (channel == Channel.Shell)
        {
            waiting.Add(message);
        }
        else if (channel == Channel.Control)
        {
            Serve(channel, message, AnswerAtOnce);
        }
        else if (message.Type == "input_reply")
        {
            typedLines.Add(message.Text("value"));
        }
    }

    private void ServeShell()
    {
        foreach (var request in waiting.GetConsumingEnumerable())
        {
            var isOvertaken = overtaken > 0;
            overtaken = Math.Max(overtaken - 1, 0);
            Serve(Channel.Shell, request, _ => AnswerInTurnAsync(request, isOvertaken).GetAwaiter().GetResult());
        }
    }

    private void Serve(Channel channel, JupyterMessage request, Func<JupyterMessage, JsonObject?> answer)
    {
        Publish(request.Cause("status", new() { ["execution_state"] = "busy" }));
        JsonObject? reply;
        try
        {
            reply = answer(request);
        }
        catch (Exception problem)
        {
            // The kernel holds the student's variables, so no request may end it.
            reply = Failure(problem.GetType().Name, problem.Message);
        }

        if (reply is not null)
        {
            reply["status"] ??= "ok";
            sockets.Send(
                channel,
                request.Cause(request.Type.Replace("_request", "_reply", StringComparison.Ordinal), reply)
            );
        }

        Publish(request.Cause("status", new() { ["execution_state"] = "idle" }));
        if (request.Type == "shutdown_request")
        {
            ShutDown();
        }
    }

    /// <summary>Null for a message that has no reply, and for one of an unknown type.</summary>
    private JsonObject? AnswerAtOnce(JupyterMessage request)
    {
        switch (request.Type)
        {
            case "kernel_info_request":
                return KernelInfo();
            case "interrupt_request":
                Interrupt();
                return [];
            case "shutdown_request":
                return new() { ["restart"] = request.Flag("restart", usual: false) };
            case "history_request":
                return new() { ["history"] = new JsonArray() };
            case "comm_info_request":
                return new() { ["comms"] = new JsonObject() };
            case "comm_open":
                Publish(
                    request.Cause(
                        "comm_close",
                        new() { ["comm_id"] = request.Text("comm_id"), ["data"] = new JsonObject() }
                    )
                );
                return null;
            default:
                return null;
        }
    }

    private async Task<JsonObject?> AnswerInTurnAsync(JupyterMessage request, bool isOvertaken) =>
        request.Type switch
        {
            "execute_request" when isOvertaken => new()
            {
                ["status"] = "aborted",
                ["execution_count"] = executionCount,
            },
            "execute_request" => await ExecuteAsync(request),
            "complete_request" => await EditorReplies.CompleteAsync(await starting, request),
            "inspect_request" => await EditorReplies.InspectAsync(await starting, request),
            "is_complete_request" => EditorReplies.IsComplete(request),
            _ => AnswerAtOnce(request),
        };

    private async Task<JsonObject> ExecuteAsync(JupyterMessage request)
    {
        stop = new();
        var isSilent = request.Flag("silent", usual: false);
        executionCount += !isSilent && request.Flag("store_history", usual: true) ? 1 : 0;
        void Broadcast(string type, JsonObject content)
        {
            if (!isSilent)
            {
                Publish(request.Cause(type, content));
            }
        }

        Broadcast("execute_input", new() { ["code"] = request.Text("code"), ["execution_count"] = executionCount });
        var kernel = await starting;
        CellError? error;
        using (
            var listener = new CellBroadcast(
                Broadcast,
                (prompt, isSecret, stopped) => Ask(request, prompt, isSecret, stopped),
                executionCount
            )
        )
        {
            error = await kernel.RunAsync(
                Cell.InItsLanguage(request.Text("code"), request.Metadata),
                listener,
                stop.Token
            );
        }

        if (error is null)
        {
            return new()
            {
                ["execution_count"] = executionCount,
                ["payload"] = new JsonArray(),
                ["user_expressions"] = Unevaluated(request),
            };
        }

        Broadcast("error", Error(error.Kind.ToString(), error.Message));
        if (!isSilent && request.Flag("stop_on_error", usual: true))
        {
            await Task.Delay(BurstLength);
            overtaken = waiting.Count;
        }

        var reply = Failure(error.Kind.ToString(), error.Message);
        reply["execution_count"] = executionCount;
        return reply;
    }

    private static JsonObject Unevaluated(JupyterMessage request) =>
        new(
            (request.Content["user_expressions"] as JsonObject ?? []).Select(asked =>
                KeyValuePair.Create(asked.Key, (JsonNode?)Failure("NotSupported", "This kernel evaluates only cells."))
            )
        );

    private string? Ask(JupyterMessage request, string prompt, bool isSecret, CancellationToken stopped)
    {
        if (!request.Flag("allow_stdin", usual: true))
        {
            return null;
        }

        while (typedLines.TryTake(out _))
        {
            // This answers a question that was stopped.
        }

        sockets.Send(
            Channel.Stdin,
            request.Cause("input_request", new() { ["prompt"] = prompt, ["password"] = isSecret })
        );
        return typedLines.Take(stopped);
    }

    private void Publish(JupyterMessage message) =>
        sockets.Send(Channel.IOPub, message with { Route = [System.Text.Encoding.UTF8.GetBytes(message.Type)] });
}
