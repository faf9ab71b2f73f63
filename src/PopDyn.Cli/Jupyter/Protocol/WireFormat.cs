using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PopDyn.Cli.Jupyter.Protocol;

/// <summary>
/// A message as ZeroMQ's frames: the route, a delimiter, a signature, and the four parts that it signs.
/// </summary>
internal sealed class WireFormat(Connection connection)
{
    private const int SignedParts = 4;

    private static readonly byte[] Delimiter = "<IDS|MSG>"u8.ToArray();
    private static readonly JsonWriterOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly byte[] key = Encoding.UTF8.GetBytes(connection.Key);

    public List<byte[]> Write(JupyterMessage message)
    {
        List<byte[]> parts =
        [
            Json(message.Header),
            Json(message.Parent),
            Json(message.Metadata),
            Json(message.Content),
        ];
        return [.. message.Route, Delimiter, Signature(parts), .. parts];
    }

    /// <summary>
    /// Null for frames that are no message, or whose signature is wrong. The protocol says to ignore them.
    /// </summary>
    public JupyterMessage? Read(List<byte[]> frames)
    {
        var delimiter = frames.FindIndex(frame => frame.AsSpan().SequenceEqual(Delimiter));
        if (delimiter < 0 || frames.Count < delimiter + 2 + SignedParts)
        {
            return null;
        }

        var parts = frames.GetRange(delimiter + 2, SignedParts);
        if (!CryptographicOperations.FixedTimeEquals(frames[delimiter + 1], Signature(parts)))
        {
            return null;
        }

        try
        {
            return parts.ConvertAll(Parse) is [{ } header, var parent, var metadata, { } content]
                ? new(frames[..delimiter], header, parent ?? [], content) { Metadata = metadata ?? [] }
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static JsonObject? Parse(byte[] part) =>
        JsonNode.Parse(part, documentOptions: new() { AllowDuplicateProperties = false }) as JsonObject;

    private static byte[] Json(JsonObject part)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes, Compact))
        {
            part.WriteTo(writer);
        }

        return bytes.WrittenSpan.ToArray();
    }

    /// <summary>An empty key turns signing off.</summary>
    private byte[] Signature(List<byte[]> parts)
    {
        if (key.Length == 0)
        {
            return [];
        }

        using var hmac = IncrementalHash.CreateHMAC(connection.Hash, key);
        parts.ForEach(hmac.AppendData);
        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hmac.GetHashAndReset()));
    }
}
