using Microsoft.CodeAnalysis;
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
            .Default.AddReferences(
                NotebookHost.References.Select(path => MetadataReference.CreateFromImage(File.ReadAllBytes(path)))
            )
            .AddReferences("System.Linq", "System.Collections", "System.Runtime.Numerics")
            .AddImports("System", "System.Linq", "System.Collections.Generic")
    );

    private readonly OrderedDictionary<string, ExerciseDefinition> exercises = [];
    private readonly Dictionary<string, ExerciseBook> byScript = [];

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

        var name = $"checks/{string.Concat(id.TakeWhile(char.IsAsciiLetterOrDigit))}.csx";
        var path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            throw new ArgumentException(
                $"There is no exercise \"{id}\": no cell has defined it, and {name} is not beside this notebook. "
                    + "Check the spelling and run the cells above. "
                    + "If you moved the notebook, bring the checks folder with it."
            );
        }

        var code = File.ReadAllText(path);
        var file = byScript.TryGetValue(code, out var loaded) ? loaded : byScript[code] = FromScript(code, name);
        return file.exercises.TryGetValue(id, out var found)
            ? found
            : throw new ArgumentException(
                $"There is no exercise \"{id}\" in {name}. It has {Words.List(file.exercises.Keys)}."
            );
    }
}
