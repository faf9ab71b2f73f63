using System.Text.Json.Nodes;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Jupyter.Protocol;

/// <summary>A message of Jupyter's messaging protocol.</summary>
/// <param name="Route">ZeroMQ's identities of the sender, to which a reply goes back; or a broadcast's topic.</param>
/// <param name="Header">Its type and id.</param>
/// <param name="Parent">The header of the request that caused it, or an empty object.</param>
/// <param name="Content">What its type carries.</param>
internal sealed record JupyterMessage(
    IReadOnlyList<byte[]> Route,
    JsonObject Header,
    JsonObject Parent,
    JsonObject Content
)
{
    public const string ProtocolVersion = "5.3";

    private static readonly string Session = Guid.NewGuid().ToString();

    public JsonObject Metadata { get; init; } = [];

    public string Type => NotebookJson.Text(Header["msg_type"]);

    public static JupyterMessage New(string type, JsonObject content) =>
        new(
            [],
            new()
            {
                ["msg_id"] = Guid.NewGuid().ToString(),
                ["msg_type"] = type,
                ["session"] = Session,
                ["username"] = "popdyn",
                ["date"] = DateTime.UtcNow.ToString(
                    "yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'",
                    System.Globalization.CultureInfo.InvariantCulture
                ),
                ["version"] = ProtocolVersion,
            },
            [],
            content
        );

    /// <summary>A message that this one causes, addressed to its sender.</summary>
    public JupyterMessage Cause(string type, JsonObject content) =>
        New(type, content) with
        {
            Route = Route,
            Parent = Header,
        };

    public string Text(string field) => NotebookJson.Text(Content[field]);

    public bool Flag(string field, bool usual) =>
        Content[field] is JsonValue value && value.TryGetValue(out bool flag) ? flag : usual;
}
