using System.Text.RegularExpressions;
using PopDyn.Notebook.Cells;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Exercises;

/// <summary>
/// Answering exercises, and writing them. A notebook's first cell makes these names available everywhere.
/// </summary>
public static class Checks
{
    private static StudentId student = StudentId.Nobody;

    /// <summary>Who the grader knows the student to be, whatever id was typed.</summary>
    internal static StudentId? KnownStudent { get; set; }

    /// <summary>Stands in for an answer that you have not written yet. Replace it with your answer.</summary>
    public static NoAnswer Unanswered => NoAnswer.Instance;

    /// <summary>
    /// Says whether your answer to an exercise is right, with a hint if it is not. It reads the variable that the
    /// exercise names.
    /// </summary>
    /// <param name="id">The exercise, such as <c>"08-multiplier"</c>.</param>
    public static void Check(string id)
    {
        var exercise = ExerciseBook.Current.Find(id, NotebookHost.Folder);
        if (
            Regex.IsMatch(
                NotebookHost.RunningCode,
                $@"^([\w\[\],<>?]+ +)?{Regex.Escape(exercise.AnswerName)}\s*=[^=>]",
                RegexOptions.Multiline
            )
        )
        {
            // The kernel publishes a cell's variables only when it ends, so the check would judge the previous answer.
            NotebookHost.Display(
                new Feedback(
                    Verdict.NotAnswered,
                    "A check cannot see an answer in its own cell. "
                        + $"Move `Check(\"{id}\")` to a cell below, and run both."
                )
            );
            return;
        }

        NotebookHost.Display(
            exercise.Judge(
                NotebookHost.TryGetVariable(exercise.AnswerName, out var value) ? value : NoAnswer.Missing,
                KnownStudent ?? student
            )
        );
    }

    /// <summary>
    /// Shows and returns your value of a number in an exercise. In an assignment, each student has their own.
    /// </summary>
    /// <param name="id">The exercise, such as <c>"08-multiplier"</c>.</param>
    /// <param name="name">The number's name in the question, such as <c>"r"</c>.</param>
    public static double Given(string id, string name)
    {
        var value = ExerciseBook.Current.Find(id, NotebookHost.Folder).ValuesFor(KnownStudent ?? student)[name];
        NotebookHost.Display(new GivenNote($"Your {name} is {Words.Number(value, 12)}."));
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
}
