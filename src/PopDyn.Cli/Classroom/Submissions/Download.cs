using System.IO.Compression;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>A file that was handed in. Its path is only ever a label: nothing is unpacked to disk.</summary>
internal sealed record HandedFile(string Path, DateTimeOffset Saved, long Length, Func<Stream> Open)
{
    public const int MostMegabytes = 64;

    public bool Is(string extension) => Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads no more than the stated length, since a zip can lie about it.</summary>
    public MemoryStream Read()
    {
        if (Length is < 0 or > MostMegabytes << 20)
        {
            throw new InvalidDataException($"{Path} is over the limit of {MostMegabytes} MB.");
        }

        var content = new byte[Length];
        if (Length > 0)
        {
            using var stream = Open();
            stream.ReadExactly(content);
        }

        return new(content, writable: false);
    }
}

/// <summary>
/// The files of a folder or a zip of submissions, without what operating systems and Jupyter leave beside them.
/// </summary>
internal sealed class Download : IDisposable
{
    private const int MostFiles = 100_000;

    private readonly ZipArchive? zip;

    /// <param name="path">A folder, a zip, or a single notebook.</param>
    /// <param name="leaveOut">Folders whose files are not submissions.</param>
    public Download(string path, params string[] leaveOut)
    {
        if (Directory.Exists(path))
        {
            var options = new EnumerationOptions
            {
                RecurseSubdirectories = true,
                MaxRecursionDepth = 8,
                AttributesToSkip = FileAttributes.ReparsePoint,
            };
            Files = Tidy(
                new DirectoryInfo(path)
                    .EnumerateFiles("*", options)
                    .Where(file =>
                        !leaveOut.Any(folder =>
                            file.FullName.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
                        )
                    )
                    .Select(file => OnDisk(Path.GetRelativePath(path, file.FullName), file))
            );
        }
        else if (!File.Exists(path))
        {
            throw new UsageException($"There is no folder or zip at {path}.");
        }
        else if (path.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase))
        {
            Files = [OnDisk(Path.GetFileName(path), new(path))];
        }
        else
        {
            try
            {
                Files = WithoutTopFolder(FilesOf(zip = ZipFile.OpenRead(path), ""));
            }
            catch (InvalidDataException problem)
            {
                zip?.Dispose();
                throw new InvalidDataException(
                    $"{path} cannot be read as a zip: "
                        + $"{problem.Message} Download it again, or give a folder of notebooks.",
                    problem
                );
            }
        }
    }

    public IReadOnlyList<HandedFile> Files { get; }

    public static IReadOnlyList<HandedFile> FilesOf(ZipArchive archive, string prefix) =>
        Tidy(
            archive
                .Entries.Where(entry => entry.FullName is not ([] or [.., '/' or '\\']))
                .Select(entry => new HandedFile(prefix + entry.FullName, entry.LastWriteTime, entry.Length, entry.Open))
        );

    public void Dispose() => zip?.Dispose();

    private static HandedFile OnDisk(string label, FileInfo file) =>
        new(label, file.LastWriteTimeUtc, file.Length, file.OpenRead);

    private static HandedFile[] Tidy(IEnumerable<HandedFile> files) =>
        files.Take(MostFiles + 1).ToArray() is { Length: <= MostFiles } all
            ?
            [
                .. all.Select(file => file with { Path = file.Path.Replace('\\', '/') })
                    .Where(file => !IsClutter(file.Path))
                    .OrderBy(file => file.Path, StringComparer.Ordinal),
            ]
            : throw new InvalidDataException($"It holds more than {MostFiles} files.");

    private static bool IsClutter(string path) =>
        path.Length > 1000
        || path.Split('/')
            .Any(part =>
                part is "__MACOSX" or "Thumbs.db" or "desktop.ini"
                || (part.StartsWith('.') && part is not ("." or ".."))
            );

    /// <summary>Zipping a folder of submissions puts that folder's name before them all.</summary>
    private static IReadOnlyList<HandedFile> WithoutTopFolder(IReadOnlyList<HandedFile> files) =>
        files.Count > 1
        && files[0].Path.Split('/') is [var top, _, ..]
        && files.All(file => file.Path.StartsWith(top + "/", StringComparison.Ordinal))
        && Sender.Of(files[0].Path).Sender.Label == top
            ? [.. files.Select(file => file with { Path = file.Path[(top.Length + 1)..] })]
            : files;
}
