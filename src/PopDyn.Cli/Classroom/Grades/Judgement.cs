namespace PopDyn.Cli.Classroom.Grades;

/// <summary>What became of one exercise. Only <see cref="Right"/> earns points.</summary>
internal enum AnswerStatus
{
    NotAnswered,
    Right,
    Wrong,

    /// <summary>The answer's cell failed or was not code, or its check did not finish.</summary>
    Failed,
}

/// <summary>One exercise's outcome, with a hint or a reason: plain text, with code between backticks.</summary>
internal sealed record Judgement(AnswerStatus Outcome, string Message)
{
    public string? Answer { get; init; }

    /// <summary>Whether the hint was written for this very mistake.</summary>
    public bool KnownMistake { get; init; }

    /// <summary>Something about it for the instructor to look at. The student is not shown it.</summary>
    public string? Flag { get; init; }

    public Judgement Flagged(string? flag) => flag is null ? this : this with { Flag = $"{Flag} {flag}".Trim() };

    public Judgement Adding(string sentence) => this with { Message = $"{Message} {sentence}".Trim() };
}
