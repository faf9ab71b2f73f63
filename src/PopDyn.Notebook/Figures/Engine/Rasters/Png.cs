using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Engine.Rasters;

/// <summary>
/// Writes an indexed PNG (ISO/IEC 15948). With a palette the picture is small, and the page can recolour it for a dark
/// theme.
/// </summary>
internal static class Png
{
    private const int MostColoursInFourBits = 16;
    private const byte IndexedColour = 3;
    private const uint CrcPolynomial = 0xedb88320;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    private static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

    /// <summary>
    /// Encodes pixels given row by row from the top, as indexes into colours written "#rrggbb" or "#rrggbbaa".
    /// </summary>
    public static byte[] Encode(byte[] pixels, int width, int height, IReadOnlyList<string> colours)
    {
        var twoPerByte = colours.Count <= MostColoursInFourBits;
        var channels = colours.Select(colour => Convert.FromHexString((colour + "ff").AsSpan(1, 8))).ToArray();
        using var file = new MemoryStream();
        file.Write(Signature);
        WriteChunk(file, "IHDR", Header(width, height, bitsPerPixel: twoPerByte ? 4 : 8));
        WriteChunk(file, "PLTE", [.. channels.SelectMany(colour => colour[..3])]);
        WriteChunk(file, "tRNS", [.. channels.Select(colour => colour[3])]);
        WriteChunk(file, "IDAT", CompressRows(pixels, width, height, twoPerByte));
        WriteChunk(file, "IEND", []);
        return file.ToArray();
    }

    private static byte[] Header(int width, int height, int bitsPerPixel)
    {
        var header = new byte[13];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), height);
        header[8] = (byte)bitsPerPixel;
        header[9] = IndexedColour;
        return header;
    }

    private static byte[] CompressRows(byte[] pixels, int width, int height, bool twoPerByte)
    {
        using var compressed = new MemoryStream();
        using (var zip = new ZLibStream(compressed, CompressionLevel.Optimal, leaveOpen: true))
        {
            // Each row begins with its kind of filter: 0, for none.
            var row = new byte[1 + (twoPerByte ? (width + 1) / 2 : width)];
            for (var top = 0; top < height; top++)
            {
                Interruption.ThrowIfRequested();
                var source = pixels.AsSpan(top * width, width);
                if (twoPerByte)
                {
                    PackInPairs(source, row.AsSpan(1));
                }
                else
                {
                    source.CopyTo(row.AsSpan(1));
                }

                zip.Write(row);
            }
        }

        return compressed.ToArray();
    }

    private static void PackInPairs(ReadOnlySpan<byte> pixels, Span<byte> packed)
    {
        packed.Clear();
        for (var i = 0; i < pixels.Length; i++)
        {
            packed[i / 2] |= (byte)(i % 2 == 0 ? pixels[i] << 4 : pixels[i]);
        }
    }

    // A chunk is its length, its name, its data, and a checksum of the last two.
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

    private static uint CrcOfByte(int value)
    {
        var crc = (uint)value;
        for (var bit = 0; bit < 8; bit++)
        {
            crc = (crc & 1) == 1 ? CrcPolynomial ^ (crc >> 1) : crc >> 1;
        }

        return crc;
    }
}
