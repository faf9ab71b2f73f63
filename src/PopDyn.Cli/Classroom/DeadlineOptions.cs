using System.CommandLine;
using System.Globalization;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom;

/// <summary>--due, --late-penalty and --late-cap, which assign and grade share.</summary>
internal sealed class DeadlineOptions
{
    private static readonly TimeSpan EndOfDay = new(23, 59, 0);

    private readonly Option<string> due = new("--due")
    {
        Description = "The deadline, as in 2026-10-05 or \"2026-10-05 17:00\", by your site's clock; or none.",
        HelpName = "TIME",
    };

    private readonly Option<string> penalty = new("--late-penalty")
    {
        Description = "What each day begun after the deadline costs, in percent of the points possible.",
        HelpName = "PERCENT",
    };

    private readonly Option<string> cap = new("--late-cap")
    {
        Description = "The most that lateness can cost. [default: 100]",
        HelpName = "PERCENT",
    };

    /// <summary>A day alone means its end. Only the year may come first, since 05/10 is two days.</summary>
    public static DateTime ReadTime(string text, string option)
    {
        var culture = CultureInfo.InvariantCulture;
        if (DateTime.TryParseExact(text, "yyyy-M-d", culture, DateTimeStyles.AllowWhiteSpaces, out var day))
        {
            return day + EndOfDay;
        }

        string[] formats = ["yyyy-M-d H:mm", "yyyy-M-d H:mm:ss", "yyyy-M-dTH:mm", "yyyy-M-dTH:mm:ss"];
        return DateTime.TryParseExact(text, formats, culture, DateTimeStyles.AllowWhiteSpaces, out var time)
            ? time
            : throw new UsageException(
                $"{option} takes a time such as 2026-10-05 or \"2026-10-05 17:00\", with no time zone, "
                    + $"and \"{text}\" is not one."
            );
    }

    public static DateTime? ReadTimeOrNone(string text, string option) =>
        text.Equals("none", StringComparison.OrdinalIgnoreCase) ? null : ReadTime(text, option);

    public void AddTo(Command command)
    {
        command.Add(due);
        command.Add(penalty);
        command.Add(cap);
    }

    /// <summary>What the options make of a deadline; null if none of them is given.</summary>
    public Func<Deadline, Deadline>? Read(ParseResult parsed)
    {
        var dueText = parsed.GetValue(due);
        var time = dueText is null ? null : ReadTimeOrNone(dueText, due.Name);
        var daily = ReadPercent(parsed, penalty);
        var most = ReadPercent(parsed, cap);
        if (dueText is null && daily is null && most is null)
        {
            return null;
        }

        return before =>
            new()
            {
                Due = dueText is null ? before.Due : time,
                LatePenalty = daily ?? (dueText is not null && time is null ? 0 : before.LatePenalty),
                LateCap = most ?? before.LateCap,
            };
    }

    private static double? ReadPercent(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        var number = text.TrimEnd('%', ' ').Replace(',', '.');
        if (
            !double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var percent)
            || percent is not (>= 0 and <= 100)
        )
        {
            throw new UsageException($"{option.Name} takes a percentage from 0 to 100, and \"{text}\" is not one.");
        }

        // Many graders take a fraction, so 0.1 may well mean a tenth.
        return percent is > 0 and < 1 && !text.EndsWith('%')
            ? throw new UsageException(
                $"{option.Name} is in percent. Write {StoredFormat.Number(100 * percent)}, or {text}% if you mean that."
            )
            : percent;
    }
}
