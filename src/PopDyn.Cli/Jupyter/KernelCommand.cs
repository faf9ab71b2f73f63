using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using PopDyn.Cli.Jupyter.Protocol;
using PopDyn.Cli.Jupyter.Registration;
using PopDyn.Cli.Jupyter.Serving;
using PopDyn.Cli.Platform;
using PopDyn.Notebook.Hosting;

namespace PopDyn.Cli.Jupyter;

/// <summary>popdyn kernel.</summary>
internal static class KernelCommand
{
    private static readonly TimeSpan ParentCheckInterval = TimeSpan.FromSeconds(2);

    public static Command Create()
    {
        var file = new Argument<string>("CONNECTION_FILE")
        {
            Description = "The file in which Jupyter gives the ports and the key.",
        };
        var command = new Command(
            KernelSpec.Command,
            "Run the course's kernel. Jupyter and VS Code do this, after popdyn lab."
        )
        {
            file,
        };

        // Synchronous, so that the parser leaves the interrupt signal to the kernel.
        command.SetAction(parsed => Serve(parsed.GetRequiredValue(file)));
        return command;
    }

    private static void Serve(string connectionFile)
    {
        if (!File.Exists(connectionFile))
        {
            throw new UsageException(
                $"There is no connection file at {connectionFile}. "
                    + "Jupyter starts the kernel by itself, after `popdyn lab`."
            );
        }

        ServeUntilShutdown(Connection.Read(connectionFile));

        // A thread that a cell started would keep the process alive.
        Environment.Exit(0);
    }

    private static void ServeUntilShutdown(Connection connection)
    {
        using var inUse = KernelCopy.HoldOwn();
        var starting = CourseKernel.StartAsync(new() { StartStockTool = StockTool.StartForOtherLanguages });
        using var sockets = new KernelSockets(connection);
        var server = new KernelServer(sockets, starting);
        using var interrupt = Handle(PosixSignal.SIGINT, server.Interrupt);
        using var terminate = Handle(PosixSignal.SIGTERM, server.ShutDown);
        using var parentWatch = WatchParent(server.ShutDown);
        server.ServeAsync().GetAwaiter().GetResult();
    }

    private static PosixSignalRegistration Handle(PosixSignal signal, Action action) =>
        PosixSignalRegistration.Create(signal, received =>
        {
            received.Cancel = true;
            action();
        });

    /// <summary>
    /// A Jupyter that is killed cannot shut its kernels down. On Windows the variable is no process id.
    /// </summary>
    private static Timer? WatchParent(Action onGone)
    {
        if (
            OperatingSystem.IsWindows()
            || !int.TryParse(Computer.This.Setting("JPY_PARENT_PID"), out var id)
            || !IsRunning(id)
        )
        {
            return null;
        }

        return new(
            _ =>
            {
                if (!IsRunning(id))
                {
                    onGone();
                }
            },
            null,
            ParentCheckInterval,
            ParentCheckInterval
        );
    }

    private static bool IsRunning(int processId)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
