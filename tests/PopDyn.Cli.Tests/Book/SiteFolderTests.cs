using System.Text;
using PopDyn.Cli.Book;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Tests.Book;

public sealed class SiteFolderTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Replaces_and_removes_its_own_files_and_no_others()
    {
        folder.Write("site/notes.txt", "mine");
        Publish("first", "index.html", "old.html", "edited.html");
        folder.Write("site/edited.html", "mine too");

        Publish("second", "index.html");

        Assert.Equal(
            [".popdyn-book", "edited.html", "index.html", "notes.txt"],
            Directory.GetFiles(folder["site"]).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.Equal("second", File.ReadAllText(folder["site/index.html"]));
    }

    [Theory]
    [InlineData("index.html", false)]
    [InlineData("index.html", true)]
    [InlineData("assets/book.css", false)]
    [InlineData(".popdyn-book", false)]
    public void Changes_nothing_when_another_file_is_in_the_way(string name, bool afterABuild)
    {
        if (afterABuild)
        {
            Publish("first", "index.html");
        }

        folder.Write("site/" + name, "mine");

        Assert.Contains(
            name,
            Assert
                .Throws<CommandException>(() => Publish("second", "new.html", "index.html", "assets/book.css"))
                .Message,
            StringComparison.Ordinal
        );
        Assert.Equal("mine", File.ReadAllText(folder["site/" + name]));
        Assert.False(File.Exists(folder["site/new.html"]));
    }

    [Fact]
    public void Never_follows_its_list_out_of_the_folder()
    {
        Publish("same", "a.html");
        folder.Write("a.html", "same");
        folder.Write(
            "site/.popdyn-book",
            File.ReadAllText(folder["site/.popdyn-book"]).Replace("a.html", "../a.html", StringComparison.Ordinal)
        );

        Publish("other", "b.html");

        Assert.True(File.Exists(folder["a.html"]));
    }

    private void Publish(string content, params string[] names) =>
        new SiteFolder(folder["site"]).Replace(names.ToDictionary(name => name, _ => Encoding.UTF8.GetBytes(content)));
}
