using PopDyn.Cli.Classroom.Grades;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Reporting;
using static PopDyn.Cli.Classroom.Pages.Html;

namespace PopDyn.Cli.Classroom.Pages;

/// <summary>One student's marks, with a hint for each wrong answer. It never shows a right answer.</summary>
internal static class FeedbackPage
{
    private const int MostFaultsShown = 10;

    public static string Write(StudentMarks student)
    {
        var assignment = student.Assignment;
        var attempt = student.Attempt;
        string[] notes =
        [
            .. attempt is null ? ["Nothing was handed in."] : student.Notices,
            .. student.History.All.Count > 1
                ? new[]
                {
                    $"Of your {student.History.All.Count} attempts, {student.History.Counted!.Describe()} counts.",
                }
                : [],
            .. student.Unmarked == 0
                ? []
                : new[] { $"The total does not yet include {Words.Count(student.Unmarked, "written answer")}." },
        ];
        var bar = Each(assignment.Questions, question =>
            $"""<i class="{Look(student, question).Class}" style="flex:{Number(question.Points)}"></i>"""
        );
        var who = Who(student);
        return Page(
            $"{assignment.Title}: feedback for {student.Person.Name}",
            $"""
            <main class="narrow">
            <header class="split">
            <div><p class="kicker">Feedback</p><h1>{Text(assignment.Title)}</h1><p class="quiet">{who}</p></div>
            <p class="score"><b>{Number(student.Total)}</b> of {Number(assignment.Possible)}</p>
            </header>
            <div class="bar" aria-hidden="true">
            {bar}
            </div>
            {(notes.Length == 0 ? "" : $"""<aside>{Each(notes, note => $"<p>{Text(note)}</p>")}</aside>""")}
            {Each(assignment.Questions, question => Card(student, question))}
            {OtherFaults(student)}
            <footer>{(attempt?.File is { } file ? $"The notebook that was marked: {Text(file)}" : "")}</footer>
            </main>
            """
        );
    }

    public static string Who(StudentMarks student) =>
        Text(student.Person.Name) + (student.Person.Name == student.Person.Id ? "" : $" · {Text(student.Person.Id)}");

    /// <summary>The style and the words for how a question went.</summary>
    public static (string Class, string Words) Look(StudentMarks student, Question question)
    {
        if (student.ManualFor(question)?.Points is { } points)
        {
            var style = points switch
            {
                _ when points >= question.Points => "right",
                > 0 => "partly",
                _ => "wrong",
            };
            return (style, "Marked by your instructor");
        }

        return student.Points(question) is null
            ? ("waiting", "Not marked yet")
            : Look(student.Judgement(question).Outcome);
    }

    public static (string Class, string Words) Look(AnswerStatus outcome) =>
        outcome switch
        {
            AnswerStatus.Right => ("right", "Right"),
            AnswerStatus.Wrong => ("wrong", "Not right"),
            AnswerStatus.Failed => ("failed", "Did not run"),
            _ => ("blank", "Not answered"),
        };

    /// <summary>The failed cells that no exercise's message has told of.</summary>
    private static string OtherFaults(StudentMarks student)
    {
        bool IsTold(string reason) =>
            student.Assignment.Exercises.Any(exercise =>
                student.Judgement(exercise).Message.Contains(reason, StringComparison.Ordinal)
            );
        var faults = student
            .Attempt?.Harvest.Faults.Where(fault => !IsTold(fault.Reason))
            .Take(MostFaultsShown)
            .ToArray()
            ?? [];
        if (faults.Length == 0)
        {
            return "";
        }

        const string Comfort =
            "These cost nothing, unless an answer needed them. Cells are counted from 1, text cells included.";
        return $"""
            <h2>Other cells that failed</h2>
            <p class="quiet">{Comfort}</p>
            {Each(faults, fault => $"""<p class="reason"><b>Cell {fault.Cell}.</b> {Text(fault.Reason)}</p>""")}
            """;
    }

    private static string OwnNumbers(StudentMarks student, Question question)
    {
        var whose = student.Assignment.NumbersOf(student.Attempt?.NumbersOf ?? student.Person.Id);
        var numbers = question.Varies.Select(number =>
        {
            var variation = new Variation(number.Name, number.Usual, number.From, number.To, number.Step);
            var value = variation.ValueFor(whose, question.Id);
            return $"{number.Name} = {Words.Number(value, 12)}";
        });
        return string.Join(", ", numbers);
    }

    private static string Card(StudentMarks student, Question question)
    {
        var look = Look(student, question);
        var judgement = student.Judgement(question);

        static string Fact(string name, string? value) =>
            string.IsNullOrEmpty(value) ? "" : $"<dt>{name}</dt><dd><code>{Text(value)}</code></dd>";
        var open = look.Class is "wrong" or "partly" ? " open" : "";
        var message = judgement switch
        {
            { Message: "" } => "",
            { Outcome: AnswerStatus.Failed } => $"""<p class="reason">{Text(judgement.Message)}</p>""",
            _ => $"<p>{Hint(judgement.Message)}</p>",
        };
        var earned = student.Points(question) is { } points ? Number(points) : "–";
        var prompt =
            question.Prompt == ""
                ? ""
                : $"<details{open}><summary>The question</summary>{Prose(question.Prompt)}</details>";
        var answer = student.Attempt?.Written.GetValueOrDefault(question.Id);
        var written = answer is { IsBlank: false } ? Written(answer) : "";
        var comment = student.ManualFor(question) is { Comment: not "" } mark
            ? $"""<p class="comment"><b>Your instructor:</b> {Text(mark.Comment)}</p>"""
            : "";
        return $"""
            <section class="card {look.Class}" id="{Text(question.Id)}">
            <div class="split"><h2>{Text(question.Title)}</h2>
            <p class="points"><span class="tag {look.Class}">{look.Words}</span>
            <b>{earned}</b> / {Number(question.Points)}{(question.Extra ? " extra" : "")}</p></div>
            {prompt}
            <dl>{Fact("Your numbers", OwnNumbers(student, question))}{Fact("Your answer", judgement.Answer)}</dl>
            {written}
            {message}
            {comment}
            </section>
            """;
    }
}
