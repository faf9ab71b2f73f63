using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom;

/// <summary>
/// The JSON files of assignments and grades. docs/formats.md describes them, and later releases must go on reading
/// them.
/// </summary>
internal static class StoredFormat
{
    public const int Format = 2;

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            IgnoreReadOnlyProperties = true,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        };

    public static void Write<T>(string path, T value)
    {
        var json = JsonSerializer.SerializeToNode(value, Options)!.AsObject();
        json.Insert(0, "format", Format);
        AtomicFile.Write(path, json.ToJsonString(Options) + "\n");
    }

    /// <summary>For a file whose later formats have only added fields.</summary>
    public static T Read<T>(string path) => Read(path, (_, json) => json.Deserialize<T>(Options)!);

    /// <summary>Reads with a function of the format's number and the file's contents.</summary>
    public static T Read<T>(string path, Func<int, JsonNode, T> read)
    {
        try
        {
            var json = JsonNode.Parse(File.ReadAllText(path));
            var format = (int?)json?["format"] ?? throw new JsonException("It has no format number.");
            return format <= Format
                ? read(format, json!)
                : throw new CommandException(
                    $"{path} has format {format}, and this popdyn reads up to format {Format}. "
                        + "Use a later release of the course."
                );
        }
        catch (Exception problem)
            when (problem is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InvalidDataException($"{path} is damaged. {problem.Message}", problem);
        }
    }

    /// <summary>Stands for some texts, to tell later whether they have changed.</summary>
    public static string Fingerprint(params IEnumerable<object?> parts) =>
        Fingerprint(
            Encoding.UTF8.GetBytes(
                string.Join('\0', parts.Select(part => Convert.ToString(part, CultureInfo.InvariantCulture)))
            )
        );

    public static string Fingerprint(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content))[..32];

    /// <summary>A mark as gradebooks read it.</summary>
    public static string Number(double value) => value.ToString("0.####", CultureInfo.InvariantCulture);
}
