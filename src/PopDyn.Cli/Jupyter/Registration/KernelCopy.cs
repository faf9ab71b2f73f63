using System.Security.Cryptography;

namespace PopDyn.Cli.Jupyter.Registration;

/// <summary>
/// A copy of this program beside the kernelspec, which no rebuild changes and no deleted clone takes away. Each build
/// has a folder of its own, so an upgrade never touches the files of a kernel that is running.
/// </summary>
internal static class KernelCopy
{
    public const string Program = "PopDyn.Cli.dll";

    private const string FolderPrefix = "build-";
    private const string InUse = "in-use";

    private static readonly string Own = AppContext.BaseDirectory;
    private static readonly Lazy<string> OwnBuild = new(Fingerprint);

    /// <summary>Where this build's copy stands under a kernelspec's folder, or would.</summary>
    public static string ProgramIn(string specFolder) =>
        Path.Combine(specFolder, FolderPrefix + OwnBuild.Value, Program);

    /// <summary>Makes the copy, or mends one that has lost a file, and returns the path of its program.</summary>
    public static string MakeIn(string specFolder)
    {
        var program = ProgramIn(specFolder);
        var folder = Path.GetDirectoryName(program)!;
        foreach (var file in MissingFrom(folder))
        {
            // A file gets its name only when it is whole, so an interrupted copy is finished by the next.
            var target = Path.Combine(folder, file);
            var draft = $"{target}.{Path.GetRandomFileName()}";
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(Path.Combine(Own, file), draft);
            File.Move(draft, target, overwrite: true);
        }

        if (!File.Exists(Path.Combine(folder, InUse)))
        {
            File.WriteAllText(
                Path.Combine(folder, InUse),
                "A running kernel holds this file open, so that its folder is kept.\n"
            );
        }

        return program;
    }

    /// <summary>Whether a program is a whole copy of the very build that is running.</summary>
    public static bool IsCurrent(string program) =>
        Path.GetDirectoryName(program) is { } folder
        && Path.GetFileName(folder) == FolderPrefix + OwnBuild.Value
        && MissingFrom(folder).Count == 0;

    /// <summary>Removes the copies of other builds, except those that a kernel is running from.</summary>
    public static void RemoveUnusedIn(string specFolder)
    {
        foreach (var folder in Directory.GetDirectories(specFolder, FolderPrefix + "*"))
        {
            try
            {
                if (Path.GetFileName(folder) != FolderPrefix + OwnBuild.Value)
                {
                    File.Open(Path.Combine(folder, InUse), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
                        .Dispose();
                    Directory.Delete(folder, recursive: true);
                }
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
            {
                // It is in use. The next upgrade tries again.
            }
        }
    }

    /// <summary>Marks the copy that this kernel runs from as in use. Null if it runs from no copy.</summary>
    public static FileStream? HoldOwn() =>
        File.Exists(Path.Combine(Own, InUse)) ? File.OpenRead(Path.Combine(Own, InUse)) : null;

    private static List<string> MissingFrom(string folder) =>
        [
            .. Files()
                .Where(file =>
                    new FileInfo(Path.Combine(folder, file)) is var copy
                    && (!copy.Exists || copy.Length != new FileInfo(Path.Combine(Own, file)).Length)
                ),
        ];

    private static IEnumerable<string> Files()
    {
        var native = Path.Combine(Own, "runtimes");
        return Directory
            .GetFiles(Own)
            .Where(file => Path.GetExtension(file) is ".dll" or ".json" or ".xml")
            .Concat(Directory.Exists(native) ? Directory.GetFiles(native, "*", SearchOption.AllDirectories) : [])
            .Select(file => Path.GetRelativePath(Own, file));
    }

    /// <summary>Our own files name the version of every other one.</summary>
    private static string Fingerprint()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (
            var file in Files()
                .Where(file => file.StartsWith("PopDyn.", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
        )
        {
            hash.AppendData(File.ReadAllBytes(Path.Combine(Own, file)));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset())[..12];
    }
}
