using System.CommandLine;
using System.Globalization;

namespace PopDyn.Cli.Running;

/// <summary>The --timeout option of every command that runs cells.</summary>
internal sealed class TimeoutOption : Option<double>
{
    private const double MostSeconds = 86_400;

    public TimeoutOption()
        : base("--timeout")
    {
        Description = "The seconds that one cell may take.";
        HelpName = "SECONDS";
        DefaultValueFactory = _ => new SessionOptions().CellTimeLimit.TotalSeconds;
        CustomParser = given =>
        {
            if (
                !double.TryParse(
                    given.Tokens[0].Value,
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var seconds
                ) || seconds is not (> 0 and <= MostSeconds)
            )
            {
                given.AddError(
                    $"--timeout takes a number of seconds above 0 and up to {MostSeconds}, such as --timeout 300."
                );
            }

            return seconds;
        };
    }

    public SessionOptions Read(ParseResult parsed) =>
        new() { CellTimeLimit = TimeSpan.FromSeconds(parsed.GetValue(this)) };
}
