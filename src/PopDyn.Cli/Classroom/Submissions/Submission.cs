using System.IO.Compression;
using System.Text.Json.Nodes;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>The one notebook that is marked for a student, without its outputs; or why there is none.</summary>
internal sealed record Submission(string? File, IReadOnlyList<Cell> Cells, IReadOnlyList<string> Notes)
{
    private const int MostFilesTried = 20;
    private const int MostCells = 2000;
    private const int MostCharacters = 300_000;

    /// <summary>
    /// Takes the latest attempt; within it, the notebook with the most answers; among those, the one saved last.
    /// </summary>
    public static Submission Choose(IReadOnlyList<HandedFile> files, Assignment assignment)
    {
        var found = new List<(HandedFile File, string Attempt, IReadOnlyList<Cell> Cells)>();
        var problems = new List<string>();
        var tried = 0;
        foreach (var file in files.OrderByDescending(file => file.Is(".ipynb")))
        {
            Look(file, Sender.Of(file.Path).Attempt, depth: 0);
        }

        int Answered(IReadOnlyList<Cell> cells) =>
            assignment.Exercises.Count(exercise =>
                cells.Any(cell => cell.IsCode && ReplayPlan.SeemsToSet(cell.Source, exercise.Answer!))
            );
        var ranked = found
            .OrderByDescending(each => each.Attempt, StringComparer.Ordinal)
            .ThenByDescending(each => Answered(each.Cells))
            .ThenByDescending(each => each.File.Saved)
            .ToArray();
        if (ranked is not [var best, ..])
        {
            var names = string.Join(", ", files.Take(5).Select(file => file.Path.Split('/')[^1]));
            return new(
                null,
                [],
                [
                    .. problems
                        .DefaultIfEmpty($"There is no notebook (.ipynb) among {names}.")
                        .Select(problem => $"Could not be read. {problem}"),
                ]
            );
        }

        var others = string.Join(", ", ranked.Skip(1).Select(each => each.File.Path));
        return new(
            best.File.Path,
            best.Cells,
            [
                .. problems,
                .. others == ""
                    ? []
                    : new[] { $"Several notebooks were handed in. {best.File.Path} was marked, not {others}." },
            ]
        );

        void Look(HandedFile file, string attempt, int depth)
        {
            // Browsers and mail programs add .json or .txt to a notebook's name, or lose its ending.
            var isLikely =
                file.Is(".zip") || file.Path.Split('/')[^1].Contains(".ipynb", StringComparison.OrdinalIgnoreCase);
            var isPossible = found.Count == 0 && (file.Is(".json") || file.Is(".txt") || !Path.HasExtension(file.Path));
            if (!isLikely && !isPossible)
            {
                return;
            }

            tried++;
            if (tried > MostFilesTried)
            {
                if (isLikely && tried == MostFilesTried + 1)
                {
                    problems.Add($"Only the first {MostFilesTried} notebooks and zips were opened.");
                }

                return;
            }

            try
            {
                using var content = file.Read();
                if (!file.Is(".zip"))
                {
                    found.Add((file, attempt, CellsOf(content, file.Path)));
                    return;
                }

                if (depth >= 2)
                {
                    throw new InvalidDataException("It is a zip inside two others.");
                }

                using var inner = new ZipArchive(content);
                var entries = Download.FilesOf(inner, file.Path + "/");
                foreach (var entry in entries.OrderByDescending(entry => entry.Is(".ipynb")))
                {
                    Look(entry, attempt, depth + 1);
                }
            }
            catch (Exception problem) when (IsUnreadable(problem))
            {
                if (isLikely)
                {
                    var namesFile = problem.Message.StartsWith(file.Path, StringComparison.Ordinal);
                    problems.Add(namesFile ? problem.Message : $"{file.Path}: {problem.Message}");
                }
            }
        }
    }

    private static bool IsUnreadable(Exception problem) =>
        problem
            is InvalidDataException
                or IOException
                or NotSupportedException
                or UnauthorizedAccessException
                or ArgumentException
                or InvalidOperationException;

    private static Cell[] CellsOf(Stream content, string name)
    {
        using var reader = new StreamReader(content);
        var notebook = NotebookFile.Parse(reader.ReadToEnd(), name);
        if (!notebook.IsCSharp)
        {
            throw new InvalidDataException($"{name} is not a C# notebook.");
        }

        var characters = notebook.Cells.Where(cell => cell.IsCode).Sum(cell => (long)cell.Source.Length);
        if (notebook.Cells.Count > MostCells || characters > MostCharacters)
        {
            throw new InvalidDataException(
                $"{name} is over the limit of {MostCells} cells and {MostCharacters} characters of code."
            );
        }

        return [.. notebook.Cells.Select(BareCopy)];
    }

    /// <summary>A fresh cell, as the old one's metadata would keep every output of the whole class in memory.</summary>
    private static Cell BareCopy(Cell cell)
    {
        var gradeId = NotebookJson.Text((cell.Metadata["nbgrader"] as JsonObject)?["grade_id"]);
        return new(cell.Kind, cell.Source)
        {
            Id = string.IsNullOrEmpty(gradeId) ? cell.Id : gradeId,
            Attachments = JsonNode.Parse(cell.Attachments?.ToJsonString() ?? "null")?.AsObject(),
        };
    }
}
