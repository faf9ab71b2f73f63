using System.Text.Json;
using PopDyn.Cli.Classroom.Grades;
using static PopDyn.Cli.Classroom.Pages.Html;

namespace PopDyn.Cli.Classroom.Pages;

/// <summary>
/// The written answers, question by question, with boxes for marks and a button that saves them as marks.csv.
/// </summary>
internal static class MarkingPage
{
    public const string FileName = "marking.html";

    public static string Write(MarkSheet sheet)
    {
        Question[] questions = [.. sheet.Assignment.Questions.Where(question => question.IsWritten)];

        // Overrides have no box here, but must be in the file that the page saves.
        var shown = questions.SelectMany(question => Readable(sheet).Select(student => student.ManualFor(question)));
        var others = JsonSerializer.Serialize(sheet.Manual.Except(shown).Select(mark => mark!.Row));
        var draft = StoredFormat.Fingerprint([sheet.Assignment.Name, .. sheet.Manual.SelectMany(mark => mark.Row)]);
        const string File = $"<code>{ManualMarks.FileName}</code>";
        return Page(
            $"{sheet.Assignment.Title}: marking",
            $"""
            <form id="marking" data-others="{Text(others)}" data-draft="{draft}">
            <nav><span id="progress" role="status"></span><button>Save {ManualMarks.FileName}</button></nav>
            <main>
            <header><p class="kicker">Marking</p><h1>{Text(sheet.Assignment.Title)}</h1>
            <p class="quiet">Enter your marks, and save {File} over the one beside this page.
            Then run <code>popdyn grade</code> again.</p></header>
            {Each(questions, question => Section(question, sheet))}
            </main>
            </form>
            """,
            "marking.js"
        );
    }

    private static IEnumerable<StudentMarks> Readable(MarkSheet sheet) =>
        sheet.Students.Where(student => student.Attempt?.File is not null);

    private static string Section(Question question, MarkSheet sheet) =>
        $"""
            <h2 id="{Text(question.Id)}">{Text(question.Title)}</h2>
            <div class="prompt">{Prose(question.Prompt)}</div>
            {Each(Readable(sheet).OrderByDescending(student => student.HasWritten(question)), student =>
                Card(question, student)
            )}
            """;

    private static string Card(Question question, StudentMarks student)
    {
        var mark = student.ManualFor(question);
        var answer = student.Attempt!.Written.GetValueOrDefault(question.Id);
        var pointer = question.Cell is null ? "See" : "No answer was found in";
        var text = answer is { IsBlank: false }
            ? Written(answer)
            : $"""<p class="quiet">{pointer} {Text(student.Attempt.File)}</p>""";
        var hasChanged = mark is { Version: not "" } && mark.Version != answer?.Version;
        var warning = hasChanged ? """ <span class="tag failed">Changed since you marked it</span>""" : "";
        var owner = $"data-student=\"{Text(student.Person.Id)}\" data-question=\"{Text(question.Id)}\"";
        var possible = Number(question.Points);
        var most = Number(question.Points + student.Assignment.Possible);
        var comment = Text(mark?.Comment);
        return $"""
            <section class="card answer" {owner} data-version="{answer?.Version}"
              data-marked="{Text(hasChanged ? mark!.Version : "")}">
            <div><h3>{FeedbackPage.Who(student)}{warning}</h3>{text}</div>
            <div class="boxes">
            <label><input type="number" min="0" max="{most}" step="any" aria-label="Mark" value="{mark?.Row[2]}"
              placeholder="{(student.HasWritten(question) ? "" : "0")}"> / {possible}</label>
            <textarea rows="2" aria-label="Comment" placeholder="Comment for the student">{comment}</textarea>
            </div>
            </section>
            """;
    }
}
