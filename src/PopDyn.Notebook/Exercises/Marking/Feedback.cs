using System.Net;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>What a check concludes. Only <see cref="Right"/> earns points.</summary>
internal enum Verdict
{
    NotAnswered,
    Wrong,
    Right,

    /// <summary>There is an answer, but the instructor keeps the check.</summary>
    Withheld,
}

/// <summary>A verdict with its hint or remark: plain text, with code between backticks.</summary>
internal sealed record Feedback(Verdict Verdict, string Message)
{
    /// <summary>The answer as the check saw it, so that a student notices a cell that was edited but not run.</summary>
    public string? Answer { get; init; }

    /// <summary>Whether the hint is one that the author wrote for this very mistake.</summary>
    public bool IsKnownMistake { get; init; }

    private (string Heading, string Colour) Look =>
        Verdict switch
        {
            Verdict.Right => ("✓ Right.", "0,158,115"),
            Verdict.Wrong => ("✗ Not right.", "213,94,0"),
            Verdict.Withheld => ("● Answered.", "0,114,178"),
            _ => ("○ Not answered yet.", "128,128,128"),
        };

    /// <summary>A tinted box that inherits the page's text colour, and so suits any theme.</summary>
    public static string Box(string kind, string colour, string html) =>
        $"<div class=\"popdyn-{kind}\" style=\"border-left:4px solid "
        + $"rgb({colour});background:rgba({colour},.12);padding:.5em .8em;margin:.2em "
        + $"0;line-height:1.45;max-width:50em\">{html}</div>";

    /// <summary>Plain text as HTML, with what stands between backticks as code.</summary>
    public static string Encode(string text)
    {
        var parts = text.Split('`').Select(WebUtility.HtmlEncode);
        return string.Concat(parts.Select((part, i) => i % 2 == 0 ? part : $"<code>{part}</code>"));
    }

    public string ToHtml()
    {
        var message = Encode(Message);
        var answer = Answer is null
            ? ""
            : "<div style=\"opacity:.8;font-size:.9em;white-space:pre-wrap\">Your answer: "
                + $"{WebUtility.HtmlEncode(Answer)}</div>";
        return Box(
            "feedback",
            Look.Colour,
            $"<strong data-verdict=\"{Verdict}\">{Look.Heading}</strong> {message}{answer}"
        );
    }

    public override string ToString() =>
        $"{Look.Heading} {Message}".TrimEnd() + (Answer is null ? "" : $"\nYour answer: {Answer}");
}

/// <summary>Tells a student their own value of a number.</summary>
internal sealed record GivenNote(string Text)
{
    public string ToHtml() => Feedback.Box("given", "0,114,178", Feedback.Encode(Text));
}
