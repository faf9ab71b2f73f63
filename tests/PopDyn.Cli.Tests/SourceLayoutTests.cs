using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PopDyn.Cli.Tests;

/// <summary>The rules of docs/developing.md on where code stands.</summary>
public class SourceLayoutTests
{
    private const int MostFilesInAFolder = 20;
    private const int MostColumns = 120;

    public static TheoryData<string> Projects => ["PopDyn", "PopDyn.Notebook", "PopDyn.Cli"];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_depend_on_each_other_in_a_circle(string project) =>
        AssertNone(FolderDependencies.Circles(project, Sources($"src/{project}")));

    [Fact]
    public void A_circle_is_found_through_subfolders_and_whatever_the_namespaces()
    {
        var sources = new Dictionary<string, string>
        {
            ["A/Deep/First.cs"] = "class First { Second second; }",
            ["B/Second.cs"] = "class Second { int number = Whole.Part; }",
            ["C/Whole.cs"] = "partial class Whole { public const int Part = 1; First first; }",
            ["D/Whole.cs"] = "partial class Whole { First other; }",
        };

        var arrows = FolderDependencies.Circles("Example", sources).Select(circle => circle.Split(':')[0]);

        Assert.Equal(["A -> B", "B -> C", "C -> A"], arrows.Order());
    }

    [Fact]
    public void No_folder_has_more_than_twenty_files() =>
        AssertNone(
            Sources("src", "tests", "benchmarks")
                .Keys.CountBy(file => Path.GetDirectoryName(file)!)
                .Where(folder => folder.Value > MostFilesInAFolder)
                .Select(folder => $"{folder.Key} has {folder.Value} files.")
        );

    [Theory]
    [MemberData(nameof(Projects))]
    public void Tests_stand_in_the_folders_of_what_they_test(string project) =>
        AssertNone(
            Sources($"tests/{project}.Tests")
                .Keys.Where(file =>
                    !Directory.Exists(Path.Combine(Machine.Checkout, "src", project, Path.GetDirectoryName(file)!))
                )
        );

    [Fact]
    public void A_type_name_means_one_thing()
    {
        var declarations =
            from source in Sources("src")
            from type in CSharpSyntaxTree
                .ParseText(source.Value)
                .GetRoot()
                .DescendantNodes()
                .OfType<BaseTypeDeclarationSyntax>()
            let space = type.FirstAncestorOrSelf<BaseNamespaceDeclarationSyntax>()?.Name
            let owner = (type.Parent as BaseTypeDeclarationSyntax)?.Identifier.Text
            group $"{space} {owner}".TrimEnd() by type.Identifier.Text;

        AssertNone(
            declarations
                .Where(name => name.Distinct().Count() > 1)
                .Select(name => $"{name.Key}: {string.Join(", ", name)}")
        );
    }

    /// <summary>The formatter wraps code, but neither comments nor strings.</summary>
    [Fact]
    public void No_line_passes_120_columns() =>
        AssertNone(
            from source in Sources("src", "tests", "benchmarks")
            from line in source.Value.Split('\n').Index()
            where line.Item.Length > MostColumns
            select $"{source.Key}:{line.Index + 1}"
        );

    [Theory]
    [InlineData(@"\.Evd\(", "PopDyn/Numerics/EigenSolver.cs")]
    [InlineData(@"\bProcess\.Start\(", "PopDyn.Cli/Platform/OtherProgram.cs")]
    [InlineData(@"using Microsoft\.DotNet\.Interactive", "PopDyn.Notebook/Kernel/")]
    public void A_call_that_has_one_home_is_made_only_there(string call, string home)
    {
        var callers = Sources("src").Where(source => Regex.IsMatch(source.Value, call)).Select(source => source.Key);

        Assert.NotEmpty(callers);
        AssertNone(callers.Where(file => !file.StartsWith(home, StringComparison.Ordinal)));
    }

    /// <summary>
    /// The C# under some folders. The paths are from the folder if there is one, or else from the checkout.
    /// </summary>
    private static Dictionary<string, string> Sources(params string[] folders)
    {
        var root = folders is [var only] ? Path.Combine(Machine.Checkout, only) : Machine.Checkout;
        return folders
            .SelectMany(folder =>
                Directory.GetFiles(Path.Combine(Machine.Checkout, folder), "*.cs", SearchOption.AllDirectories)
            )
            .Select(file => Path.GetRelativePath(root, file).Replace('\\', '/'))
            .Where(file => !file.Split('/').Intersect(["bin", "obj", "node_modules"]).Any())
            .ToDictionary(file => file, file => File.ReadAllText(Path.Combine(root, file)));
    }

    private static void AssertNone(IEnumerable<string> faults) => Course.Lessons.AssertNone(faults);
}
