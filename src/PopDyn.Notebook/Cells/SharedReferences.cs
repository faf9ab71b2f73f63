using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;

namespace PopDyn.Notebook.Cells;

/// <summary>
/// Gives the compiler the assemblies that this process runs on, each once and mapped from its file. The compiler's own
/// resolver copies a hundred megabytes of them into memory for the cells, and again for a chapter's checks.
/// </summary>
/// <param name="folder">Where a relative path in <c>#r</c> starts.</param>
internal sealed class SharedReferences(string folder) : MetadataReferenceResolver
{
    private static readonly ConcurrentDictionary<string, PortableExecutableReference> ByPath = [];

    private static readonly Dictionary<string, string> OwnFiles = (
        AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? ""
    )
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .DistinctBy(Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), StringComparer.OrdinalIgnoreCase);

    private readonly ScriptMetadataResolver usual = ScriptMetadataResolver.Default.WithBaseDirectory(folder);

    public override bool ResolveMissingAssemblies => true;

    /// <summary>The reference to a file, with its doc comments.</summary>
    public static PortableExecutableReference To(string path) => ByPath.GetOrAdd(path, _ =>
        {
            // Any other file is copied, so that it is not locked against a rebuild.
            var isOwn = OwnFiles.GetValueOrDefault(Path.GetFileNameWithoutExtension(path)) == path;
            var metadata = isOwn
                ? AssemblyMetadata.CreateFromFile(path)
                : AssemblyMetadata.CreateFromImage(File.ReadAllBytes(path));
            var comments = XmlDocumentationProvider.CreateFromFile(Path.ChangeExtension(path, ".xml"));
            return metadata.GetReference(comments, filePath: path);
        });

    public override ImmutableArray<PortableExecutableReference> ResolveReference(
        string reference,
        string? baseFilePath,
        MetadataReferenceProperties properties
    )
    {
        if (OwnFiles.TryGetValue(reference, out var own))
        {
            return [To(own).WithProperties(properties)];
        }

        return
        [
            .. usual
                .ResolveReference(reference, baseFilePath, properties)
                .Select(found => To(found.FilePath!).WithProperties(properties)),
        ];
    }

    public override PortableExecutableReference? ResolveMissingAssembly(
        MetadataReference definition,
        AssemblyIdentity referenceIdentity
    )
    {
        var beside = Path.Combine(
            Path.GetDirectoryName((definition as PortableExecutableReference)?.FilePath) ?? folder,
            referenceIdentity.Name + ".dll"
        );
        var path = OwnFiles.GetValueOrDefault(referenceIdentity.Name) ?? beside;

        // The alias keeps its names out of a cell's way, as the compiler's own resolver does.
        return File.Exists(path) ? To(path).WithAliases(["<implicit>"]) : null;
    }

    public override bool Equals(object? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => folder.GetHashCode(StringComparison.Ordinal);
}
