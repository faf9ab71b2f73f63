using System.Security.Cryptography;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Book;

/// <summary>
/// The folder that the book is written to. A list of hashes tells the book's own files from anyone else's, which are
/// never touched.
/// </summary>
internal sealed class SiteFolder
{
    private const string ListName = ".popdyn-book";
    private const string ListHeading = "# The files that popdyn book wrote here, and may replace.";

    private readonly string folder;
    private readonly HashSet<(string Hash, string Name)> own = [];

    public SiteFolder(string path)
    {
        if (path == "" || File.Exists(path))
        {
            throw new UsageException($"--out takes a folder, and \"{path}\" is not one.");
        }

        folder = Path.GetFullPath(path);
        if (HoldsBook(folder))
        {
            var lines = File.ReadAllLines(At(ListName));
            own = lines is [ListHeading, ..]
                ?
                [
                    .. lines
                        .Skip(1)
                        .Select(line => line.Split("  ", 2))
                        .Where(parts => parts.Length == 2 && IsInside(parts[1]))
                        .Select(parts => (parts[0], parts[1])),
                ]
                : throw InTheWay([ListName]);
        }
        else if (File.Exists(At("index.html")))
        {
            // Said now, to save running the chapters first.
            throw InTheWay(["index.html"]);
        }
    }

    public static bool HoldsBook(string folder) => File.Exists(Path.Combine(folder, ListName));

    /// <summary>
    /// Makes the book's files these, by their paths within the folder. If another file is in the way, nothing is
    /// changed.
    /// </summary>
    public void Replace(IReadOnlyDictionary<string, byte[]> files)
    {
        var wanted = files.Select(file => (Hash: Hash(file.Value), Name: file.Key)).ToArray();
        var changed = wanted.Where(file => HashOnDisk(file.Name) != file.Hash).Select(file => file.Name).ToArray();
        if (changed.Where(name => Path.Exists(At(name)) && !IsOwn(name)).ToArray() is { Length: > 0 } foreign)
        {
            throw InTheWay(foreign);
        }

        // Until the end the list holds both the old and the new, so that an interrupted build still knows its own
        // files.
        WriteList(own.Union(wanted));
        foreach (var name in changed)
        {
            AtomicFile.Write(At(name), files[name]);
        }

        foreach (
            var name in own.Select(file => file.Name).Except(files.Keys, StringComparer.OrdinalIgnoreCase).Where(IsOwn)
        )
        {
            File.Delete(At(name));
        }

        WriteList(wanted);
    }

    private static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    private string At(string name) => Path.GetFullPath(name, folder);

    private bool IsInside(string name) =>
        !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..") && !name.Contains('\0') && At(name) != folder;

    private bool IsOwn(string name) => HashOnDisk(name) is { } hash && own.Contains((hash, name));

    private string? HashOnDisk(string name) =>
        new FileInfo(At(name)) is { Exists: true, LinkTarget: null } file
            ? Hash(File.ReadAllBytes(file.FullName))
            : null;

    private void WriteList(IEnumerable<(string Hash, string Name)> files) =>
        AtomicFile.Write(
            At(ListName),
            string.Join('\n', [ListHeading, .. files.Select(file => $"{file.Hash}  {file.Name}"), ""])
        );

    private CommandException InTheWay(string[] names) =>
        new(
            $"The book would overwrite files in {folder} that it did not write, or that have been edited since: "
                + $"{string.Join(", ", names.Take(5))}"
                + $"{(names.Length > 5 ? " and more" : "")}.\nMove them away, or choose another folder with "
                + "--out. Nothing was changed."
        );
}
