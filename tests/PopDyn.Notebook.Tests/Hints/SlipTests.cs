using Xunit.Abstractions;

namespace PopDyn.Notebook.Tests.Hints;

public class SlipTests(ITestOutputHelper output)
{
    /// <summary>POPDYN_SLIPS names another file to try.</summary>
    [Fact]
    public void Each_slip_gets_its_mend()
    {
        var path =
            Environment.GetEnvironmentVariable("POPDYN_SLIPS")
            ?? Path.Combine(Machine.Checkout, "tests", "PopDyn.Notebook.Tests", "Hints", "slips.txt");

        var outcomes = SlipFile.Try(path).ToArray();

        output.WriteLine(string.Join('\n', outcomes));
        Assert.NotEmpty(outcomes);
        Assert.All(outcomes, outcome => Assert.Matches(@"\A(Hint: .*\n?)*\z", outcome.Hints));
        var misses = outcomes.Where(outcome => !outcome.IsAsExpected).ToArray();
        Assert.True(misses.Length == 0, $"{misses.Length} of {outcomes.Length}:\n{string.Join('\n', misses)}");
    }
}
