using System.Text.RegularExpressions;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Course;

/// <summary>
/// A notebook named NN-slug.ipynb whose first cell is headed "# NN Title", with checks/NN.csx and solutions/NN.md
/// beside it.
/// </summary>
internal sealed partial record Chapter(string File, string Title, NotebookFile Notebook)
{
    /// <summary>08.</summary>
    public string Number => NumberOf(File);

    /// <summary>08-fixed-points-and-cobwebs.</summary>
    public string Name => Path.GetFileNameWithoutExtension(File);

    public string Folder => Path.GetDirectoryName(File)!;

    public string ChecksFile => Path.Combine(Folder, "checks", Number + ".csx");

    public string SolutionsFile => Path.Combine(Folder, "solutions", Number + ".md");

    public IReadOnlyList<Exercise> Exercises => Exercise.AllIn(Notebook);

    /// <summary>The part of the course that the chapter belongs to.</summary>
    public string Part =>
        int.Parse(Number, System.Globalization.CultureInfo.InvariantCulture) switch
        {
            0 => "Start",
            <= 4 => "Part I: Linear recurrences",
            <= 7 => "Part II: Structured populations",
            <= 12 => "Part III: One species, nonlinear",
            <= 16 => "Part IV: Continuous time",
            <= 23 => "Part V: Interacting species",
            24 => "Part VI: Your own data",
            _ => "Further chapters",
        };

    public static string NumberOf(string file) => Path.GetFileName(file)[..2];

    public static Chapter Read(string file)
    {
        var notebook = NotebookFile.Read(file);
        return
            notebook.Cells is [{ Kind: CellKind.Markdown } first, ..]
            && Heading().Match(first.Source) is { Success: true } heading
            ? new(Path.GetFullPath(file), heading.Groups[1].Value.Trim(), notebook)
            : throw new InvalidDataException(
                $"{file} must start with a Markdown cell headed \"# {NumberOf(file)} Title\"."
            );
    }

    /// <summary>The worked solutions by exercise id; none if the file is absent, as in a student's copy.</summary>
    public IReadOnlyDictionary<string, Solution> ReadSolutions() =>
        Solution.Parse(
            System.IO.File.Exists(SolutionsFile) ? System.IO.File.ReadAllText(SolutionsFile) : "",
            SolutionsFile
        );

    /// <summary>The notebook with every answer cell replaced by its solution's code.</summary>
    public NotebookFile WithSolutions()
    {
        var solutions = ReadSolutions();
        return Exercises.Aggregate(Notebook, (notebook, exercise) =>
            solutions.TryGetValue(exercise.Id, out var solution)
                ? notebook.WithCell(
                    exercise.AnswerIndex,
                    exercise.Answer.WithoutOutputs() with
                    {
                        Source = solution.Code,
                    }
                )
                : throw new InvalidDataException($"{SolutionsFile} has no solution headed \"## {exercise.Id}\".")
        );
    }

    /// <summary>Where the chapter departs from the conventions for exercises, in words for its author.</summary>
    public IEnumerable<string> Faults()
    {
        var exercises = Exercises;
        var ids = exercises.Select(exercise => exercise.Id).ToArray();
        var broken = Notebook
            .Cells.Index()
            .Where(cell =>
                Exercise.LooksLikePrompt(cell.Item) && exercises.All(exercise => exercise.Index != cell.Index)
            );
        var solved = System.IO.File.Exists(SolutionsFile) ? ReadSolutions().Keys.ToArray() : ids;
        return
        [
            .. broken.Select(cell =>
                $"Cell {cell.Index + 1} must be headed like \"### Exercise 8.2: "
                + "Title\", and be followed by an answer cell and a Check cell."
            ),
            .. ids.CountBy(id => id)
                .Where(count => count.Value > 1)
                .Select(count => $"Two exercises have the id {count.Key}."),
            .. ids.Except(solved).Select(id => $"The exercise {id} has no solution."),
            .. solved.Except(ids).Select(id => $"The solution {id} has no exercise."),
        ];
    }

    [GeneratedRegex(@"^\s*# \d\d (.+)")]
    private static partial Regex Heading();
}
