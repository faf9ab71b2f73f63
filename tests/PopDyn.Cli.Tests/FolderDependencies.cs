using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PopDyn.Cli.Tests;

/// <summary>
/// Which folders of a project use which. The compiler says where each name is declared, since neither namespaces nor
/// compiled types can: a released type keeps its namespace when it moves, and Plot has a part in every topic's folder.
/// </summary>
internal static class FolderDependencies
{
    private const string ImplicitUsings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
        global using System.Threading; global using System.Threading.Tasks;
        """;

    /// <summary>
    /// Every use that lies on a circle between folders that stand side by side. A folder counts with all below it.
    /// </summary>
    /// <param name="project">The name of the assembly.</param>
    /// <param name="sources">The code of each file, by its path from the project's folder.</param>
    public static IReadOnlyList<string> Circles(string project, IReadOnlyDictionary<string, string> sources)
    {
        var uses = Uses(Compile(project, sources)).Distinct().ToArray();
        var usedBy = uses.ToLookup(use => use.User, use => use.Used);
        return
        [
            .. uses.Where(use => Reaches(usedBy, use.Used, use.User))
                .GroupBy(use => $"{use.User} -> {use.Used}", use => use.Example)
                .Select(arrow => $"{arrow.Key}: {string.Join("; ", arrow.Take(4))} ({arrow.Count()} in all)"),
        ];
    }

    private static CSharpCompilation Compile(string project, IReadOnlyDictionary<string, string> sources)
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != project)
            .Select(path => MetadataReference.CreateFromFile(path));
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source.Value, path: source.Key));
        return CSharpCompilation.Create(project, [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)], references);
    }

    private static IEnumerable<Use> Uses(CSharpCompilation compilation)
    {
        foreach (var tree in compilation.SyntaxTrees)
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (var name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                // A namespace or a partial type has no one home. Its members have.
                if (
                    model.GetSymbolInfo(name).Symbol is { Kind: not SymbolKind.Namespace } symbol
                    && symbol.Locations.Select(place => Folder(place.SourceTree?.FilePath)).Distinct().ToArray()
                        is [{ } home]
                    && SideBySide(Folder(tree.FilePath)!, home) is var (user, used)
                )
                {
                    yield return new(user, used, $"{Path.GetFileName(tree.FilePath)} uses {symbol.Name}");
                }
            }
        }
    }

    private static string? Folder(string? file) => file?[..Math.Max(file.LastIndexOf('/'), 0)];

    /// <summary>The folders at which two paths part, or null if one lies in the other.</summary>
    private static (string, string)? SideBySide(string first, string second)
    {
        var firstParts = first.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var secondParts = second.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var depth = firstParts.Zip(secondParts).TakeWhile(pair => pair.First == pair.Second).Count() + 1;
        return depth > Math.Min(firstParts.Length, secondParts.Length)
            ? null
            : (string.Join('/', firstParts[..depth]), string.Join('/', secondParts[..depth]));
    }

    private static bool Reaches(ILookup<string, string> usedBy, string start, string goal)
    {
        var seen = new HashSet<string> { start };
        var waiting = new Queue<string>(seen);
        while (waiting.TryDequeue(out var folder))
        {
            foreach (var next in usedBy[folder].Where(seen.Add))
            {
                waiting.Enqueue(next);
            }
        }

        return seen.Contains(goal);
    }

    private sealed record Use(string User, string Used, string Example);
}
