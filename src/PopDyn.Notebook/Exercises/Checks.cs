using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using PopDyn.Notebook.Cells;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Notebook.Hints.History;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Exercises;

/// <summary>
/// Answering exercises, and writing them. A notebook's first cell makes these names available everywhere.
/// </summary>
public static class Checks
{
    private static readonly WorkedSolutions Solutions = new();
    private static StudentId student = StudentId.Nobody;

    /// <summary>Who the grader knows the student to be, whatever id was typed.</summary>
    internal static StudentId? KnownStudent { get; set; }

    /// <summary>While a notebook is marked, the answer that each exercise's check last saw, as data.</summary>
    internal static ConcurrentDictionary<string, string> SeenByChecks { get; } = [];

    /// <summary>Stands in for an answer that you have not written yet. Replace it with your answer.</summary>
    public static NoAnswer Unanswered => NoAnswer.Instance;

    private static StudentId Reader => KnownStudent ?? student;

    /// <summary>
    /// Says whether your answer to an exercise is right, with a hint if it is not. It reads the variable that the
    /// exercise names.
    /// </summary>
    /// <param name="id">The exercise, such as <c>"08-multiplier"</c>.</param>
    public static void Check(string id)
    {
        var exercise = ExerciseBook.Current.Find(id, NotebookHost.Folder);
        var isInOwnCell = IsSetInRunningCell(exercise.AnswerName);
        if (KnownStudent is not null && !isInOwnCell)
        {
            SeenByChecks[id] = HandIn(exercise.AnswerName);
        }

        var feedback = isInOwnCell ? InOwnCell(id) : Judge(exercise);
        var isAssignment = KnownStudent is not null || student.Assignment != "";
        if (feedback.Verdict == Verdict.Wrong && !isAssignment && ExerciseBook.Current.ChapterOf(id) is { } chapter)
        {
            feedback = feedback with
            {
                Message = $"{feedback.Message} {Solutions.Miss(id, chapter, NotebookHost.Folder)}".TrimEnd(),
            };
        }

        NotebookHost.Display(feedback);
    }

    /// <summary>
    /// Shows which exercises are right, wrong or untried, by the answers that the notebook holds now.
    /// </summary>
    /// <param name="chapter">
    /// Such as <c>"08"</c>. Leave it out for the chapter whose checks you have been running.
    /// </param>
    public static void Progress(string chapter = "")
    {
        ArgumentNullException.ThrowIfNull(chapter);
        if (KnownStudent is not null)
        {
            // Nobody reads it while a notebook is marked.
            return;
        }

        var prefix = chapter is [>= '0' and <= '9'] ? "0" + chapter : chapter;
        var exercises = ExerciseBook.Current.AllOf(prefix, NotebookHost.Folder);
        if (exercises.Count == 0)
        {
            var fault = prefix == "" ? "No check has been run yet." : $"No exercise here begins with \"{prefix}\".";
            throw new ArgumentException($"{fault} Give the chapter's number, as in Progress(\"08\").");
        }

        NotebookHost.Display(
            ProgressTable.Of([.. exercises.Select(each => (each.Id, each.AnswerName, Judge(each).Verdict))])
        );
    }

    /// <summary>Shows which exercises of the chapter with this number are right, wrong or untried.</summary>
    public static void Progress(int chapter) => Progress(chapter.ToString(CultureInfo.InvariantCulture));

    /// <summary>
    /// Shows and returns your value of a number in an exercise. In an assignment, each student has their own.
    /// </summary>
    /// <param name="id">The exercise, such as <c>"08-multiplier"</c>.</param>
    /// <param name="name">The number's name in the question, such as <c>"r"</c>.</param>
    public static double Given(string id, string name)
    {
        var value = ExerciseBook.Current.Find(id, NotebookHost.Folder).ValuesFor(Reader)[name];
        var calls = DataFlow.Givens(DataFlow.Parse(NotebookHost.RunningCode));
        var variable = calls.FirstOrDefault(given => given.Call == new GivenCall(id, name)).Variable;
        var called = variable is null ? "" : $" In your code, it is called `{variable}`.";
        NotebookHost.Display(new GivenNote($"Your {name} is {Words.Number(value, 12)}.{called}"));
        return value;
    }

    /// <summary>
    /// Says who you are, so that exercises give you your own numbers. With an empty id they give the book's numbers.
    /// </summary>
    /// <param name="id">Your id on the class list. Capitals and surrounding spaces do not matter.</param>
    /// <param name="assignment">
    /// Set by your instructor, so that the numbers differ from one assignment to the next.
    /// </param>
    public static void Student(string id, string assignment = "")
    {
        student = new(id, assignment);
        NotebookHost.Display(
            student.IsNobody
                ? Report.Empty.Caution(
                    "No id is given yet. Type yours between the quotes, then run this cell and those below it again."
                )
                : Report.Empty.Text($"The exercises below use the numbers for {student.Id}.")
        );
    }

    /// <summary>
    /// Defines an exercise, or replaces the one with this id. Follow it with <c>.Vary(…)</c> and <c>.Expects(…)</c>.
    /// </summary>
    /// <param name="id">Letters, digits, - and _. Grades are stored under it, so it must not change.</param>
    /// <param name="answer">The name of the variable in which students put their answer.</param>
    /// <param name="points">What a right answer earns.</param>
    public static ExerciseDefinition Exercise(string id, string answer, double points = 1) =>
        ExerciseBook.Current.Add(new(id, answer, points));

    /// <summary>A variable's value as data for the grader, with what the code behind it says of it.</summary>
    internal static string HandIn(string variable)
    {
        if (ExerciseBook.Current.Exercises.FirstOrDefault(each => each.AnswerName == variable) is not { } exercise)
        {
            return AnswerJson.Write(NotebookHost.TryGetVariable(variable, out var held) ? held : NoAnswer.Missing);
        }

        var (value, origin) = exercise.AnswerInNotebook(Reader);
        return AnswerJson.Write(value, origin);
    }

    private static Feedback Judge(ExerciseDefinition exercise)
    {
        var (value, origin) = exercise.AnswerInNotebook(Reader);
        var feedback = exercise.Judge(value, Reader, origin);
        if (!NotebookHost.History.FailedToSet(exercise.AnswerName))
        {
            return feedback;
        }

        var fault = $"The cell that sets `{exercise.AnswerName}` has an error";
        var message =
            feedback.Verdict == Verdict.NotAnswered
                ? $"{fault}, so it did not run. Mend it and run it, then this one."
                : $"{fault}, so this is about your earlier answer. {feedback.Message}";
        return feedback with { Message = message };
    }

    private static bool IsSetInRunningCell(string variable) =>
        Regex.IsMatch(
            NotebookHost.RunningCode,
            $@"^([\w\[\],<>?]+ +)?{Regex.Escape(variable)}\s*=[^=>]",
            RegexOptions.Multiline
        );

    /// <summary>
    /// The kernel publishes a cell's variables only when it ends, so the check would judge the previous answer.
    /// </summary>
    private static Feedback InOwnCell(string id) =>
        new(
            Verdict.NotAnswered,
            $"A check cannot see an answer in its own cell. Move `Check(\"{id}\")` to a cell below, and run both."
        );
}
