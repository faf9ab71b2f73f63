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
        await SucceedAsync("assign", "13", "--out", folder["week"]);
        var assignment = AssignmentFolder.Open(folder["week"]);
        List<Cell> Blank() => [.. assignment.Released.Cells];
        var slips = Blank()
            .Answer("hoursToDouble", "Log(2) / r")
            .Answer("rateFromCurve", "1 / 100 * greatestGain")
            .Answer("halfwayTime", "Log((K − N0) / N0) / r");
        var own = Blank().Answer("hoursToDouble", "Log(2) / rate");
        own.Insert(own.At("var hoursToDouble"), Cell.Code("var rate = new Parameter(\"r\", 0.5);"));
        folder.Save("in/ash.ipynb", Bytes(slips));
        folder.Save("in/birch.ipynb", Bytes(own));

        await SucceedAsync("grade", folder["week"], folder["in"], "--out", folder["out"], "--no-sandbox");

        Assert.Equal(["0", "1"], GradesIn(folder["out"]).Values.Select(row => row.Split(',')[0]));
        var page = WebUtility.HtmlDecode(File.ReadAllText(folder["out/feedback/ash.html"]));
        Assert.Contains("Your own r is <code>yeastRate</code>", page, StringComparison.Ordinal);
        Assert.Contains("Write <code>1.0 / 100</code>", page, StringComparison.Ordinal);
        Assert.Contains("(K - N0)", page, StringComparison.Ordinal);
    }
}
