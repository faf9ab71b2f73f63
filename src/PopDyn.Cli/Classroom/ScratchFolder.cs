namespace PopDyn.Cli.Classroom;

/// <summary>A temporary folder for a notebook to run in, so that what it writes spoils nothing.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public ScratchFolder(string source, IEnumerable<string> names) => Copy(source, names, Path);

    public ScratchFolder(IReadOnlyDictionary<string, byte[]> files)
    {
        foreach (var (name, content) in files)
        {
            Platform.AtomicFile.Write(System.IO.Path.Combine(Path, name), content);
        }
    }

    public string Path { get; } = Directory.CreateTempSubdirectory("popdyn-").FullName;

    public static void Copy(string source, IEnumerable<string> names, string target)
    {
        foreach (var name in names)
        {
            var copy = System.IO.Path.Combine(target, name);
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(copy)!);
            File.Copy(System.IO.Path.Combine(source, name), copy, overwrite: true);
        }
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // A file that a cell left locked must not cost the batch.
        }
    }
}
