namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>How one kind of answer is compared with a target: the right answer, or a known mistake.</summary>
internal abstract class Comparison
{
    /// <summary>The answer in the target's form, or what is wrong with its form.</summary>
    public abstract (object Answer, string? Problem) Read(object answer, object target);

    /// <summary>Called only with an answer that <see cref="Read"/> accepted.</summary>
    public abstract bool Agree(object answer, object target);

    /// <summary>What can be said about a wrong answer without giving the right one away.</summary>
    public virtual string? Diagnose(object answer, object target) => null;

    /// <summary>Whether a problem that <see cref="Read"/> found must be told even if a known mistake fits.</summary>
    public virtual bool Refuses(string problem) => false;

    /// <summary>Whether a right answer holds the symbol with this key.</summary>
    public virtual bool Needs(string symbol, object target) => false;

    protected static (object, string?) ReadAs<T>(object answer, string example = "")
    {
        if (Answers.As<T>(answer) is T typed)
        {
            return (typed, null);
        }

        var form = example == "" ? "" : $", written like `{example}`";
        return (
            answer,
            $"This exercise asks for {Answers.KindOf(typeof(T))}{form}, but your answer is {Answers.KindOf(answer)}."
        );
    }
}
