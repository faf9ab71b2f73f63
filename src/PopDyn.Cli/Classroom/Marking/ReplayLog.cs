namespace PopDyn.Cli.Classroom.Marking;

/// <summary>
/// What a replay has found so far. Values are filed by their cells, so running a cell again after a restart changes
/// nothing.
/// </summary>
internal sealed class ReplayLog(Assignment assignment)
{
    /// <summary>Each is judged if the final one is wrong, and may hold a megabyte.</summary>
    private const int MostValuesKept = 6;

    private readonly Dictionary<string, SortedList<int, TakenAnswer>> values = [];
    private readonly Dictionary<string, TakenAnswer> seenByChecks = [];
    private readonly List<(Step Step, CellFault Fault)> faults = [];

    /// <summary>For each name that a failure left without its value, the cell where the trouble began.</summary>
    private readonly Dictionary<string, int> spoiled = [];

    /// <summary>The answers' variables that hold a student's value in the running process.</summary>
    public HashSet<string> Live { get; } = [];

    public TakenAnswer? Latest(string variable) => values.GetValueOrDefault(variable)?.Values[^1];

    public void Ran(Step step)
    {
        var cause = CauseOf(step);
        foreach (var name in step.Declares)
        {
            spoiled.Remove(name);
        }

        if (cause is { } cell)
        {
            Spoil(step, cell);
        }

        if (step.IsPostponed)
        {
            faults.RemoveAll(failed => failed.Step.Cell == step.Cell && failed.Step.Code == step.Code);
        }
    }

    public void Failed(Step step, string reason)
    {
        var cause = CauseOf(step);
        faults.Add((step, new(step.Cell, reason, step.Answers) { Cause = cause }));
        Spoil(step, cause ?? step.Cell);
    }

    public void Took(string variable, Step step, string data)
    {
        Live.Add(variable);
        if (!values.TryGetValue(variable, out var byCell))
        {
            values[variable] = byCell = [];
        }

        byCell[step.Cell] = new(step.Cell, data)
        {
            Cause = spoiled.TryGetValue(variable, out var cause) ? cause : null,
            OutOfOrder = step.IsPostponed,
        };
        if (byCell.Count > MostValuesKept)
        {
            // The first value is the answer as it was asked for, before any exploring.
            byCell.RemoveAt(1);
        }
    }

    public void Checked(Question exercise, int cell, string data)
    {
        if (!seenByChecks.TryGetValue(exercise.Id, out var last) || last.Cell <= cell)
        {
            seenByChecks[exercise.Id] = new(cell, data);
        }
    }

    /// <summary>
    /// The failed steps to try again, if an answer is lost and a name was used above the cell that declares it. A
    /// student who ran the cells out of order saw them work.
    /// </summary>
    public Step[] Postponed(IReadOnlyList<Step> ran)
    {
        Step[] unknownNames =
        [
            .. faults
                .Where(failed => failed.Fault.Reason.Contains("CS0103", StringComparison.Ordinal))
                .Select(failed =>
                    failed.Step with
                    {
                        Answers = [.. failed.Step.Answers.Where(answer => Latest(answer) is null)],
                        IsPart = true,
                        IsPostponed = true,
                    }
                ),
        ];
        bool IsDeclaredBelow(Step step) =>
            ran.Where(other => other.Cell > step.Cell).SelectMany(other => other.Declares).Intersect(step.Uses).Any();
        return unknownNames.Any(step => step.Answers.Count > 0) && unknownNames.Any(IsDeclaredBelow)
            ? unknownNames
            : [];
    }

    public Harvest ToHarvest()
    {
        var final = values.ToDictionary(each => each.Key, each => each.Value.Values[^1]);
        TakenAnswer[] Earlier(string variable) =>
            [
                .. values[variable]
                    .Values.Where(value => value.Data != final[variable].Data)
                    .DistinctBy(value => value.Data),
            ];
        return new(final, [.. faults.Select(failed => failed.Fault).OrderBy(fault => fault.Cell)])
        {
            Checked = assignment
                .Exercises.Where(exercise =>
                    seenByChecks.TryGetValue(exercise.Id, out var seen)
                    && seen.Data != final.GetValueOrDefault(exercise.Answer!)?.Data
                )
                .ToDictionary(exercise => exercise.Id, exercise => seenByChecks[exercise.Id]),
            Earlier = values
                .Keys.Where(variable => Earlier(variable).Length > 0)
                .ToDictionary(variable => variable, Earlier),
        };
    }

    private int? CauseOf(Step step) =>
        Code
            .Dependencies.Inputs(step.Statements)
            .Select(name => spoiled.TryGetValue(name, out var cell) && cell != step.Cell ? cell : (int?)null)
            .Min();

    private void Spoil(Step step, int cause)
    {
        foreach (var name in step.Declares.Concat(step.Statements.SelectMany(statement => statement.Changes)))
        {
            spoiled[name] = cause;
        }
    }
}
