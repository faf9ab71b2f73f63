using System.IO.Compression;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Running;

/// <summary>#r "nuget:", from a feed that is a folder.</summary>
public sealed class PackageTests : IDisposable
{
    private const string Manifest = """
        <package><metadata>
          <id>Made.Up</id><version>1.0.0</version><authors>Nobody</authors><description>A test.</description>
        </metadata></package>
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [FactWith(Needs.Slow | Needs.Linux)]
    public async Task A_package_is_restored_with_its_extension_unless_nothing_may_be_fetched()
    {
        var feed = Directory.CreateTempSubdirectory("popdyn-feed-");
        try
        {
            Pack(Path.Combine(feed.FullName, "Made.Up.1.0.0.nupkg"));
            folder.Write(
                ".nuget/NuGet/NuGet.Config",
                "<configuration><packageSources><clear /></packageSources></configuration>"
            );
            var cell = $"""
                #i "nuget: {feed.FullName}"
                #r "nuget: Made.Up, 1.0.0"
                Console.Write(CsCheck.Gen.Const(7).GetType().Namespace + greeting);
                """;

            var grader = await RunAsync(cell, mayFetch: false);
            Assert.Contains("nothing is fetched", grader.Text, StringComparison.Ordinal);
            Assert.False(Directory.Exists(folder["packages/made.up"]));

            Assert.EndsWith("CsCheck, hello", (await RunAsync(cell, mayFetch: true)).Text, StringComparison.Ordinal);
        }
        finally
        {
            feed.Delete(recursive: true);
        }
    }

    [FactWith(Needs.Slow)]
    public async Task Plotlys_packages_work_with_no_network_and_no_first_cell()
    {
        const string Cell = """
            #r "nuget: Plotly.NET.Interactive"
            #r "nuget: Plotly.NET.CSharp, 0.13.0"
            using Plotly.NET.CSharp;
            Chart.Point<int, int, string>(new[] { 1 }, new[] { 2 }, Name: "mine")
            """;

        var result = await RunAsync(Cell, mayFetch: false);

        Assert.Matches("(?s)mine.*Plotly.newPlot", result.Outputs[^1]["text/html"] ?? result.Text);
    }

    /// <summary>Its library is one that the kernel does not have.</summary>
    private static void Pack(string path)
    {
        using var package = ZipFile.Open(path, ZipArchiveMode.Create);
        package.CreateEntryFromFile(typeof(CsCheck.Gen).Assembly.Location, "lib/net10.0/CsCheck.dll");
        Add("Made.Up.nuspec", Manifest);
        Add("interactive-extensions/dotnet/extension.dib", "#!csharp\n\nvar greeting = \", hello\";");

        void Add(string name, string text)
        {
            using var writer = new StreamWriter(package.CreateEntry(name).Open());
            writer.Write(text);
        }
    }

    private async Task<CellResult> RunAsync(string cell, bool mayFetch)
    {
        var home = new Dictionary<string, string?> { ["HOME"] = folder.Path, ["NUGET_PACKAGES"] = folder["packages"] };
        using var session = await Session.StartAsync(folder.Path, new() { MayFetch = mayFetch, Environment = home });
        return await session.RunAsync(cell);
    }
}
