namespace PopDyn.Notebook.Exercises;

/// <summary>What <see cref="Checks.Unanswered"/> is: a place where your answer will go.</summary>
public sealed class NoAnswer
{
    private NoAnswer() { }

    internal static NoAnswer Instance { get; } = new();

    /// <summary>The answer's variable does not exist at all.</summary>
    internal static NoAnswer Missing { get; } = new();

    /// <summary>The word "Unanswered".</summary>
    public override string ToString() => "Unanswered";
}
