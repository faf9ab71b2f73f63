using System.Text.Json.Nodes;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>
/// What a student wrote for the instructor to mark, as Markdown, with the pictures pasted into it as data addresses.
/// </summary>
internal sealed record WrittenAnswer(string Text, IReadOnlyList<string> Pictures)
{
    private const int LongestText = 20_000;
    private const int LargestPicture = 4_000_000;
    private static readonly string[] PictureKinds = ["image/png", "image/jpeg"];

    public bool IsBlank => Text == "" && Pictures.Count == 0;

    /// <summary>
    /// Stays the same while the answer does. It starts with a letter so that no spreadsheet takes it for a number.
    /// </summary>
    public string Version => "v" + StoredFormat.Fingerprint([Text, .. Pictures])[..8];

    /// <summary>The first line of a Markdown answer cell, by which it is known even without its metadata.</summary>
    public static string Heading(string question) => $"**Your answer ({question}):**";

    /// <summary>
    /// The question's own cell and any new ones straight after it; if that cell is gone, the new ones after the
    /// question.
    /// </summary>
    public static WrittenAnswer Find(Question question, IReadOnlyList<Cell> cells, AssignmentFolder folder)
    {
        var released = folder.Released.Cells;
        if (released.Index().FirstOrDefault(cell => cell.Item.Id == question.Cell) is not (var place, { } stub))
        {
            return new("", []);
        }

        bool IsReleased(Cell cell, Cell original) =>
            cell.Id == original.Id || ReplayPlan.Tidy(cell.Source) == ReplayPlan.Tidy(original.Source);
        bool Heads(Cell cell, Question asked) => cell.Source.Contains(Heading(asked.Id), StringComparison.Ordinal);
        bool IsNew(Cell cell) =>
            !released.Any(original => IsReleased(cell, original))
            && !folder.Assignment.Questions.Any(other =>
                other.IsWritten ? Heads(cell, other) : cell.IsCode && ReplayPlan.SeemsToSet(cell.Source, other.Answer!)
            );
        WrittenAnswer From(int index, bool isAnswer) =>
            Of([.. cells.Skip(index).Take(isAnswer ? 1 : 0), .. cells.Skip(index + 1).TakeWhile(IsNew)], stub);

        var own = cells
            .Index()
            .Where(cell => Heads(cell.Item, question) || cell.Item.Id == stub.Id || cell.Item.Id == question.Id)
            .Select(cell => From(cell.Index, true));
        var after = cells
            .Index()
            .Where(cell => place > 0 && IsReleased(cell.Item, released[place - 1]))
            .Select(cell => From(cell.Index, false));
        return after.TakeLast(5).Concat(own.TakeLast(5)).LastOrDefault(answer => !answer.IsBlank) ?? new("", []);
    }

    private static WrittenAnswer Of(Cell[] cells, Cell stub)
    {
        var given = stub.Source.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string Own(Cell cell) =>
            cell.IsCode
                ? ReplayPlan.Tidy(cell.Source) is var code && code != "" && code != ReplayPlan.Tidy(stub.Source)
                    ? $"````csharp\n{code}\n````"
                    : ""
                : given.Aggregate(cell.Source, (text, line) => text.Replace(line, "", StringComparison.Ordinal)).Trim();
        var text = string.Join("\n\n", cells.Select(Own).Where(part => part != ""));
        var pictures =
            from attachment in cells.SelectMany(cell => cell.Attachments ?? [])
            from kind in PictureKinds
            let data = NotebookJson.Text((attachment.Value as JsonObject)?[kind]).ReplaceLineEndings("")
            where data.Length is > 0 and <= LargestPicture && System.Buffers.Text.Base64.IsValid(data)
            select $"data:{kind};base64,{data}";
        return new(
            text.Length > LongestText ? text[..LongestText] + "\n\n… (the rest is in the notebook)" : text,
            [.. pictures.Take(4)]
        );
    }
}
