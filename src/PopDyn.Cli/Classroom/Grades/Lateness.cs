using PopDyn.Reporting;

namespace PopDyn.Cli.Classroom.Grades;

/// <summary>How late an attempt was.</summary>
/// <param name="Percent">The penalty, of the points possible.</param>
/// <param name="Reason">For the student and the instructor; empty if it was not late.</param>
internal sealed record Lateness(double Percent, string Reason)
{
    public static Lateness None { get; } = new(0, "");

    /// <summary>Whether a penalty may be due, but no reliable time tells.</summary>
    public bool IsUnknown { get; init; }

    /// <summary>What the instructor may have to settle.</summary>
    public string? Flag { get; init; }

    public static Lateness Of(DatedAttempt? attempt, Deadline deadline, DateTime? extension)
    {
        // The class may have been given longer since the extension was granted.
        var due = new[] { extension, deadline.Due }.Max();
        if (attempt is null || (due is null && deadline.LatePenalty == 0))
        {
            return None;
        }

        var isMarkedLate = attempt.Attempt.Stamp.Late;
        if (isMarkedLate == false)
        {
            return None;
        }

        if (attempt.First is { } time && due is { } limit)
        {
            var days = Deadline.DaysLate(time, limit);
            var reason =
                $"Handed in on {Deadline.Show(time)}, and due on {Deadline.Show(limit)}: "
                + $"{Words.Count(days, "day")} late.";
            return days == 0 ? None : new(deadline.PercentFor(days), reason);
        }

        if (isMarkedLate is null)
        {
            return None with { IsUnknown = true };
        }

        return extension is null
            ? new(deadline.PercentFor(1), "Canvas marks it late.")
            {
                Flag =
                    deadline.LatePenalty == 0
                        ? null
                        : "Canvas does not say how late, so one day was counted. "
                            + "If it was more, grade this file with --handed-in.",
            }
            : None with
            {
                Flag = "Canvas marks it late and gives no time. With the extension, no penalty was taken.",
            };
    }
}
