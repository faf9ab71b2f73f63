using System.Text.RegularExpressions;
using PopDyn.Cli.Classroom.Code;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Classroom.Marking;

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
            .Select(cell => Read(cell.Index + 1, Tidy(cell.Item.Runnable), answers))
            .Select(step => IsOnlyChecks(step) ? PlaceOfChecks(step, folder.Assignment) : step)
            .Where(step => step.Code != "" || step.Checks.Count > 0)
            .ToArray();

        // What a magic command reads, or a file that it imports, cannot be told from the C#.
        var needsAll = steps.Any(step => !released.Contains(step.Code) && FarReachingMagic().IsMatch(step.Code));
        bool IsRoot(Step step) =>
            needsAll || (!released.Contains(step.Code) && (onlyFor is null || step.Answers.Intersect(onlyFor).Any()));

        var needed = Dependencies.AllBearingOn(
            [.. steps.SelectMany(step => step.Statements)],
            steps.Where(IsRoot).SelectMany(step => step.Statements)
        );
        return
        [
            .. steps
                .Select(step =>
                    IsRoot(step) || step.Checks.Count > 0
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
        if (code.Length > LongestCell || Nesting(code) > DeepestNesting)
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
            Answers =
            [
                .. answers.Where(answer =>
                    statements.Any(statement => statement.Sets(answer)) || IsSetByMagic(code, answer)
                ),
            ],
        };
    }

    private static int Nesting(string code)
    {
        var depth = 0;
        var deepest = 0;
        foreach (var character in code)
        {
            depth += character is '(' or '[' or '{' ? 1 : 0;
            depth -= character is ')' or ']' or '}' && depth > 0 ? 1 : 0;
            deepest = Math.Max(deepest, depth);
        }

        return deepest;
    }

    private static bool IsSetByMagic(string code, string variable) =>
        Regex.IsMatch(
            code,
            $@"^[ \t]*#!(set|share)\b.*[ \t]{Regex.Escape(variable)}([ \t]|$)",
            RegexOptions.Multiline | RegexOptions.NonBacktracking
        );

    private static bool IsOnlyChecks(Step step) =>
        step.Statements.Count > 0
        && !FarReachingMagic().IsMatch(step.Code)
        && step.Statements.All(each =>
            each.IsCallOf("Student")
            || (each.IsCallOf("Check") && each.FirstArguments("Check").All(id => id is not null))
        );

    private static Step PlaceOfChecks(Step step, Assignment assignment)
    {
        var ids = step.Statements.SelectMany(statement => statement.FirstArguments("Check")).ToHashSet();
        return new(step.Cell, "", [])
        {
            Checks = [.. assignment.Exercises.Where(exercise => ids.Contains(exercise.Id))],
        };
    }

    [GeneratedRegex(
        """^[ \t]*#(!import|load)[ \t]+"?([^\n"]*[/\\])?setup\.csx"?[ \t]*$""",
        RegexOptions.Multiline | RegexOptions.NonBacktracking
    )]
    private static partial Regex SetUpLine();

    [GeneratedRegex(@"^[ \t]*#!(import|set|share)\b", RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex FarReachingMagic();
}
