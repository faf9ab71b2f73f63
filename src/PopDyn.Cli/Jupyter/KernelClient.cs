using System.Diagnostics;
using NetMQ;
using NetMQ.Sockets;
using PopDyn.Cli.Jupyter.Protocol;
using PopDyn.Cli.Jupyter.Registration;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Jupyter;

/// <summary>Starts a kernel from its kernelspec and sends it cells, as Jupyter and VS Code do.</summary>
internal sealed class KernelClient : IDisposable
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan ExitCheckInterval = TimeSpan.FromSeconds(0.2);

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("popdyn-");
    private readonly WireFormat wire;
    private readonly Process process;
    private readonly Task<string[]> said;
    private readonly DealerSocket shell;

    public KernelClient(KernelSpec spec, string folder)
    {
        var connection = Connection.Fresh();
        var file = Path.Combine(scratch.FullName, "connection.json");
        File.WriteAllText(file, connection.ToJson());
        var arguments = spec
            .Arguments.Skip(1)
            .Select(argument => argument == KernelSpec.ConnectionFile ? file : argument);
        var start = new ProcessStartInfo(spec.Arguments[0], arguments) { WorkingDirectory = folder };

        // The debugger's pipes would outlive a kernel that is killed.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        foreach (var (name, value) in spec.Variables)
        {
            start.Environment[name] = value;
        }

        try
        {
            process = OtherProgram.StartPiped(start);
        }
        catch (CommandException)
        {
            scratch.Delete(recursive: true);
            throw;
        }

        said = Task.WhenAll(process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEndAsync());
        wire = new(connection);
        shell = new(">" + connection.Address(Channel.Shell)) { Options = { Linger = TimeSpan.Zero } };
    }

    /// <summary>Runs a cell, and returns its error, or null if it had none.</summary>
    /// <exception cref="CommandException">The kernel died or never answered.</exception>
    public string? Run(string code)
    {
        var request = JupyterMessage.New(
            "execute_request",
            new()
            {
                ["code"] = code,
                ["silent"] = false,
                ["allow_stdin"] = false,
            }
        );
        shell.SendMultipartBytes(wire.Write(request));

        List<byte[]> frames = [];
        var clock = Stopwatch.StartNew();
        while (!shell.TryReceiveMultipartBytes(ExitCheckInterval, ref frames))
        {
            if (process.HasExited && said.Wait(Limit))
            {
                throw new CommandException(
                    $"It stopped with exit code {process.ExitCode}. "
                        + $"{OtherProgram.Excerpt(string.Join('\n', said.Result))}"
                );
            }

            if (clock.Elapsed > Limit)
            {
                throw new CommandException($"It did not answer in {Limit.TotalMinutes} minutes.");
            }
        }

        var reply = wire.Read(frames) ?? throw new CommandException("Its answer was not signed with the key.");
        return reply.Text("status") == "ok" ? null : reply.Text("evalue");
    }

    public void Dispose()
    {
        shell.Dispose();
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Limit);
        process.Dispose();
        scratch.Delete(recursive: true);
    }
}
