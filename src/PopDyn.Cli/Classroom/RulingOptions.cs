using System.CommandLine;
using System.Globalization;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom;

/// <summary>The options of popdyn grade that make <see cref="Rulings"/>.</summary>
internal sealed class RulingOptions
{
    private readonly DeadlineOptions deadline = new();

    private readonly Option<string[]> extensions = new("--extension")
    {
        Description = "One student's own deadline, as in ash=2026-10-08, or ash=none. Repeat it for others.",
        HelpName = "ID=TIME",
    };

    private readonly Option<string[]> attempts = new("--attempt")
    {
        Description = "The attempt that counts for a student, as in ash=1, or ash=latest. The report numbers them.",
        HelpName = "ID=N",
    };

    private readonly Option<string> column = new("--column")
    {
        Description = "The Canvas assignment to fill, by its title or number, or new.",
        HelpName = "TITLE",
    };

    public void AddTo(Command command)
    {
        deadline.AddTo(command);
        command.Add(extensions);
        command.Add(attempts);
        command.Add(column);
    }

    public Rulings Read(ParseResult parsed) =>
        new()
        {
            Deadline = deadline.Read(parsed),
            Extensions = ByStudent(parsed, extensions, text => DeadlineOptions.ReadTimeOrNone(text, extensions.Name)),
            Attempts = ByStudent(parsed, attempts, ReadAttempt),
            Column = parsed.GetValue(column),
        };

    private static (string Student, T Value)[] ByStudent<T>(
        ParseResult parsed,
        Option<string[]> option,
        Func<string, T> read
    ) =>
        Array.ConvertAll(parsed.GetValue(option) ?? [], text =>
            text.LastIndexOf('=') is > 0 and var sign
                ? (text[..sign].Trim(), read(text[(sign + 1)..].Trim()))
                : throw new UsageException($"{option.Name} takes {option.HelpName}, and \"{text}\" is not that.")
        );

    private static int? ReadAttempt(string text)
    {
        if (text.Equals("latest", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new UsageException($"--attempt takes an attempt's number, or latest, and \"{text}\" is neither.");
    }
}
