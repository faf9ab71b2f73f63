using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Course;

/// <summary>One line hands charts to Plotly.NET.Interactive's formatter, and another takes them back.</summary>
public class PlotlyFormatterTests
{
    private static readonly string Notebooks = Path.Combine(Machine.Checkout, "notebooks");

    private static readonly string[] Cells =
    [
        "#!import setup.csx",
        """var ours = Plot.Slider("n", [1, 2], n => Plot.Points([0], [n]).Titled($"title {n}")); ours""",
        "Plot.UsePlotlyFormatter(); ours",
        "new[] { ours, ours }",
        "Plot.UseOfflineRenderer(); ours",
    ];

    [Fact]
    public async Task In_the_runner()
    {
        using var session = await Session.StartAsync(Notebooks);
        List<Output> outputs = [];
        foreach (var cell in Cells)
        {
            outputs.AddRange(await Lessons.RunCleanlyAsync(session, cell));
        }

        AssertHandedOverAndBack(outputs);
    }

    [FactWith(Needs.Slow | Needs.Jupyter)]
    public async Task In_the_stock_tool_which_loads_lib_from_memory()
    {
        using var folder = new TempFolder();
        Kernels.Register(Kernels.Stock, folder["jupyter"]);

        await Programs.PythonAsync(
            """
            import nbclient, nbformat, os, sys
            path, course, os.environ['JUPYTER_PATH'], *cells = sys.argv[1:]
            notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
            nbclient.execute(notebook, cwd=course, kernel_name='.net-popdyn', timeout=180, startup_timeout=180)
            nbformat.write(notebook, path)
            """,
            [folder["charts.ipynb"], Notebooks, folder["jupyter"], .. Cells]
        );

        AssertHandedOverAndBack(NotebookFile.Read(folder["charts.ipynb"]).Cells.SelectMany(cell => cell.Outputs));
    }

    private static void AssertHandedOverAndBack(IEnumerable<Output> outputs)
    {
        var charts = outputs.Select(output => output["text/html"]).Where(html => html?.Contains("title 2") == true);
        Assert.Collection(charts, IsOffline, IsPlotlys, IsPlotlys, IsOffline);

        static void IsOffline(string? html) => Assert.StartsWith("<div class=\"popdyn-figure", html);

        static void IsPlotlys(string? html)
        {
            Assert.Contains("Plotly.newPlot", html);
            Assert.Contains("\"annotations[0].text\":\"title 2\"", html);
        }
    }
}
