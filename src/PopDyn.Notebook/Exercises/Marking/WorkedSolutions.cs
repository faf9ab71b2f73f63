namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>Counts a reader's misses, and then says where an exercise of the course is solved.</summary>
internal sealed class WorkedSolutions
{
    private const int MissesBeforePointer = 3;

    private readonly Dictionary<string, int> misses = [];

    /// <summary>Returns the sentence for the check to add, once there have been enough misses.</summary>
    /// <param name="exercise">Its id.</param>
    /// <param name="chapter">The number of its chapter, such as "08".</param>
    /// <param name="folder">The notebook's.</param>
    public string? Miss(string exercise, string chapter, string folder)
    {
        misses[exercise] = misses.GetValueOrDefault(exercise) + 1;
        if (misses[exercise] < MissesBeforePointer)
        {
            return null;
        }

        var file = $"solutions/{chapter}.md";
        return File.Exists(Path.Combine(folder, file))
            ? $"If you are stuck, the worked solution is under `{exercise}` in `{file}`, beside this notebook."
            : "If you are stuck, there is a worked solution, though not in this copy of the course. In a terminal, "
                + $"`popdyn new solved --solutions` makes a folder `solved` that has it, in `notebooks/{file}`.";
    }
}
