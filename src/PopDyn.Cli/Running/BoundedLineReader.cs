using System.Text;

namespace PopDyn.Cli.Running;

/// <summary>Reads lines from a process that cannot be trusted to end one.</summary>
internal sealed class BoundedLineReader(TextReader reader)
{
    private readonly char[] buffer = new char[1 << 16];
    private Memory<char> unread;

    /// <summary>
    /// Returns null at the end of the input. A line longer than the limit is returned as soon as it has passed it.
    /// </summary>
    public async Task<string?> ReadAsync(long limit)
    {
        var line = new StringBuilder();
        while (line.Length <= limit)
        {
            if (unread.IsEmpty && (unread = buffer.AsMemory(0, await reader.ReadAsync(buffer))).IsEmpty)
            {
                return null;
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
