using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Pitfalls;

/// <summary>Code that compiles, but does not mean what a beginner thinks.</summary>
/// <param name="Mend">What was meant.</param>
/// <param name="Hint">Quotes the piece, says what C# makes of it, and gives it mended.</param>
internal sealed record Pitfall(Mend Mend, string Hint)
{
    /// <summary>
    /// It may well be meant, so it draws no warning. A check names it if it is itself the wrong answer.
    /// </summary>
    public bool IsQuiet { get; init; }
}
