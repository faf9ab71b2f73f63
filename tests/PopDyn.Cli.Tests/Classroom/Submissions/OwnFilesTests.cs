using PopDyn.Cli.Classroom.Submissions;
using PopDyn.Cli.Notebooks;
using static PopDyn.Cli.Tests.Classroom.Handing;

namespace PopDyn.Cli.Tests.Classroom.Submissions;

public sealed class OwnFilesTests
{
    [Theory]
    [InlineData("counts.csv", "counts.csv", "counts.csv")]
    [InlineData("counts.csv", "data/Counts.csv", "counts.csv data/Counts.csv")]
    [InlineData("counts.csv", "../counts.csv", "counts.csv")]
    [InlineData("counts.csv", "/etc/counts.csv", "counts.csv")]
    [InlineData("../counts.csv", "other.csv", "")]
    [InlineData("setup.csx", "setup.csx", "")]
    [InlineData("lib/PopDyn.dll", "lib/PopDyn.dll", "")]
    [InlineData("Checks/lake.csx", "checks/lake.csx", "")]
    [InlineData("mine.dll", "mine.dll", "")]
    public void A_file_is_put_only_below_the_notebook_and_never_among_the_courses(
        string name,
        string read,
        string placed
    ) =>
        Assert.Equal(placed, string.Join(' ', Beside(read, File(name, 3)).Contents.Keys.Order(StringComparer.Ordinal)));

    [Fact]
    public void Their_size_and_number_are_bounded()
    {
        var large = Beside("big.csv", File("big.csv", (OwnFiles.MostMegabytes << 20) + 1));
        Assert.Empty(large.Contents);
        Assert.Contains("ran without big.csv", Assert.Single(large.Notes));

        var many = Beside("999.csv", [.. Enumerable.Range(0, 1000).Select(number => File($"{number}.csv", 1))]);
        Assert.Equal(OwnFiles.MostFiles, many.Contents.Count);
        Assert.Contains("999.csv", many.Contents.Keys);
    }

    private static HandedFile File(string name, int length) =>
        new(name, length, () => new MemoryStream(new byte[length]));

    private static OwnFiles Beside(string read, params HandedFile[] files) =>
        OwnFiles.Beside(File("lake.ipynb", 0), [Cell.Code($"var data = Read(\"{read}\");")], files, Lake);
}
