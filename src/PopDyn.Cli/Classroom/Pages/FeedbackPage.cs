using PopDyn.Cli.Classroom.Grades;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Reporting;
using static PopDyn.Cli.Classroom.Pages.Html;

namespace PopDyn.Cli.Classroom.Pages;

/// <summary>One student's marks, with a hint for each wrong answer. It never shows a right answer.</summary>
internal static class FeedbackPage
{
    public static string Write(StudentMarks student)
    {
        var (assignment, result) = (student.Assignment, student.Result);
        string[] notes =
        [
            .. result?.Notes ?? ["Nothing was handed in."],
            .. student.Unmarked == 0
                ? []
                : new[] { $"The total does not yet include {Words.Count(student.Unmarked, "written answer")}." },
        ];
        bool IsTold(string reason) =>
            assignment.Exercises.Any(exercise =>
                student.Judgement(exercise).Message.Contains(reason, StringComparison.Ordinal)
            );
        var faults = result?.Harvest.Faults.Where(fault => !IsTold(fault.Reason)).Take(10).ToArray() ?? [];
        var others =
            faults.Length == 0
                ? ""
                : $"""
                    <h2>Other cells that failed</h2>
                    <p class="quiet">These cost nothing, unless an answer needed them. Cells are counted from 1, text cells included.</p>
                    {Each(faults, fault => $"""<p class="reason"><b>Cell {fault.Cell}.</b> {Text(fault.Reason)}</p>""")}
                    """;
        return Page(
            $"{assignment.Title}: feedback for {student.Person.Name}",
            $"""
            <main class="narrow">
            <header class="split">
            <div><p class="kicker">Feedback</p><h1>{Text(assignment.Title)}</h1><p class="quiet">{Who(
                student
            )}</p></div>
            <p class="score"><b>{StoredFormat.Number(student.Total)}</b> of {StoredFormat.Number(assignment.Possible)}</p>
            </header>
            <div class="bar" aria-hidden="true">
            {Each(assignment.Questions, question =>
                $"""<i class="{Look(student, question).Class}" style="flex:{StoredFormat.Number(question.Points)}"></i>"""
            )}
            </div>
            {(notes.Length == 0 ? "" : $"""<aside>{Each(notes, note => $"<p>{Text(note)}</p>")}</aside>""")}
            {Each(assignment.Questions, question => Card(student, question))}
            {others}
            <footer>{(result?.File is { } file ? $"The notebook that was marked: {Text(file)}" : "")}</footer>
            </main>
            """
        );
    }

    public static string Who(StudentMarks student) =>
        Text(student.Person.Name) + (student.Person.Name == student.Person.Id ? "" : $" · {Text(student.Person.Id)}");

    /// <summary>The style and the words for how a question went.</summary>
    public static (string Class, string Words) Look(StudentMarks student, Question question) =>
        student.ManualFor(question)?.Points is { } points
            ? (
                points == question.Points ? "right"
                : points > 0 ? "partly"
                : "wrong",
                "Marked by your instructor"
            )
        : student.Points(question) is null ? ("waiting", "Not marked yet")
        : Look(student.Judgement(question).Outcome);

    public static (string Class, string Words) Look(AnswerStatus outcome) =>
        outcome switch
        {
            AnswerStatus.Right => ("right", "Right"),
            AnswerStatus.Wrong => ("wrong", "Not right"),
            AnswerStatus.Failed => ("failed", "Did not run"),
            _ => ("blank", "Not answered"),
        };

    private static string Card(StudentMarks student, Question question)
    {
        var (look, judgement) = (Look(student, question), student.Judgement(question));
        var numbers = question.Varies.Select(number =>
            number.Name
            + " = "
            + Words.Number(
                new Variation(number.Name, number.Usual, number.From, number.To, number.Step).ValueFor(
                    student.Assignment.NumbersOf(student.Person.Id),
                    question.Id
                ),
                12
            )
        );
        static string Fact(string name, string? value) =>
            string.IsNullOrEmpty(value) ? "" : $"<dt>{name}</dt><dd><code>{Text(value)}</code></dd>";
        var open = look.Class is "wrong" or "partly" ? " open" : "";
        var message =
            judgement.Message == "" ? ""
            : judgement.Outcome == AnswerStatus.Failed ? $"""<p class="reason">{Text(judgement.Message)}</p>"""
            : $"<p>{Hint(judgement.Message)}</p>";
        return $"""
            <section class="card {look.Class}" id="{Text(question.Id)}">
            <div class="split"><h2>{Text(question.Title)}</h2>
            <p class="points"><span class="tag {look.Class}">{look.Words}</span>
            <b>{(student.Points(question) is { } points ? StoredFormat.Number(points) : "–")}</b> / {StoredFormat.Number(
                question.Points
            )}</p></div>
            {(
                question.Prompt == ""
                    ? ""
                    : $"""<details{open}><summary>The question</summary>{Prose(question.Prompt)}</details>"""
            )}
            <dl>{Fact("Your numbers", string.Join(", ", numbers))}{Fact("Your answer", judgement.Answer)}</dl>
            {(
                student.Result?.Written.GetValueOrDefault(question.Id) is { IsBlank: false } written
                    ? Written(written)
                    : ""
            )}
            {message}
            {(
                student.ManualFor(question) is { Comment: not "" } mark
                    ? $"""<p class="comment"><b>Your instructor:</b> {Text(mark.Comment)}</p>"""
                    : ""
            )}
            </section>
            """;
    }
}
