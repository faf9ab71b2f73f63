using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Tests.Course;

public class HintsUnderJupyterTests
{
    [TheoryWith(Needs.Slow | Needs.Jupyter)]
    [InlineData(Kernels.Stock)]
    [InlineData(Kernels.Own)]
    public async Task Each_kernel_shows_a_hint_once_and_above_the_first_error_alone(string kernel)
    {
        using var folder = new TempFolder();
        Kernels.Register(kernel, folder["jupyter"]);
        string[] cells =
        [
            "#!import setup.csx",
            "var r = new Parameter(\"r\", 2.5);",
            "var share = 1−r + 10r;",
            "var sum = ln(2) + sqrt(2);",
            "# a comment\nvar one = 1;",
            "var half = 1/2;",
            "var r = 3;",
        ];
        var blank = Lessons.Read("00").Notebook with { Cells = [.. cells.Select(code => Cell.Code(code))] };
        blank.Write(folder["slips.ipynb"]);

        await Programs.PythonAsync(
            """
            import nbclient, nbformat, os, sys
            path, course, os.environ['JUPYTER_PATH'] = sys.argv[1:]
            notebook = nbformat.read(path, 4)
            nbclient.execute(notebook, cwd=course, timeout=180, startup_timeout=180, allow_errors=True)
            for cell in notebook.cells[2:]:
                shown = [out.get('text') or '\n'.join(out.get('traceback', [])) for out in cell.outputs]
                cell.source = '\n'.join(shown).strip()
            nbformat.write(notebook, path)
            """,
            folder["slips.ipynb"],
            Lessons.Read("00").Folder,
            folder["jupyter"]
        );

        const string OneError = @"(\nHint: .*)*\n\(1,\d+\): error CS\d+: .*\z";
        Assert.Collection(
            NotebookFile.Read(folder["slips.ipynb"]).Cells.Skip(2).Select(cell => cell.Source),
            shown => Assert.Matches(@"\AHint: .*1-r.*" + OneError, shown),
            shown => Assert.Matches(@"\AHint: .*`Log\(2\)`.*" + OneError, shown),
            shown => Assert.Matches(@"\AHint: .*// a.*" + OneError, shown),
            shown => Assert.Matches(@"\AHint: .*`1\.0/2`\.\z", shown),
            shown => Assert.Matches(@"\AHint: .*replaced the symbol `r`.*\z", shown)
        );
    }
}
