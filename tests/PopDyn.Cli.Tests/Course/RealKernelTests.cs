using PopDyn.Cli.Jupyter;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Tests.Course;

public class RealKernelTests
{
    [TheoryWith(Needs.Slow | Needs.Jupyter)]
    [InlineData("00")]
    [InlineData("08")]
    [InlineData("13")]
    public async Task A_solved_chapter_earns_every_point_under_Jupyter(string number)
    {
        var chapter = Lessons.Read(number);
        using var folder = new TempFolder();
        KernelSpec.Write(folder["jupyter"], KernelTool.UsualPath);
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
