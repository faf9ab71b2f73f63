using System.Diagnostics;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Running;

/// <summary>
/// A C# kernel in a process of its own, which runs one cell at a time. Whatever a cell does comes back as a result.
/// </summary>
internal sealed class Session : IDisposable
{
    private const int MessageCost = 100;
    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan ExitLimit = TimeSpan.FromSeconds(10);

    private readonly SessionOptions options;
    private readonly Process process;
    private readonly BoundedLineReader replies;
    private readonly Task<string> lastWords;
    private readonly MemoryWatch? memory;
    private long shown;

    private Session(string folder, SessionOptions options)
    {
        string[] command =
        [
            .. options.Wrapper,
            DotnetHost.Executable,
            typeof(Session).Assembly.Location,
            options.MayFetch ? Worker.Argument : Worker.OfflineArgument,
        ];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            Environment =
            {
                // The debugger's pipes would be left in the temporary folder by every worker that is killed.
                ["DOTNET_EnableDiagnostics"] = "0",

                // Write-protecting compiled code takes a fifth of a short run, and guards nothing in a process that
                // runs any code it is given.
                ["DOTNET_EnableWriteXorExecute"] = "0",
            },
        };
        foreach (var (name, value) in options.Environment)
        {
            start.Environment[name] = value;
        }

        this.options = options;
        process = OtherProgram.StartTalking(start);
        replies = new(process.StandardOutput.BaseStream);
        lastWords = FirstLineOf(process.StandardError.BaseStream);
        memory = options.MemoryLimit is { } limit ? new(process.Id, limit) : null;
    }

    /// <summary>
    /// False once a cell has run out of time or output, or has ended the process. Its variables are then gone.
    /// </summary>
    public bool IsAlive { get; private set; } = true;

    /// <summary>Starts a kernel whose working directory is the notebook's folder.</summary>
    public static async Task<Session> StartAsync(
        string folder,
        SessionOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var session = new Session(folder, options ?? new());
        try
        {
            return (await session.CollectAsync(StartLimit, cancellation)).Failure is { } failure
                ? throw new CommandException($"The C# kernel did not start. {failure.Message}")
                : session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    public Task<CellResult> RunAsync(
        string code,
        TimeSpan? timeLimit = null,
        CancellationToken cancellation = default
    ) => SendAsync(new(MessageKind.Run, code), timeLimit, cancellation);

    public async Task<CellResult> SendAsync(WorkerMessage request, TimeSpan? timeLimit, CancellationToken cancellation)
    {
        if (!IsAlive)
        {
            return new OutputCollector().Finish(new(FailureKind.Crashed, "The kernel was stopped by an earlier cell."));
        }

        try
        {
            await process.StandardInput.WriteLineAsync(request.ToLine().AsMemory(), cancellation);
        }
        catch (IOException)
        {
            // The process has ended, which reading from it will report.
        }

        return await CollectAsync(timeLimit ?? options.CellTimeLimit, cancellation);
    }

    public void Dispose()
    {
        memory?.Dispose();
        Stop();
        process.WaitForExit(ExitLimit);
        process.Dispose();
    }

    /// <summary>
    /// Reads to the end, so that the process never blocks on a full pipe, and keeps the line that says why it died.
    /// </summary>
    private static async Task<string> FirstLineOf(Stream errors)
    {
        var reader = new BoundedLineReader(errors);
        var first = "";
        while (await reader.ReadAsync(1000) is { } line)
        {
            first = first == "" ? line[..Math.Min(line.Length, 300)].Trim() : first;
        }

        return first;
    }

    private async Task<CellResult> CollectAsync(TimeSpan timeLimit, CancellationToken cancellation)
    {
        var collector = new OutputCollector();
        var allowance = Math.Min(options.CellOutputLimit, options.TotalOutputLimit - shown);
        using var clock = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        clock.CancelAfter(timeLimit);
        try
        {
            while (await replies.ReadAsync(allowance).WaitAsync(clock.Token) is { } line)
            {
                clock.Token.ThrowIfCancellationRequested();

                // Many small outputs cost more to keep than their length suggests.
                var cost = line.Length + MessageCost;
                shown += cost;
                if ((allowance -= cost) < 0)
                {
                    return End(
                        FailureKind.TooMuchOutput,
                        "The cell showed too much and was stopped. Look for a loop that prints without end."
                    );
                }

                switch (WorkerMessage.Parse(line))
                {
                    case { Kind: MessageKind.Ready or MessageKind.Succeeded }:
                        return collector.Finish(null);
                    case { Kind: MessageKind.CompileError or MessageKind.Threw } error:
                        return collector.Finish(
                            new(
                                error.Kind == MessageKind.Threw ? FailureKind.Exception : FailureKind.CompileError,
                                error.Text ?? ""
                            )
                        );
                    case { } message:
                        collector.Add(message);
                        break;
                }
            }

            await process.WaitForExitAsync(clock.Token);
            if (memory is { WasExceeded: true })
            {
                return End(FailureKind.OutOfMemory, "The cell used too much memory and was stopped.");
            }

            var reason = await lastWords.WaitAsync(clock.Token);
            var hint = reason.StartsWith("Stack overflow", StringComparison.Ordinal)
                ? " Look for a method that calls itself without end."
                : "";
            return End(
                FailureKind.Crashed,
                $"The kernel's process ended with exit code {process.ExitCode}. {reason}{hint}".TrimEnd()
            );
        }
        catch (OperationCanceledException)
        {
            Stop();
            cancellation.ThrowIfCancellationRequested();
            return End(
                FailureKind.TimedOut,
                FormattableString.Invariant(
                    $"The cell was stopped after {timeLimit.TotalSeconds:0.###} s. Look for a loop that never ends."
                )
            );
        }

        CellResult End(FailureKind kind, string message)
        {
            Stop();
            return collector.Finish(new(kind, message));
        }
    }

    private void Stop()
    {
        if (IsAlive)
        {
            IsAlive = false;
            process.Kill(entireProcessTree: true);
        }
    }
}
