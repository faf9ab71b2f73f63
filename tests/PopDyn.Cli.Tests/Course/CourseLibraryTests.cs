using PopDyn.Cli.Course;

namespace PopDyn.Cli.Tests.Course;

public sealed class CourseLibraryTests : IDisposable
{
    private const string Formatter = "lib/Plotly.NET.Interactive.dll";

    private readonly TempFolder notebooks = new();

    public CourseLibraryTests()
    {
        CourseLibrary.AddTo(notebooks["."]);
        File.Delete(notebooks[Formatter]);
    }

    [Fact]
    public void An_older_build_is_whole_without_Plotlys_formatter_and_is_left_as_it_is()
    {
        notebooks.Write("lib/PopDyn.Notebook.dll", "another build");

        Assert.Empty(CourseLibrary.MissingFrom(notebooks["."]));
        Assert.Equal(0, CourseLibrary.AddTo(notebooks["."]));
        Assert.False(CourseLibrary.IsCurrentIn(notebooks["."]));
    }

    [Fact]
    public void This_build_gets_the_formatter_back()
    {
        Assert.False(CourseLibrary.IsCurrentIn(notebooks["."]));
        Assert.Equal(1, CourseLibrary.AddTo(notebooks["."]));
        Assert.True(CourseLibrary.IsCurrentIn(notebooks["."]));
    }

    public void Dispose() => notebooks.Dispose();
}
