using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Formatting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hosting;

/// <summary>
/// Draws a figure that nobody sees, so that the code is compiled on a spare core before the first real figure needs it.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            // A task keeps any failure to itself; the cell that meets the same fault will report it.
            _ = Task.Run(Draw);
        }
    }

    private static void Draw()
    {
        var x = new Variable("x");
        var map = new Map { [x] = new Parameter("r", 2.5) * x * (1 - x) };
        var run = map.Simulate([0.1], steps: 5);
        FigureHtml.Render(Plot.Points(run.Times, run[x]));
        ReportMarkdown.Write(map.ToReport());
    }
}
