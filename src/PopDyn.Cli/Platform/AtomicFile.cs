using System.Text;

namespace PopDyn.Cli.Platform;

/// <summary>Writes a file whole or not at all, so that an interruption never leaves half of one.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        var file = new FileInfo(path);
        var target = file.LinkTarget is null
            ? file.FullName
            : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        var draft = Path.Combine(folder.FullName, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            File.WriteAllBytes(draft, content);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
