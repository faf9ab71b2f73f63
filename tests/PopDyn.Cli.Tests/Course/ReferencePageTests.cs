using System.Text.RegularExpressions;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Course;

public class ReferencePageTests
{
    [Fact]
    public async Task Every_example_runs_and_gives_the_value_in_its_comment()
    {
        var folder = Path.Combine(Machine.Checkout, "notebooks");
        var examples = Regex
            .Matches(await File.ReadAllTextAsync(Path.Combine(folder, "reference.md")), "(?s)```csharp\n(.*?)```")
            .Select(match => match.Groups[1].Value)
            .ToArray();
        using var session = await Session.StartAsync(folder);
        await Lessons.RunCleanlyAsync(session, "#!import setup.csx");
        await Lessons.RunCleanlyAsync(
            session,
            """
            var claims = 0;
            void Claim(double value, double stated, int decimals)
            {
                claims++;
                if (Math.Round(value, decimals) != stated)
                    throw new Exception($"The page says {stated}, but the value is {value}.");
            }
            """
        );

        // A line of a listing is an expression. One whose comment starts with a number claims that value.
        foreach (var example in examples)
        {
            await Lessons.RunCleanlyAsync(
                session,
                string.Join(
                    '\n',
                    example
                        .Split('\n')
                        .Select(line =>
                            Regex.Match(
                                line,
                                @"^(?<code>[^/].*?)\s*(// (?<value>-?\d+(\.(?<decimals>\d+))?)?.*)?$"
                            ) switch
                            {
                                { Success: false } => "",
                                var match when match.Groups["code"].Value.EndsWith(';') => line,
                                var match when match.Groups["value"].Success =>
                                    $"Claim({match.Groups["code"]}, {match.Groups["value"]}, "
                                        + $"{match.Groups["decimals"].Length});",
                                var match => $"_ = {match.Groups["code"]};",
                            }
                        )
                )
            );
        }

        Assert.Equal("True", Lessons.Text(await Lessons.RunCleanlyAsync(session, "claims > 15")), ignoreCase: true);
    }
}
