using PopDyn.Reporting;

namespace PopDyn.Notebook.Exercises;

/// <summary>One student's values of the numbers that vary in an exercise.</summary>
public sealed class GivenValues
{
    private readonly string exercise;

    internal GivenValues(string exercise, IReadOnlyDictionary<string, double> all)
    {
        this.exercise = exercise;
        All = all;
    }

    internal IReadOnlyDictionary<string, double> All { get; }

    /// <summary>The value of the number that <see cref="ExerciseDefinition.Vary"/> named.</summary>
    public double this[string name] =>
        All.TryGetValue(name, out var value)
            ? value
            : throw new ArgumentException(
                $"The exercise {exercise} has no number named \"{name}\". "
                    + $"It has {(All.Count == 0 ? "none that vary" : Words.List(All.Keys))}."
            );

    /// <summary>The values, as in "r = 2.5 and K = 100".</summary>
    public override string ToString() => Words.List(All.Select(pair => $"{pair.Key} = {Words.Number(pair.Value, 12)}"));
}
