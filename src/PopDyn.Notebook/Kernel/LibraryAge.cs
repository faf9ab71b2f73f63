using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace PopDyn.Notebook.Hosting;

/// <summary>
/// The course's kernel runs every notebook on its own copy of the library, which serves all older lib folders. A newer
/// one is known by its greater number of public methods, since no release removes any.
/// </summary>
internal static class LibraryAge
{
    public const string KernelIsOlder =
        "The lib folder beside this notebook is newer than the kernel, so some of its names will be missing. "
        + "Run `popdyn lab --setup-only` from the newer course, then restart the kernel.";

    public static bool IsNewerThanKernel(string libraryFolder) =>
        new[] { typeof(Dynamics.Model).Assembly, typeof(LibraryAge).Assembly }.Any(own =>
            IsNewer(Path.Combine(libraryFolder, own.GetName().Name + ".dll"), own.Location)
        );

    // In the stock tool the library is the lib folder's, loaded from memory, and has no location.
    private static bool IsNewer(string file, string ownFile) =>
        ownFile != ""
        && File.Exists(file)
        && new FileInfo(file).Length != new FileInfo(ownFile).Length
        && PublicMethods(file) > PublicMethods(ownFile);

    private static int PublicMethods(string file)
    {
        try
        {
            using var image = new PEReader(File.OpenRead(file));
            var metadata = image.GetMetadataReader();
            return metadata
                .TypeDefinitions.Select(metadata.GetTypeDefinition)
                .Where(type => (type.Attributes & TypeAttributes.VisibilityMask) == TypeAttributes.Public)
                .SelectMany(type => type.GetMethods())
                .Select(metadata.GetMethodDefinition)
                .Count(method => (method.Attributes & MethodAttributes.MemberAccessMask) == MethodAttributes.Public);
        }
        catch (Exception problem) when (problem is BadImageFormatException or InvalidOperationException)
        {
            return 0;
        }
    }
}
