using System.Text.RegularExpressions;
using PopDyn.Cli.Classroom.Code;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Classroom.Marking;

/// <summary>Code to run, from a cell that is counted from 1.</summary>
internal sealed record Step(int Cell, string Code, IReadOnlyList<Statement> Statements)
{
    /// <summary>The answers' variables that it declares or changes.</summary>
    public IReadOnlyList<string> Answers { get; init; } = [];

    /// <summary>Why it cannot be run at all.</summary>
    public string? Refusal { get; init; }

    /// <summary>Whether it is a part of a cell that failed as a whole.</summary>
    public bool IsPart { get; init; }

    /// <summary>
    /// The cell cut after each answer, so that a fault further down does not cost the answers above it.
    /// </summary>
    public IReadOnlyList<Step> Parts()
    {
        var ends = Answers
            .Select(answer => Statements.Index().Last(each => each.Item.Sets(answer)).Index + 1)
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

/// <summary>
/// Chooses what to run of a notebook: all that the student wrote, and as much of the unchanged lesson as could bear on
/// it.
/// </summary>
internal static partial class ReplayPlan
{
    private const int LongestCell = 100_000;
    private const int DeepestNesting = 50;

    /// <param name="cells">The student's notebook.</param>
    /// <param name="folder">The assignment.</param>
    /// <param name="onlyFor">Leaves out even the student's cells, unless they bear on these answers.</param>
    public static IReadOnlyList<Step> For(
        IReadOnlyList<Cell> cells,
        AssignmentFolder folder,
        IReadOnlyCollection<string>? onlyFor = null
    )
    {
        var answers = folder.Assignment.Exercises.Select(exercise => exercise.Answer!).ToArray();
        var released = folder.Released.Cells.Where(cell => cell.IsCode).Select(cell => Tidy(cell.Source)).ToHashSet();
        var steps = cells
            .Index()
            .Where(cell => cell.Item.IsCode)
            .Select(cell => Read(cell.Index + 1, Tidy(cell.Item.Source), answers))
            .Where(step => step.Code != "" && !IsOnlyChecks(step))
            .ToArray();
        bool IsRoot(Step step) =>
            !released.Contains(step.Code) && (onlyFor is null || step.Answers.Intersect(onlyFor).Any());

        var needed = Dependencies.AllBearingOn(
            [.. steps.SelectMany(step => step.Statements)],
            steps.Where(IsRoot).SelectMany(step => step.Statements)
        );
        return
        [
            .. steps
                .Select(step =>
                    IsRoot(step)
                        ? step
                        : step.Statements.Where(needed.Contains).ToArray() switch
                        {
                            [] => null,
                            var kept => new Step(
                                step.Cell,
                                kept.Length == step.Statements.Count ? step.Code : Statement.Join(kept),
                                kept
                            ),
                        }
                )
                .OfType<Step>(),
        ];
    }

    /// <summary>A cell's text as it is compared with the release's. The worker needs no first cell.</summary>
    public static string Tidy(string source) => SetUpLine().Replace(source.ReplaceLineEndings("\n"), "").Trim();

    /// <summary>Whether text that may not be code gives a variable a value.</summary>
    public static bool SeemsToSet(string text, string variable) =>
        Regex.IsMatch(text, $@"\b{Regex.Escape(variable)}\s*=(?![=>])(?!\s*Unanswered\b)", RegexOptions.None);

    private static Step Read(int number, string code, string[] answers)
    {
        // The parser runs in the grader's own process, so it is kept from what could exhaust it.
        var depth = 0;
        int DepthAfter(char c) =>
            depth = Math.Max(
                0,
                depth
                    + (
                        c is '(' or '[' or '{' ? 1
                        : c is ')' or ']' or '}' ? -1
                        : 0
                    )
            );
        if (code.Length > LongestCell || code.Any(c => DepthAfter(c) > DeepestNesting))
        {
            return new(number, code, [])
            {
                Answers = [.. answers.Where(answer => SeemsToSet(code, answer))],
                Refusal =
                    $"The cell was not run: it has over {LongestCell} characters, or brackets "
                    + $"over {DeepestNesting} deep.",
            };
        }

        var statements = Statement.AllIn(code);
        return new(number, code, statements)
        {
            Answers = [.. answers.Where(answer => statements.Any(statement => statement.Sets(answer)))],
        };
    }

    private static bool IsOnlyChecks(Step step) =>
        step.Statements.Count > 0 && step.Statements.All(each => each.IsCallOf("Check") || each.IsCallOf("Student"));

    [GeneratedRegex(
        """^[ \t]*#(!import|load)[ \t]+"?([^\n"]*[/\\])?setup\.csx"?[ \t]*$""",
        RegexOptions.Multiline | RegexOptions.NonBacktracking
    )]
    private static partial Regex SetUpLine();
}
