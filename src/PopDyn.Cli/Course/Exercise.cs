using System.Text.RegularExpressions;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Course;

/// <summary>
/// Three cells in a row: a prompt headed "### Exercise 8.2: Title", an answer, and a check such as
/// Check("08-multiplier").
/// </summary>
/// <param name="Id">As in the check: 08-multiplier.</param>
/// <param name="Number">As in the heading: 8.2.</param>
/// <param name="Title">The rest of the heading.</param>
/// <param name="Index">The prompt's place among the notebook's cells, from 0.</param>
/// <param name="Prompt">The Markdown cell.</param>
/// <param name="Answer">The cell that the student fills in.</param>
/// <param name="Check">The cell that marks it.</param>
internal sealed partial record Exercise(
    string Id,
    string Number,
    string Title,
    int Index,
    Cell Prompt,
    Cell Answer,
    Cell Check
)
{
    public const int CellCount = 3;

    public int AnswerIndex => Index + 1;

    public int CheckIndex => Index + 2;

    public static IReadOnlyList<Exercise> AllIn(NotebookFile notebook) =>
        [.. Enumerable.Range(0, notebook.Cells.Count).Select(index => At(notebook.Cells, index)).OfType<Exercise>()];

    /// <summary>Whether a cell sets out to be a prompt, whatever follows it.</summary>
    public static bool LooksLikePrompt(Cell cell) =>
        cell.Kind == CellKind.Markdown && cell.Source.TrimStart().StartsWith("### Exercise ", StringComparison.Ordinal);

    private static Exercise? At(IReadOnlyList<Cell> cells, int index) =>
        cells.Skip(index).Take(CellCount).ToArray()
            is [{ Kind: CellKind.Markdown } prompt, { IsCode: true } answer, { IsCode: true } check]
        && Heading().Match(prompt.Source) is { Success: true } heading
        && CheckCall().Match(check.Source) is { Success: true } call
            ? new(
                call.Groups[1].Value,
                heading.Groups[1].Value,
                heading.Groups[2].Value.Trim(),
                index,
                prompt,
                answer,
                check
            )
            : null;

    [GeneratedRegex(@"^\s*### Exercise (\d+\.\d+): (.+)")]
    private static partial Regex Heading();

    [GeneratedRegex("""^\s*Check\("([^"]+)"\);?\s*$""")]
    private static partial Regex CheckCall();
}
