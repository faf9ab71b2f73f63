using Xunit.Abstractions;

namespace PopDyn.Notebook.Tests.Hints;

public class SlipTests(ITestOutputHelper output)
{
    private static readonly string Folder = Path.Combine(Machine.Checkout, "tests", "PopDyn.Notebook.Tests", "Hints");

    [Fact]
    public void The_commonest_slips_get_their_mends() => AssertAsExpected(Path.Combine(Folder, "common-slips.txt"));

    /// <summary>POPDYN_SLIPS names another file to try.</summary>
    [FactWith(Needs.Slow)]
    public void Each_slip_gets_its_mend() =>
        AssertAsExpected(Environment.GetEnvironmentVariable("POPDYN_SLIPS") ?? Path.Combine(Folder, "slips.txt"));

    private void AssertAsExpected(string path)
    {
        var outcomes = SlipFile.Try(path).ToArray();

        output.WriteLine(string.Join('\n', outcomes));
        Assert.NotEmpty(outcomes);
        Assert.All(outcomes, outcome => Assert.Matches(@"\A(Hint: .*\n?)*\z", outcome.Hints));
        var misses = outcomes.Where(outcome => !outcome.IsAsExpected).ToArray();
        Assert.True(misses.Length == 0, $"{misses.Length} of {outcomes.Length}:\n{string.Join('\n', misses)}");
    }
}
