using System.Globalization;

namespace PopDyn.Cli.Classroom;

/// <summary>When work is due, and what lateness costs. Times are by the clock that the course's site shows.</summary>
internal sealed record Deadline
{
    public static Deadline None { get; } = new();

    public DateTime? Due { get; init; }

    /// <summary>For each day begun, in percent of the points possible.</summary>
    public double LatePenalty { get; init; }

    /// <summary>The most that lateness can cost, in percent.</summary>
    public double LateCap { get; init; } = 100;

    /// <summary>Seconds are dropped, since work of 23:59:40 meets a deadline of 23:59.</summary>
    public static int DaysLate(DateTime handedIn, DateTime due)
    {
        var minutes = (handedIn.Ticks / TimeSpan.TicksPerMinute) - (due.Ticks / TimeSpan.TicksPerMinute);
        return (int)Math.Max(0, Math.Ceiling((double)minutes / TimeSpan.MinutesPerDay));
    }

    public static string Show(DateTime time) => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public double PercentFor(int daysLate) => Math.Min(daysLate * LatePenalty, LateCap);

    /// <summary>The rule in words, or an empty text if there is none.</summary>
    public string Describe()
    {
        var due = Due is { } time ? $"It is due on {Show(time)}. " : "";
        var cap = LateCap < 100 ? $", up to {StoredFormat.Number(LateCap)} %" : "";
        var penalty = $"Each day begun after the deadline costs {StoredFormat.Number(LatePenalty)} % of the points";
        return (due + (LatePenalty > 0 ? $"{penalty}{cap}." : "")).Trim();
    }
}
