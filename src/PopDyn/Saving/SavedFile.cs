using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace PopDyn.Saving;

/// <summary>
/// A file that a cell saves. It is written whole or not at all. Running the cell again replaces it, but a file that
/// holds anyone's own work is never replaced unasked.
/// </summary>
internal sealed class SavedFile
{
    private static readonly ConcurrentDictionary<string, string> ChecksumsOfLastSaves = new();

    private readonly FileInfo file;

    /// <param name="path">As the user gave it.</param>
    /// <param name="kind">The start of an error about the name, such as "A table is saved as CSV".</param>
    /// <param name="extensions">The endings that the name may have, the usual one first.</param>
    /// <param name="advice">The end of that error.</param>
    public SavedFile(string path, string kind, string[] extensions, string advice)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Any(char.IsControl))
        {
            throw new ArgumentException(
                $"Give the file a name, as in \"result{extensions[0]}\". Put / between folders, since \\ in a string "
                    + "starts a special character."
            );
        }

        if (!extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new ArgumentException(
                $"{kind}, so its name must end in {extensions[0]}, and \"{path}\" does not. {advice}"
            );
        }

        file = new FileInfo(path);
        if (Directory.Exists(file.FullName))
        {
            throw new ArgumentException($"{file.FullName} is a folder. Choose another name.");
        }

        if (file.Directory is { Exists: false } folder)
        {
            throw new DirectoryNotFoundException(
                $"There is no folder {folder.FullName}. Make it first, or give a plain name such as \"{file.Name}\"."
            );
        }
    }

    /// <summary>Writes the file, and gives its full path.</summary>
    /// <param name="write">Writes the content.</param>
    /// <param name="mayReplace">
    /// Asked about an existing file, unless it is what this process saved last, or is the same as the new one.
    /// </param>
    public string Write(Action<Stream> write, Func<FileInfo, bool> mayReplace)
    {
        try
        {
            if (TryWrite(write, mayReplace))
            {
                return file.FullName;
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{file.FullName} could not be written. If another program has it open, close it there; or else "
                    + $"choose another name or folder. The system said: {error.Message}",
                error
            );
        }

        throw new IOException(
            $"{file.FullName} is already there and may hold your own work, so nothing was saved. "
                + "Choose another name, or add replace: true."
        );
    }

    private static string ChecksumOf(string path)
    {
        using var content = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(content));
    }

    private bool TryWrite(Action<Stream> write, Func<FileInfo, bool> mayReplace)
    {
        // A link stays a link.
        var target = file.LinkTarget is null
            ? file
            : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        var draft = Path.Combine(target.DirectoryName!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = File.Create(draft))
            {
                write(stream);
            }

            var checksum = ChecksumOf(draft);
            if (target.Exists && !mayReplace(target) && !LosesNothing(target.FullName, checksum))
            {
                return false;
            }

            if (target.Exists && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(draft, target.UnixFileMode);
            }

            File.Move(draft, target.FullName, overwrite: target.Exists);
            ChecksumsOfLastSaves[target.FullName] = checksum;
            return true;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static bool LosesNothing(string existing, string newChecksum)
    {
        var checksum = ChecksumOf(existing);
        return checksum == newChecksum || checksum == ChecksumsOfLastSaves.GetValueOrDefault(existing);
    }
}
