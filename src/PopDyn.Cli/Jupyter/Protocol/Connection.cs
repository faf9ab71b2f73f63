using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Jupyter.Protocol;

/// <summary>Jupyter's five sockets, by the names that a connection file gives them.</summary>
internal enum Channel
{
    Shell,
    IOPub,
    Stdin,
    Control,
    HB,
}

/// <summary>A connection file: where a kernel listens, and the key that signs its messages.</summary>
internal sealed record Connection(
    IPAddress Host,
    IReadOnlyDictionary<Channel, int> Ports,
    string Key,
    HashAlgorithmName Hash
)
{
    private const string SchemePrefix = "hmac-";

    /// <summary>Free ports on loopback, and a fresh key.</summary>
    public static Connection Fresh()
    {
        // All are held at once, so that no two are the same.
        var listeners = Enum.GetValues<Channel>()
            .ToDictionary(channel => channel, _ => new TcpListener(IPAddress.Loopback, 0));
        var ports = new Dictionary<Channel, int>();
        foreach (var (channel, listener) in listeners)
        {
            listener.Start();
            ports[channel] = ((IPEndPoint)listener.LocalEndpoint).Port;
        }

        foreach (var listener in listeners.Values)
        {
            listener.Dispose();
        }

        return new(IPAddress.Loopback, ports, RandomNumberGenerator.GetHexString(32), HashAlgorithmName.SHA256);
    }

    public static Connection Read(string path)
    {
        var json = Parse(path);
        var transport = NotebookJson.Text(json["transport"]);
        if (transport is not ("tcp" or ""))
        {
            throw new CommandException(
                $"{path} asks for the transport \"{transport}\", and the kernel has only tcp. "
                    + "Set Jupyter's KernelManager.transport to tcp."
            );
        }

        var ip = NotebookJson.Text(json["ip"]);
        if (!IPAddress.TryParse(ip == "localhost" ? "127.0.0.1" : ip, out var host) || !IPAddress.IsLoopback(host))
        {
            throw new CommandException(
                $"{path} asks for the address \"{ip}\", and the kernel listens only on this computer. "
                    + "Set Jupyter's KernelManager.ip to 127.0.0.1."
            );
        }

        var hash = NotebookJson.Text(json["signature_scheme"]) switch
        {
            "hmac-sha256" or "" => HashAlgorithmName.SHA256,
            "hmac-sha384" => HashAlgorithmName.SHA384,
            "hmac-sha512" => HashAlgorithmName.SHA512,
            var other => throw new CommandException(
                $"{path} asks for signatures by {other}. Set Jupyter's Session.signature_scheme to hmac-sha256."
            ),
        };
        var ports = Enum.GetValues<Channel>().ToDictionary(channel => channel, channel => Port(json, channel, path));
        return new(host, ports, NotebookJson.Text(json["key"]), hash);
    }

    public string Address(Channel channel) => $"tcp://{new IPEndPoint(Host, Ports[channel])}";

    public string ToJson()
    {
        var json = new JsonObject
        {
            ["ip"] = Host.ToString(),
            ["transport"] = "tcp",
            ["signature_scheme"] = SchemePrefix + Hash.Name!.ToLowerInvariant(),
            ["key"] = Key,
        };
        foreach (var (channel, port) in Ports)
        {
            json[PortName(channel)] = port;
        }

        return json.ToJsonString();
    }

    private static string PortName(Channel channel) => channel.ToString().ToLowerInvariant() + "_port";

    private static int Port(JsonObject json, Channel channel, string path) =>
        json[PortName(channel)] is JsonValue value
        && value.TryGetValue(out int port)
        && port is > 0 and <= IPEndPoint.MaxPort
            ? port
            : throw NotAConnectionFile(path, $"it has no {PortName(channel)}");

    private static JsonObject Parse(string path)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(path)) as JsonObject ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw NotAConnectionFile(path, "it is not a JSON object");
        }
    }

    private static CommandException NotAConnectionFile(string path, string reason) =>
        new(
            $"{path} is not one of Jupyter's connection files: {reason}. "
                + "Jupyter starts the kernel by itself, after `popdyn lab`."
        );
}
