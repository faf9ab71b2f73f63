using System.Text;

namespace PopDyn.Cli.Running;

/// <summary>
/// Reads lines of UTF-8 from a process that cannot be trusted to end one. It decodes for itself: a StreamReader keeps
/// what it has, and waits for more, whenever the bytes so far just fill its buffer.
/// </summary>
internal sealed class BoundedLineReader(Stream stream)
{
    private const int BufferSize = 1 << 16;

    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();
    private readonly byte[] bytes = new byte[BufferSize];
    private readonly char[] characters = new char[Encoding.UTF8.GetMaxCharCount(BufferSize)];
    private Memory<char> unread;

    /// <summary>
    /// Returns null at the end of the input. A line longer than the limit is returned as soon as it has passed it.
    /// </summary>
    public async Task<string?> ReadAsync(long limit)
    {
        var line = new StringBuilder();
        while (line.Length <= limit)
        {
            if (unread.IsEmpty)
            {
                var count = await stream.ReadAsync(bytes);
                if (count == 0)
                {
                    return null;
                }

                unread = characters.AsMemory(0, decoder.GetChars(bytes.AsSpan(0, count), characters, flush: false));
            }

            var end = unread.Span.IndexOf('\n');
            line.Append(end < 0 ? unread : unread[..end]);
            unread = end < 0 ? default : unread[(end + 1)..];
            if (end >= 0)
            {
                break;
            }
        }

        return line.ToString();
    }
}
