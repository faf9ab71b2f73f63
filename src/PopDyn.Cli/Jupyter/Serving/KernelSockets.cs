using NetMQ;
using NetMQ.Sockets;
using PopDyn.Cli.Jupyter.Protocol;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Jupyter.Serving;

/// <summary>
/// A kernel's five sockets. One thread of their own serves them, so a busy cell delays no heartbeat and no Stop.
/// </summary>
internal sealed class KernelSockets : IDisposable
{
    private static readonly TimeSpan LastMessagesTime = TimeSpan.FromMilliseconds(200);

    private readonly WireFormat wire;
    private readonly Dictionary<Channel, NetMQSocket> sockets = [];
    private readonly NetMQQueue<(Channel Channel, List<byte[]> Frames)> outgoing = new();
    private readonly NetMQPoller poller = [];

    public KernelSockets(Connection connection)
    {
        wire = new(connection);
        foreach (var channel in Enum.GetValues<Channel>())
        {
            sockets[channel] = Bind(connection, channel);
        }
    }

    /// <summary>Starts to listen. The handler is called on the sockets' thread, and must not wait.</summary>
    public void Start(Action<Channel, JupyterMessage> received)
    {
        foreach (var (channel, socket) in sockets.Where(pair => pair.Key != Channel.IOPub))
        {
            socket.ReceiveReady += (_, _) => Receive(channel, received);
            poller.Add(socket);
        }

        outgoing.ReceiveReady += (_, _) => SendWaiting();
        poller.Add(outgoing);
        poller.RunAsync("Jupyter's sockets", isBackgroundThread: true);
    }

    /// <summary>May be called on any thread.</summary>
    public void Send(Channel channel, JupyterMessage message) => outgoing.Enqueue((channel, wire.Write(message)));

    /// <summary>
    /// Gives the last reply time to leave. The sockets close with the process: NetMQ's own clean-up waits for peers,
    /// and makes a cell that is still printing throw.
    /// </summary>
    public void Dispose()
    {
        Thread.Sleep(LastMessagesTime);
        poller.Dispose();
    }

    private static NetMQSocket Bind(Connection connection, Channel channel)
    {
        // A router that sends a ping back whole answers a heartbeat, and unlike a reply socket no stray frame can jam
        // it.
        NetMQSocket socket = channel == Channel.IOPub ? new PublisherSocket() : new RouterSocket();

        socket.Options.IPv4Only = connection.Host.AddressFamily == System.Net.Sockets.AddressFamily.InterNetwork;

        // Past its mark a socket drops messages. What a cell may send is bounded already.
        socket.Options.SendHighWatermark = 0;

        // A page that is reloaded comes back under its old identity.
        if (channel != Channel.IOPub)
        {
            socket.Options.RouterHandover = true;
        }

        try
        {
            socket.Bind(connection.Address(channel));
            return socket;
        }
        catch (Exception problem) when (problem is NetMQException or System.Net.Sockets.SocketException)
        {
            throw new CommandException(
                $"The kernel cannot listen on {connection.Address(channel)}: another program may have taken it. "
                    + "Restart the kernel."
            );
        }
    }

    private void Receive(Channel channel, Action<Channel, JupyterMessage> received)
    {
        List<byte[]> frames = [];
        if (!sockets[channel].TryReceiveMultipartBytes(ref frames))
        {
            return;
        }

        if (channel == Channel.HB)
        {
            sockets[channel].SendMultipartBytes(frames);
        }
        else if (wire.Read(frames) is { } message)
        {
            received(channel, message);
        }
    }

    private void SendWaiting()
    {
        while (outgoing.TryDequeue(out var next, TimeSpan.Zero))
        {
            sockets[next.Channel].SendMultipartBytes(next.Frames);
        }
    }
}
