using System.Text.Json.Serialization;

namespace PopDyn.Cli.Classroom.Marking;

/// <summary>A cell that failed, with the answers' variables that it would have set.</summary>
internal sealed record CellFault(int Cell, string Reason, IReadOnlyList<string> Answers)
{
    /// <summary>An earlier cell that failed, and that this one needed.</summary>
    public int? Cause { get; init; }
}

/// <summary>An answer as data, and the cell that gave it.</summary>
internal sealed record TakenAnswer(int Cell, string Data)
{
    /// <summary>A cell that failed, and that this answer needed.</summary>
    public int? Cause { get; init; }

    /// <summary>Whether its cell ran only after the cells below it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool OutOfOrder { get; init; }
}

/// <summary>All that comes out of a student's process. What it printed is never kept.</summary>
/// <param name="Answers">Each variable's final value.</param>
/// <param name="Faults">In the notebook's order.</param>
internal sealed record Harvest(IReadOnlyDictionary<string, TakenAnswer> Answers, IReadOnlyList<CellFault> Faults)
{
    public static Harvest Nothing { get; } = new(new Dictionary<string, TakenAnswer>(), []);

    /// <summary>
    /// By exercise, what its last check saw, where that is not the final value. The cell is the check's.
    /// </summary>
    public IReadOnlyDictionary<string, TakenAnswer> Checked { get; init; } = new Dictionary<string, TakenAnswer>();

    /// <summary>By variable, a few of the other values that it held before.</summary>
    public IReadOnlyDictionary<string, TakenAnswer[]> Earlier { get; init; } = new Dictionary<string, TakenAnswer[]>();
}
