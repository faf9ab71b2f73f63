using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;
using PopDyn.Notebook.Cells;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>A set of exercises: those that a notebook defined in its cells, or those of one file of checks.</summary>
internal sealed class ExerciseBook
{
    private static readonly ExerciseBook OfNotebook = new();
    private static readonly AsyncLocal<ExerciseBook?> Loading = new();
    private static readonly Lazy<ScriptOptions> Options = new(() =>
        ScriptOptions
            .Default.WithMetadataResolver(new SharedReferences(Directory.GetCurrentDirectory()))
            .AddReferences(NotebookHost.References.Select(SharedReferences.To))
            .AddReferences("System.Linq", "System.Collections", "System.Runtime.Numerics")
            .AddImports("System", "System.Linq", "System.Collections.Generic")
    );

    private readonly OrderedDictionary<string, ExerciseDefinition> exercises = [];
    private readonly OrderedDictionary<string, (string Code, ExerciseBook Book)> loaded = [];

    /// <summary>
    /// Where <see cref="Checks.Exercise"/> puts a definition: the script being loaded, or else the notebook.
    /// </summary>
    public static ExerciseBook Current => Loading.Value ?? OfNotebook;

    public IReadOnlyList<ExerciseDefinition> Exercises => exercises.Values;

    /// <summary>Runs a script of checks on its own, so that its names neither see nor disturb a notebook's.</summary>
    /// <param name="code">The script.</param>
    /// <param name="name">What to call it in an error.</param>
    public static ExerciseBook FromScript(string code, string name)
    {
        var book = new ExerciseBook();
        try
        {
            Task.Run(() =>
                {
                    Loading.Value = book;
                    return CSharpScript.RunAsync($"{Imports.Usings}\n#line 1\n{code}", Options.Value);
                })
                .GetAwaiter()
                .GetResult();
            return book;
        }
        catch (CompilationErrorException problem)
        {
            var first = problem.Diagnostics[0];
            throw new InvalidOperationException(
                $"The checks in {name} do not compile. Line "
                    + $"{first.Location.GetMappedLineSpan().StartLinePosition.Line + 1}: "
                    + $"{first.GetMessage(System.Globalization.CultureInfo.InvariantCulture)}"
            );
        }
    }

    public ExerciseDefinition Add(ExerciseDefinition exercise) => exercises[exercise.Id] = exercise;

    /// <summary>
    /// An exercise of this book, or else of the file that its id begins with: checks/08.csx for "08-multiplier".
    /// </summary>
    public ExerciseDefinition Find(string id, string folder)
    {
        ArgumentNullException.ThrowIfNull(id);
        if (exercises.TryGetValue(id, out var own))
        {
            return own;
        }

        var name = FileName(id);
        var file = Load(id, folder)
            ?? throw new ArgumentException(
                $"There is no exercise \"{id}\": no cell has defined it, and {name} is not beside this notebook. "
                    + "Check the spelling and run the cells above. "
                    + "If you moved the notebook, bring the checks folder with it."
            );
        return file.exercises.TryGetValue(id, out var found)
            ? found
            : throw new ArgumentException(
                $"There is no exercise \"{id}\" in {name}. It has {Words.List(file.exercises.Keys)}."
            );
    }

    /// <summary>
    /// The exercises whose ids begin with this prefix, or with none, all that the notebook has met so far.
    /// </summary>
    public IReadOnlyList<ExerciseDefinition> AllOf(string prefix, string folder)
    {
        var files = prefix == "" ? [.. loaded.Values.Select(file => file.Book)] : new[] { Load(prefix, folder) };
        var own = Exercises.Where(exercise => prefix == "" || Prefix(exercise.Id) == Prefix(prefix));
        return [.. own.Concat(files.SelectMany(file => file?.Exercises ?? [])).DistinctBy(exercise => exercise.Id)];
    }

    /// <summary>
    /// The chapter's number, if an exercise came from the course's own checks. Those of an assignment are written
    /// afresh, without the heading.
    /// </summary>
    public string? ChapterOf(string id) =>
        !exercises.ContainsKey(id)
        && loaded.TryGetValue(Prefix(id), out var file)
        && file.Code.StartsWith($"// The checks for chapter {Prefix(id)}.", StringComparison.Ordinal)
            ? Prefix(id)
            : null;

    private static string Prefix(string id) => string.Concat(id.TakeWhile(char.IsAsciiLetterOrDigit));

    private static string FileName(string id) => $"checks/{Prefix(id)}.csx";

    /// <summary>
    /// The file is read each time, so that an author's edits count, but compiled only when it has changed.
    /// </summary>
    private ExerciseBook? Load(string id, string folder)
    {
        var path = Path.Combine(folder, FileName(id));
        if (!File.Exists(path))
        {
            return null;
        }

        var code = File.ReadAllText(path);
        if (!loaded.TryGetValue(Prefix(id), out var file) || file.Code != code)
        {
            file = (code, FromScript(code, FileName(id)));
            loaded[Prefix(id)] = file;
        }

        return file.Book;
    }
}
