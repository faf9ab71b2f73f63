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

    /// <summary>A shorter text could stand in a student's own cell by chance.</summary>
    private const int ShortestKnownText = 20;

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
    /// The answer's cell and any new ones straight after it; if that cell is gone, the new ones after the question.
    /// Before them comes whatever was typed into the question itself.
    /// </summary>
    public static WrittenAnswer Find(Question question, IReadOnlyList<Cell> cells, AssignmentFolder folder)
    {
        var released = folder.Released.Cells;
        if (released.Index().FirstOrDefault(cell => cell.Item.Id == question.Cell) is not (var place, { } stub))
        {
            return new("", []);
        }

        bool Heads(Cell cell, Question asked) => cell.Source.Contains(Heading(asked.Id), StringComparison.Ordinal);
        bool IsOwn(Cell cell) => Heads(cell, question) || cell.Id == stub.Id || cell.Id == question.Id;
        bool IsNew(Cell cell) =>
            !released.Any(original => IsCopyOf(original, cell))
            && !folder.Assignment.Questions.Any(other =>
                other.IsWritten ? Heads(cell, other) : cell.IsCode && ReplayPlan.SeemsToSet(cell.Source, other.Answer!)
            );
        var before = place > 0 ? released[place - 1] : null;
        var isPrompt =
            before is { IsCode: false } && !folder.Assignment.Questions.Any(other => other.Cell == before.Id);
        var prompt = isPrompt ? before : null;
        WrittenAnswer From(int index, bool isAnswer) =>
            Of([.. cells.Skip(index).Take(isAnswer ? 1 : 0), .. cells.Skip(index + 1).TakeWhile(IsNew)], stub, prompt);

        var prompts = cells
            .Index()
            .Where(cell => before is not null && IsCopyOf(before, cell.Item))
            .TakeLast(5)
            .ToArray();
        var own = cells.Index().Where(cell => IsOwn(cell.Item)).TakeLast(5).Select(cell => From(cell.Index, true));
        var below = prompts
            .Select(cell => From(cell.Index, false))
            .Concat(own)
            .LastOrDefault(answer => !answer.IsBlank);
        var inPrompt = prompts
            .Where(cell => isPrompt && !cell.Item.IsCode && !IsOwn(cell.Item))
            .Select(cell => Of([cell.Item with { Attachments = NewPictures(cell.Item, before!) }], stub, prompt))
            .LastOrDefault(answer => !answer.IsBlank);
        WrittenAnswer[] parts = [.. new[] { inPrompt, below }.OfType<WrittenAnswer>()];
        return new(
            string.Join("\n\n", parts.Select(part => part.Text).Where(text => text != "")),
            [.. parts.SelectMany(part => part.Pictures)]
        );
    }

    /// <summary>Whether a cell is a released one, though it may have lost its id and gained some text.</summary>
    public static bool IsCopyOf(Cell original, Cell cell) =>
        cell.Id == original.Id
        || ReplayPlan.Tidy(cell.Source) == ReplayPlan.Tidy(original.Source)
        || (
            !original.IsCode
            && original.Source.Length >= ShortestKnownText
            && LinesOf(original).All(line => cell.Source.Contains(line, StringComparison.Ordinal))
        );

    /// <summary>Trimmed, and without the empty ones.</summary>
    public static string[] LinesOf(Cell cell) =>
        cell.Source.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static JsonObject NewPictures(Cell cell, Cell original) =>
        new(
            (cell.Attachments ?? [])
                .Where(picture => original.Attachments?.ContainsKey(picture.Key) != true)
                .Select(picture => KeyValuePair.Create(picture.Key, picture.Value?.DeepClone()))
        );

    /// <summary>A cell's text without the lines of the released cells that it is made from.</summary>
    private static string Added(Cell cell, Cell stub, Cell? prompt)
    {
        var text = LinesOf(stub)
            .Aggregate(cell.Source, (rest, line) => rest.Replace(line, "", StringComparison.Ordinal));

        // Each line of the question goes once, so that a student's own "$$" stays.
        foreach (var line in prompt is not null && IsCopyOf(prompt, cell) ? LinesOf(prompt) : [])
        {
            text = text.IndexOf(line, StringComparison.Ordinal) is >= 0 and var at
                ? text.Remove(at, line.Length)
                : text;
        }

        return text.Trim();
    }

    private static WrittenAnswer Of(Cell[] cells, Cell stub, Cell? prompt)
    {
        string Own(Cell cell) =>
            cell.IsCode
                ? ReplayPlan.Tidy(cell.Source) is var code && code != "" && code != ReplayPlan.Tidy(stub.Source)
                    ? $"````csharp\n{code}\n````"
                    : ""
                : Added(cell, stub, prompt);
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
