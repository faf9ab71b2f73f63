namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>Judges an answer by the author's own test.</summary>
internal sealed class TestComparison<T> : Comparison
{
    public override (object Answer, string? Problem) Read(object answer, object target) => ReadAs<T>(answer);

    public override bool Agree(object answer, object target) =>
        target is Func<T, bool> test
            ? Attempt(test, answer).Passed
            : Answers.Describe(answer) == Answers.Describe(Answers.As<T>(target));

    public override string? Diagnose(object answer, object target) => Attempt((Func<T, bool>)target, answer).Error;

    private static (bool Passed, string? Error) Attempt(Func<T, bool> test, object answer)
    {
        try
        {
            return (test((T)answer), null);
        }
        catch (Exception problem)
            when (problem is ArgumentException or InvalidOperationException or IndexOutOfRangeException)
        {
            // A test that runs a student's model meets that model's faults.
            return (false, $"Your answer could not be tried: {problem.Message}");
        }
    }
}
