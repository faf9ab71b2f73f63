using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Tests.Course;

public class RealKernelTests
{
    [TheoryWith(Needs.Slow | Needs.Jupyter)]
    [MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public Task A_solved_chapter_earns_every_point_in_the_stock_tool(string number) =>
        RunSolvedAsync(number, Kernels.Stock);

    /// <summary>Every chapter runs in this kernel in the other tests, with no Jupyter between.</summary>
    [TheoryWith(Needs.Slow | Needs.Jupyter)]
    [InlineData("08")]
    [InlineData("24")]
    public Task A_solved_chapter_earns_every_point_in_the_courses_kernel(string number) =>
        RunSolvedAsync(number, Kernels.Own);

    private static async Task RunSolvedAsync(string number, string kernel)
    {
        var chapter = Lessons.Read(number);
        using var folder = new TempFolder();
        Kernels.Register(kernel, folder["jupyter"]);
        chapter.WithSolutions().Write(folder["solved.ipynb"]);

        await Programs.PythonAsync(
            """
            import nbclient, nbformat, os, sys
            path, course, os.environ['JUPYTER_PATH'] = sys.argv[1:]
            notebook = nbformat.read(path, 4)
            nbclient.execute(notebook, cwd=course, timeout=180, startup_timeout=180)
            nbformat.write(notebook, path)
            """,
            folder["solved.ipynb"],
            chapter.Folder,
            folder["jupyter"]
        );

        var outputs = NotebookFile.Read(folder["solved.ipynb"]).Cells.SelectMany(cell => cell.Outputs).ToArray();
        Assert.Equal(chapter.Exercises.Select(_ => "Right"), Lessons.Verdicts(outputs));
        Assert.DoesNotContain(outputs, output => output.Type == "error" || output.StreamName == "stderr");
    }
}
