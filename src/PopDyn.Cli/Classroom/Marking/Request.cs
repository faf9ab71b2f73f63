using System.Text.Json;
using System.Text.Json.Serialization;
using PopDyn.Cli.Running;
using PopDyn.Notebook.Cells;
using PopDyn.Notebook.Exercises;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Notebook.Hosting;

namespace PopDyn.Cli.Classroom.Marking;

/// <summary>
/// Something other than a cell that the grader asks of a worker. <see cref="Answer"/> runs in the worker's process.
/// </summary>
[JsonDerivedType(typeof(Prepare), "prepare")]
[JsonDerivedType(typeof(Take), "take")]
[JsonDerivedType(typeof(TakeChecked), "checked")]
[JsonDerivedType(typeof(Describe), "describe")]
[JsonDerivedType(typeof(Assess), "assess")]
internal abstract record Request
{
    private static readonly Dictionary<string, ExerciseBook> Books = [];

    public static string Serve(string request, CourseKernel kernel) =>
        JsonSerializer.Deserialize<Request>(request)!.Answer(kernel);

    public async Task<(string Reply, CellFailure? Failure)> SendAsync(
        Session session,
        TimeSpan? timeLimit,
        CancellationToken cancellation
    )
    {
        var result = await session.SendAsync(
            new(MessageKind.Ask, JsonSerializer.Serialize(this)),
            timeLimit,
            cancellation
        );
        return (
            result.Outputs.Select(output => output[Worker.ReplyFormat]).LastOrDefault(reply => reply is not null) ?? "",
            result.Failure
        );
    }

    protected static ExerciseBook Book(string file) =>
        Books.TryGetValue(file, out var book)
            ? book
            : Books[file] = ExerciseBook.FromScript(File.ReadAllText(file), Path.GetFileName(file));

    protected abstract string Answer(CourseKernel kernel);
}

/// <summary>An exercise without its check: all that a student's process is told.</summary>
internal sealed record Outline(
    string Id,
    string Answer,
    double Points,
    IReadOnlyList<VariedNumber> Varies,
    bool HasCheck = false
);

/// <summary>Readies a worker for one student's cells. Sent again, it changes the student.</summary>
internal sealed record Prepare(string Student, string Assignment, IReadOnlyList<Outline> Exercises) : Request
{
    public const string WaitsForKeyboard = "The cell waits for the keyboard, and nobody is there when it is marked.";

    /// <summary>The code of the released notebook, by which the lesson's symbols are told from the student's.</summary>
    public IReadOnlyList<string> Lesson { get; init; } = [];

    /// <summary>A folder of the student's own files. They are copied, since a notebook may write them afresh.</summary>
    public string? OwnFiles { get; init; }

    protected override string Answer(CourseKernel kernel)
    {
        if (!NotebookHost.IsRunning)
        {
            kernel.LoadLibrary();
            Console.SetIn(new NoKeyboard());
            if (OwnFiles is not null)
            {
                ScratchFolder.Copy(OwnFiles, AssignmentFolder.FilesIn(OwnFiles), Directory.GetCurrentDirectory());
            }
        }

        NotebookHost.History.KnowLesson(Lesson);
        Checks.KnownStudent = new(Student, Assignment);
        foreach (var outline in Exercises)
        {
            var exercise = Checks.Exercise(outline.Id, outline.Answer, outline.Points);
            foreach (var number in outline.Varies)
            {
                exercise.Vary(number.Name, number.Usual, number.From, number.To, number.Step);
            }
        }

        return "";
    }

    private sealed class NoKeyboard : TextReader
    {
        public override int Read() => throw new InvalidOperationException(WaitsForKeyboard);
    }
}

/// <summary>Reads a variable as data.</summary>
internal sealed record Take(string Variable) : Request
{
    protected override string Answer(CourseKernel kernel) => Checks.HandIn(Variable);
}

/// <summary>Reads, once, what an exercise's check last saw. The reply is empty if it has not run.</summary>
internal sealed record TakeChecked(string Exercise) : Request
{
    protected override string Answer(CourseKernel kernel) =>
        Checks.SeenByChecks.TryRemove(Exercise, out var data) ? data : "";
}

/// <summary>Lists the exercises in a file of checks.</summary>
internal sealed record Describe(string File) : Request
{
    protected override string Answer(CourseKernel kernel) =>
        JsonSerializer.Serialize(
            Book(File)
                .Exercises.Select(exercise => new Outline(
                    exercise.Id,
                    exercise.AnswerName,
                    exercise.Points,
                    [
                        .. exercise.Variations.Select(number => new VariedNumber(
                            number.Name,
                            number.Usual,
                            number.From,
                            number.To,
                            number.Step
                        )),
                    ],
                    exercise.HasCheck
                ))
        );
}

/// <summary>Judges an answer that <see cref="Take"/> read in another process.</summary>
internal sealed record Assess(string File, string Exercise, string Student, string Assignment, string Data) : Request
{
    protected override string Answer(CourseKernel kernel) =>
        JsonSerializer.Serialize(
            Book(File)
                .Exercises.First(exercise => exercise.Id == Exercise)
                .Judge(AnswerJson.Read(Data), new(Student, Assignment), AnswerJson.ReadOrigin(Data))
        );
}
