using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Tests.Saving;

public sealed class SavedFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public void Running_the_cell_again_replaces_what_it_saved()
    {
        Doubling(1).Save(folder["run.csv"]);
        var path = Doubling(2).Save(folder["run.csv"]);
        Assert.Equal("step,x\n0,1\n1,2\n2,4\n", File.ReadAllText(path));
        Assert.Equal([folder["run.csv"]], Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void The_same_table_from_an_earlier_day_is_no_obstacle()
    {
        File.Copy(Doubling(1).Save(folder["run.csv"]), folder["earlier.csv"]);
        Assert.Equal(folder["earlier.csv"], Doubling(1).Save(folder["earlier.csv"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ones_own_file_or_an_edited_one_is_replaced_only_when_asked(bool wasSaved)
    {
        var path = wasSaved ? Doubling(1).Save(folder["run.csv"]) : folder["run.csv"];
        File.WriteAllText(path, "my counts");

        Assert.Contains("replace: true", Assert.Throws<IOException>(() => Doubling(1).Save(path)).Message);
        Assert.Equal("my counts", File.ReadAllText(path));
        Assert.Single(Directory.GetFiles(folder.Path));

        Doubling(1).Save(path, replace: true);
        Assert.Equal("step,x\n0,1\n1,2\n", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("run.xlsx", "must end in .csv")]
    [InlineData("run", "must end in .csv")]
    [InlineData("data\run.csv", "Put / between folders")]
    [InlineData("missing/run.csv", "There is no folder")]
    [InlineData("taken.csv", "is a folder")]
    public void A_bad_name_is_explained_and_nothing_is_written(string name, string words)
    {
        Directory.CreateDirectory(folder["taken.csv"]);
        Assert.Contains(words, Assert.ThrowsAny<Exception>(() => Doubling(1).Save(folder[name])).Message);
        Assert.Empty(Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_name_that_the_system_refuses_is_explained()
    {
        var error = Assert.Throws<IOException>(() => Doubling(1).Save(folder[new string('n', 300) + ".csv"]));
        Assert.Contains("choose another name", error.Message);
    }

    public void Dispose() => folder.Dispose();

    private static Trajectory Doubling(int steps)
    {
        var x = new Variable("x");
        return new Map { [x] = 2 * x }.Simulate([1], steps);
    }
}
