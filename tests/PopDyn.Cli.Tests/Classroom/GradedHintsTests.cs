using System.Net;
using PopDyn.Cli.Classroom;
using PopDyn.Cli.Notebooks;
using static PopDyn.Cli.Tests.Classroom.Handing;

namespace PopDyn.Cli.Tests.Classroom;

public sealed class GradedHintsTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [FactWith(Needs.Slow)]
    public async Task Feedback_names_the_slips_and_the_chapters_symbol_earns_nothing_by_luck()
    {
        await SucceedAsync("assign", "8.1,8.2,8.3", "--out", folder["week"]);
        var assignment = AssignmentFolder.Open(folder["week"]);
        List<Cell> Blank() => [.. assignment.Released.Cells];
        var slips = Blank()
            .Answer("settledNumber", "1000 * (1 - 1 / r)")
            .Answer("disturbanceLater", "1 / 100 * Pow(2 - recoveryR, 3)")
            .Answer("gentleMultiplier", "(2 − r) / r");
        var own = Blank().Answer("settledNumber", "1000 * (1 - 1 / rate)");
        own.Insert(own.At("var settledNumber"), Cell.Code("var rate = new Parameter(\"r\", 2.5);"));
        folder.Save("in/ash.ipynb", Bytes(slips));
        folder.Save("in/birch.ipynb", Bytes(own));

        await SucceedAsync("grade", folder["week"], folder["in"], "--out", folder["out"], "--no-sandbox");

        Assert.Equal(["0", "1"], Grades(folder["out"]).Values.Select(row => row.Split(',')[0]));
        var page = WebUtility.HtmlDecode(File.ReadAllText(folder["out/feedback/ash.html"]));
        Assert.Contains("Your own r is <code>cultureR</code>", page, StringComparison.Ordinal);
        Assert.Contains("Write <code>1.0 / 100</code>", page, StringComparison.Ordinal);
        Assert.Contains("write `(2 - r)`", page, StringComparison.Ordinal);
    }
}
