using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace PopDyn.Notebook.Figures.Engine;

/// <summary>
/// Writes an indexed PNG (ISO/IEC 15948). With a palette the picture is small, and the page can recolour it for a dark
/// theme.
/// </summary>
internal static class Png
{
    private static readonly uint[] CrcTable =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(n =>
                Enumerable.Range(0, 8).Aggregate((uint)n, (c, _) => (c & 1) == 1 ? 0xedb88320 ^ (c >> 1) : c >> 1)
            ),
    ];

    /// <summary>
    /// Encodes pixels given row by row from the top, as indexes into colours written "#rrggbb" or "#rrggbbaa".
    /// </summary>
    public static byte[] Encode(byte[] pixels, int width, int height, IReadOnlyList<string> colours)
    {
        var packed = colours.Count <= 16;
        var header = new byte[13];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), height);
        (header[8], header[9]) = (packed ? (byte)4 : (byte)8, 3);

        using var rows = new MemoryStream();
        using (var zip = new ZLibStream(rows, CompressionLevel.Optimal, leaveOpen: true))
        {
            var row = new byte[1 + (packed ? (width + 1) / 2 : width)];
            for (var top = 0; top < height; top++)
            {
                Array.Clear(row);
                for (var i = 0; i < width; i++)
                {
                    row[1 + (packed ? i / 2 : i)] |= (byte)(
                        pixels[(top * width) + i] << (packed && i % 2 == 0 ? 4 : 0)
                    );
                }

                zip.Write(row);
            }
        }

        var channels = colours.Select(colour => Convert.FromHexString((colour + "ff").AsSpan(1, 8))).ToArray();
        using var file = new MemoryStream();
        file.Write([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
        WriteChunk(file, "IHDR", header);
        WriteChunk(file, "PLTE", [.. channels.SelectMany(colour => colour[..3])]);
        WriteChunk(file, "tRNS", [.. channels.Select(colour => colour[3])]);
        WriteChunk(file, "IDAT", rows.ToArray());
        WriteChunk(file, "IEND", []);
        return file.ToArray();
    }

    private static void WriteChunk(Stream file, string name, byte[] data)
    {
        byte[] chunk = [0, 0, 0, 0, .. Encoding.ASCII.GetBytes(name), .. data, 0, 0, 0, 0];
        var crc = uint.MaxValue;
        foreach (var value in chunk.AsSpan(4, data.Length + 4))
        {
            crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(chunk.Length - 4), ~crc);
        file.Write(chunk);
    }
}
