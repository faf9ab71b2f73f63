using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>The one notebook that is marked of an attempt, with its student's files; or why there is none.</summary>
/// <param name="Key">The same for the same work, whenever and under whatever names it comes.</param>
/// <param name="Notebook">Null if none could be read.</param>
/// <param name="Notes">What the student and the instructor are told.</param>
internal sealed record Submission(string Key, HandedNotebook? Notebook, IReadOnlyList<string> Notes)
{
    private static readonly string[] DocumentKinds =
    [
        ".pdf",
        ".doc",
        ".docx",
        ".odt",
        ".rtf",
        ".pages",
        ".txt",
        ".md",
        ".tex",
        ".jpg",
        ".jpeg",
        ".png",
        ".heic",
        "onlinetext.html",
    ];

    /// <summary>A file beside the notebook that could hold a written answer.</summary>
    public string? Document { get; private init; }

    public OwnFiles Files { get; private init; } = OwnFiles.None;

    public string? File => Notebook?.File.Path;

    public IReadOnlyList<Cell> Cells => Notebook?.Cells ?? [];

    /// <summary>Takes the notebook with the most answers; among those, the one that seems the latest.</summary>
    public static Submission Choose(IReadOnlyList<HandedFile> files, AssignmentFolder folder)
    {
        using var contents = new DeliveryContents(files);
        var released = folder.Released.Cells.Select(cell => ReplayPlan.Tidy(cell.Source)).ToHashSet();
        int Answered(HandedNotebook notebook) =>
            folder.Assignment.Questions.Count(question =>
                question.IsWritten
                    ? !WrittenAnswer.Find(question, notebook.Cells, folder).IsBlank
                    : notebook.Cells.Any(cell => cell.IsCode && ReplayPlan.SeemsToSet(cell.Source, question.Answer!))
            );
        var ranked = contents
            .Notebooks.OrderByDescending(Answered)
            .ThenByDescending(notebook => notebook.IsCSharp)
            .ThenByDescending(notebook => notebook.Cells.Any(cell => !released.Contains(ReplayPlan.Tidy(cell.Source))))
            .ThenByDescending(notebook => notebook.File.Upload)
            .ThenByDescending(notebook => notebook.File.Saved)
            .ThenByDescending(notebook => FileLabel.CopyNumber(notebook.File.Path))
            .ThenByDescending(notebook => notebook.File.Path, StringComparer.Ordinal)
            .ToArray();
        if (ranked is not [var best, ..])
        {
            var names = string.Join(", ", files.Take(5).Select(file => file.Path.Split('/')[^1]));
            var problems = contents.Problems.DefaultIfEmpty($"There is no notebook (.ipynb) among {names}.");
            return new(
                StoredFormat.Fingerprint(files.Select(file => $"{file.Name} {file.Length}")),
                null,
                [.. problems.Select(problem => $"Could not be read. {problem}")]
            );
        }

        var own = OwnFiles.Beside(best.File, best.Cells, contents.Files.Except([best.File]), folder);
        List<string> notes = [.. contents.Problems, .. own.Notes];
        if (ranked.Length > 1)
        {
            var others = string.Join(
                ", ",
                ranked.Skip(1).Select(notebook => notebook.File.Folder + notebook.File.Path)
            );
            notes.Add(
                $"Several notebooks were handed in. {best.File.Folder}{best.File.Path} was marked, not {others}."
            );
        }

        if (!best.IsCSharp)
        {
            notes.Add("The notebook was saved with another language's kernel. It was marked as C#.");
        }

        var document = contents.Files.FirstOrDefault(file =>
            !file.IsLikelyWork && file.Name.Split('/')[^1] != "README.md" && DocumentKinds.Any(file.Is)
        );
        return new(StoredFormat.Fingerprint(best.Fingerprint, own.Fingerprint), best, notes)
        {
            Files = own,
            Document = document?.Path,
        };
    }
}
