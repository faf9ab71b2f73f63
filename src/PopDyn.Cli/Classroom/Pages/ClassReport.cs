using PopDyn.Cli.Classroom.Grades;
using static PopDyn.Cli.Classroom.Pages.Html;

namespace PopDyn.Cli.Classroom.Pages;

/// <summary>The instructor's page: what needs a look, how each exercise went, and everyone's marks.</summary>
internal static class ClassReport
{
    private const int CommonMistakes = 3;
    private const int MostBins = 12;
    private const int TallestBarPixels = 48;
    private static readonly AnswerStatus[] Outcomes =
    [
        AnswerStatus.Right,
        AnswerStatus.Wrong,
        AnswerStatus.Failed,
        AnswerStatus.NotAnswered,
    ];

    public static string Write(MarkSheet sheet)
    {
        var assignment = sheet.Assignment;
        var present = sheet.HandedIn;
        double[] totals = [.. present.Select(student => student.Total).Order().DefaultIfEmpty()];
        static string Tile(string value, string name) => $"""<p class="tile"><b>{value}</b> {name}</p>""";
        string Mark(double value) => present.Count == 0 ? "–" : Number(Math.Round(value, 1));
        var median = (totals[(totals.Length - 1) / 2] + totals[totals.Length / 2]) / 2;
        var unmarked =
            sheet.Unmarked == 0
                ? ""
                : Tile(Number(sheet.Unmarked), $"""<a href="{MarkingPage.FileName}">still to mark</a>""");
        var legend = Each(Outcomes.Select(FeedbackPage.Look), look =>
            $"""<span><i class="{look.Class}"></i>{look.Words}</span>"""
        );
        var cards = Each(assignment.Questions, question =>
            question.IsWritten ? WrittenCard(question, present) : ExerciseCard(question, present)
        );
        var headings =
            Each(assignment.Questions, question => $"<th>{Text(question.Id)}</th>")
            + (assignment.HasLatePenalty ? "<th>Late</th>" : "");
        return Page(
            $"{assignment.Title}: class report",
            $"""
            <main>
            <header><p class="kicker">Class report</p><h1>{Text(assignment.Title)}</h1></header>
            <div class="tiles">
            {Tile(Number(present.Count), $"of {sheet.Students.Count} handed in")}
            {Tile(Mark(totals.Average()), $"mean, of {Number(assignment.Possible)}")}
            {Tile(Mark(median), "median")}
            {unmarked}
            {Histogram([.. present.Select(student => student.Total)], assignment.Possible)}
            </div>
            {Attention(sheet)}
            {Changes(sheet)}
            <div class="split"><h2>Questions</h2>
            <p class="legend">{legend}</p></div>
            {cards}
            <h2>Students</h2>
            <div class="scrolls"><table class="marks">
            <thead><tr><th>Student</th><th>Total</th>{headings}</tr></thead>
            <tbody>{Each(sheet.Students, Row)}</tbody>
            </table></div>
            {Attempts(sheet)}
            <footer>Means and shares are of those who handed something in. * marks one of your own marks.</footer>
            </main>
            """
        );
    }

    private static string Link(StudentMarks student) =>
        $"""<a href="{Text(student.FeedbackFile)}">{Text(student.Person.Name)}</a>""";

    private static string Histogram(double[] totals, double possible)
    {
        var highest = totals.Append(possible).Max();
        var width = Math.Max(1, Math.Ceiling(highest / MostBins));
        var counts = Enumerable
            .Range(0, (int)(highest / width) + 1)
            .Select(bin => (From: bin * width, Count: totals.Count(total => (int)(total / width) == bin)))
            .ToArray();
        var most = Math.Max(1, counts.Max(bin => bin.Count));
        var bars = Each(counts, bin =>
            $"<span><small>{(bin.Count == 0 ? "" : bin.Count)}</small>"
            + $"""<i style="height:{bin.Count * TallestBarPixels / most}px"></i>"""
            + $"{Number(bin.From)}{(width > 1 ? "+" : "")}</span>"
        );
        const string Caption = "<figcaption>students by total</figcaption>";
        return $"""<figure class="tile histogram"><div>{bars}</div>{Caption}</figure>""";
    }

    private static string Line(string who, string what) => $"<tr><th>{who}</th><td>{what}</td></tr>";

    private static string Section(string heading, string[] lines) =>
        lines.Length == 0
            ? ""
            : $"""<h2>{heading}</h2><aside><table class="notes">{string.Join('\n', lines)}</table></aside>""";

    /// <summary>First marks are left out: the table of students has them.</summary>
    private static string Changes(MarkSheet sheet) =>
        Section(
            "Totals that this run changed",
            [
                .. sheet
                    .Changes.Where(change => change.Before is not null)
                    .Select(change => Line(Text(change.Student), Text(change.Describe()))),
            ]
        );

    private static string Attempts(MarkSheet sheet)
    {
        static string Attempt(StudentMarks student, DatedAttempt attempt)
        {
            var worth = attempt.Attempt.IsEmpty
                ? "nothing to mark"
                : $"{Number(attempt.Attempt.PointsIn(student.Assignment))} from the checks";
            var text = Text($"{attempt.Describe()}: {worth}");
            return attempt == student.History.Counted ? $"<b>{text}. It counts.</b>" : text;
        }

        var lines =
            from student in sheet.Students
            where student.History.All.Count > 1
            select Line(Link(student), string.Join("<br>", student.History.All.Select(each => Attempt(student, each))));
        return Section("Students with several attempts", [.. lines]);
    }

    private static string Attention(MarkSheet sheet)
    {
        string[] lines =
        [
            .. sheet.Remarks.Select(remark => Line("The batch", Text(remark))),
            .. sheet.Missing.Count == 0
                ? []
                : new[] { Line("Nothing handed in", string.Join(", ", sheet.Missing.Select(Link))) },
            .. sheet
                .Students.Where(student => student.Notes.Any())
                .Select(student => Line(Link(student), string.Join("<br>", student.Notes.Select(Hint)))),
        ];
        return Section("For your attention", lines);
    }

    private static string ExerciseCard(Question exercise, IReadOnlyList<StudentMarks> present)
    {
        var judgements = present.Select(student => student.Judgement(exercise)).ToArray();
        var counts = Outcomes
            .Select(outcome =>
                (Look: FeedbackPage.Look(outcome), Count: judgements.Count(each => each.Outcome == outcome))
            )
            .ToArray();

        // When each student has their own numbers, one mistake gives many different answers, but the same hint.
        var isVaried = exercise.Varies.Count > 0 && present is [{ Assignment.Roster: not null }, ..];
        var mistakes = judgements
            .Where(each => each.Outcome == AnswerStatus.Wrong)
            .GroupBy(each => each.KnownMistake || isVaried ? each.Message : each.Answer)
            .OrderByDescending(same => same.Count())
            .Take(CommonMistakes)
            .ToArray();
        static string Mistake(IGrouping<string?, Judgement> same)
        {
            var answers = same.CountBy(each => each.Answer ?? "")
                .OrderByDescending(each => each.Value)
                .Select(each => each.Key)
                .ToArray();
            var example = $"<code>{Text(answers[0])}</code>{(answers.Length > 1 ? " and the like" : "")}";
            return $"""<tr><th>{same.Count()} ×</th><td>{example}</td><td>{Hint(same.First().Message)}</td></tr>""";
        }

        var percentRight = Math.Round(100.0 * counts[0].Count / Math.Max(1, present.Count));
        var bar = Each(counts.Where(each => each.Count > 0), each =>
            $"""<i class="{each.Look.Class}" style="flex:{each.Count}" title="{each.Look.Words}">{each.Count}</i>"""
        );
        const string Caption = "<caption>The most common wrong answers</caption>";
        var table =
            mistakes.Length == 0 ? "" : $"""<table class="mistakes">{Caption}{Each(mistakes, Mistake)}</table>""";
        return $"""
            <section class="card" id="{Text(exercise.Id)}">
            <div class="split"><h3>{Text(exercise.Title)} <small>{Text(exercise.Id)}</small></h3>
            <p class="points"><b>{percentRight} %</b> right</p></div>
            <div class="bar counted">
            {bar}
            </div>
            {table}
            </section>
            """;
    }

    private static string WrittenCard(Question question, IReadOnlyList<StudentMarks> present)
    {
        var written = present
            .Where(student => student.HasWritten(question))
            .Select(student => student.Points(question))
            .ToArray();
        var mean = written.Average() is { } value
            ? $"<b>{Number(Math.Round(value, 1))}</b> / {Number(question.Points)} on average"
            : "";
        var heading = $"<h3>{Text(question.Title)} <small>{Text(question.Id)}</small></h3>";
        return $"""
            <section class="card" id="{Text(question.Id)}">
            <div class="split">{heading}<p class="points">{mean}</p></div>
            <p>You have marked {written.Count(points => points is not null)} of {written.Length}.
            <a href="{MarkingPage.FileName}#{Text(question.Id)}">Read the answers</a>.</p>
            </section>
            """;
    }

    private static string Row(StudentMarks student)
    {
        string Cell(Question question)
        {
            if (student.Points(question) is not { } points)
            {
                return """<td class="waiting">to mark</td>""";
            }

            var star = student.ManualFor(question)?.Points is null ? "" : "*";
            return $"""<td class="{FeedbackPage.Look(student, question).Class}">{Number(points)}{star}</td>""";
        }

        var penalty = $"<td>{(student.Penalty > 0 ? $"−{Number(student.Penalty)}" : "")}</td>";
        var cells = Each(student.Assignment.Questions, Cell) + (student.Assignment.HasLatePenalty ? penalty : "");
        var id = student.Person.Id == student.Person.Name ? "" : $" <small>{Text(student.Person.Id)}</small>";
        return $"<tr><th>{Link(student)}{id}</th><td><b>{Number(student.Total)}</b></td>{cells}</tr>";
    }
}
