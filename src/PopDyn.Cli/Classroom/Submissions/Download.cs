using System.IO.Compression;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom.Submissions;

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
        var whole = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path == "" ? "." : path));
        Name = Path.GetFileName(whole);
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
            Name = Path.GetFileName(Path.GetDirectoryName(whole)) ?? "";
            Files = [OnDisk(Path.GetFileName(path), new(path))];
        }
        else
        {
            try
            {
                Name = Path.GetFileNameWithoutExtension(whole);
                zip = ZipFile.OpenRead(path);
                Files = FilesOf(zip, withDates: false);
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

    /// <summary>Of the folder or zip that holds the files.</summary>
    public string Name { get; }

    /// <summary>Stands for this batch, wherever it is kept.</summary>
    public string Fingerprint => StoredFormat.Fingerprint(Files.Select(file => $"{file.Path} {file.Length}"));

    public bool IsZip => zip is not null;

    public static IReadOnlyList<HandedFile> FilesOf(ZipArchive archive, bool withDates) =>
        Tidy(
            archive
                .Entries.Where(entry => entry.FullName is not ([] or [.., '/' or '\\']))
                .Select(entry => new HandedFile(entry.FullName, entry.Length, entry.Open)
                {
                    Saved = withDates ? entry.LastWriteTime : null,
                })
        );

    public void Dispose() => zip?.Dispose();

    private static HandedFile OnDisk(string label, FileInfo file) => new(label, file.Length, file.OpenRead);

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
}
