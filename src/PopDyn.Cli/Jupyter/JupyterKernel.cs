using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Jupyter;

/// <summary>
/// Starts a kernel from its kernelspec and talks to it as Jupyter and VS Code do, by version 5 of Jupyter's messaging
/// protocol.
/// </summary>
internal sealed class JupyterKernel : IDisposable
{
    private const string Delimiter = "<IDS|MSG>";
    private static readonly string[] Channels = ["shell", "iopub", "stdin", "control", "hb"];
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    private readonly string key = RandomNumberGenerator.GetHexString(32);
    private readonly string session = Guid.NewGuid().ToString();
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("popdyn-");
    private readonly Process process;
    private readonly Task<string[]> said;
    private readonly DealerSocket shell;

    public JupyterKernel(KernelSpec spec, string folder)
    {
        var ports = FreePorts();
        var connection = new JsonObject
        {
            ["ip"] = "127.0.0.1",
            ["transport"] = "tcp",
            ["signature_scheme"] = "hmac-sha256",
            ["key"] = key,
        };
        foreach (var (channel, port) in Channels.Zip(ports))
        {
            connection[channel + "_port"] = port;
        }

        var file = Path.Combine(scratch.FullName, "connection.json");
        File.WriteAllText(file, connection.ToJsonString());
        var start = new ProcessStartInfo(
            spec.Arguments[0],
            spec.Arguments.Skip(1).Select(argument => argument == KernelSpec.ConnectionFile ? file : argument)
        )
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // The debugger's pipes would outlive a kernel that is killed.
            Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
        };
        foreach (var (name, value) in spec.Variables)
        {
            start.Environment[name] = value;
        }

        try
        {
            process = OtherProgram.Start(start);
        }
        catch (CommandException)
        {
            scratch.Delete(recursive: true);
            throw;
        }

        said = Task.WhenAll(process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEndAsync());
        shell = new($">tcp://127.0.0.1:{ports[0]}") { Options = { Linger = TimeSpan.Zero } };
    }

    /// <summary>Runs a cell, and returns its error, or null if it had none.</summary>
    /// <exception cref="CommandException">The kernel died or never answered.</exception>
    public string? Run(string code)
    {
        var header = new JsonObject
        {
            ["msg_id"] = Guid.NewGuid().ToString(),
            ["msg_type"] = "execute_request",
            ["session"] = session,
            ["username"] = "popdyn",
            ["date"] = DateTime.UtcNow.ToString("o"),
            ["version"] = "5.3",
        };
        string[] parts =
        [
            header.ToJsonString(),
            "{}",
            "{}",
            new JsonObject
            {
                ["code"] = code,
                ["silent"] = false,
                ["allow_stdin"] = false,
            }.ToJsonString(),
        ];
        var signature = Convert.ToHexStringLower(
            HMACSHA256.HashData(Encoding.UTF8.GetBytes(key), Encoding.UTF8.GetBytes(string.Concat(parts)))
        );
        shell.SendMultipartMessage(
            new NetMQMessage(parts.Prepend(signature).Prepend(Delimiter).Select(Encoding.UTF8.GetBytes))
        );

        List<string>? reply = null;
        var clock = Stopwatch.StartNew();
        while (!shell.TryReceiveMultipartStrings(TimeSpan.FromSeconds(0.2), Encoding.UTF8, ref reply))
        {
            if (process.HasExited || clock.Elapsed > Limit)
            {
                throw new CommandException(
                    process.HasExited && said.Wait(Limit)
                        ? $"It stopped with exit code {process.ExitCode}. "
                            + $"{OtherProgram.Excerpt(string.Join('\n', said.Result))}"
                        : $"It did not answer in {Limit.TotalMinutes} minutes."
                );
            }
        }

        var content = JsonNode.Parse(reply[reply.IndexOf(Delimiter) + 1 + parts.Length])!;
        return NotebookJson.Text(content["status"]) == "ok" ? null : NotebookJson.Text(content["evalue"]);
    }

    public void Dispose()
    {
        shell.Dispose();
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Limit);
        process.Dispose();
        scratch.Delete(recursive: true);
    }

    /// <summary>All are held at once, so that no two are the same.</summary>
    private static int[] FreePorts()
    {
        var listeners = Array.ConvertAll(Channels, _ => new TcpListener(IPAddress.Loopback, 0));
        Array.ForEach(listeners, listener => listener.Start());
        var ports = Array.ConvertAll(listeners, listener => ((IPEndPoint)listener.LocalEndpoint).Port);
        Array.ForEach(listeners, listener => listener.Dispose());
        return ports;
    }
}
