using PopDyn.Cli.Classroom.Code;

namespace PopDyn.Cli.Classroom.Marking;

/// <summary>Code to run, from a cell that is counted from 1.</summary>
internal sealed record Step(int Cell, string Code, IReadOnlyList<Statement> Statements)
{
    /// <summary>The answers' variables that it declares or changes.</summary>
    public IReadOnlyList<string> Answers { get; init; } = [];

    /// <summary>The exercises that its cell checks and does nothing else. Such a step has no code to run.</summary>
    public IReadOnlyList<Question> Checks { get; init; } = [];

    /// <summary>Why it cannot be run at all.</summary>
    public string? Refusal { get; init; }

    /// <summary>Whether it is a part of a cell that failed as a whole.</summary>
    public bool IsPart { get; init; }

    /// <summary>Whether it failed in its place, and is tried again after the cells below it.</summary>
    public bool IsPostponed { get; init; }

    public bool ChangesVariables => Statements.Any(statement => statement.Changes.Count > 0);

    public IEnumerable<string> Uses => Statements.SelectMany(statement => statement.Uses);

    public IEnumerable<string> Declares => Statements.SelectMany(statement => statement.Declares);

    /// <summary>
    /// The cell cut after each answer, so that a fault further down does not cost the answers above it.
    /// </summary>
    public IReadOnlyList<Step> Parts()
    {
        var ends = Answers
            .SelectMany(answer => Statements.Index().Where(each => each.Item.Sets(answer)).TakeLast(1))
            .Select(last => last.Index + 1)
            .Append(Statements.Count)
            .Distinct()
            .Order()
            .ToArray();
        return
        [
            .. ends.Prepend(0)
                .Zip(ends, (start, end) => Statements.Take(start..end).ToArray())
                .Select(part => new Step(Cell, Statement.Join(part), part)
                {
                    Answers = [.. Answers.Where(answer => part.Any(each => each.Sets(answer)))],
                    IsPart = true,
                }),
        ];
    }
}
