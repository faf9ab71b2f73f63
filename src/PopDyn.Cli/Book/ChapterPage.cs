using System.Text;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using static System.Net.WebUtility;

namespace PopDyn.Cli.Book;

/// <summary>Lays out a chapter that has been run.</summary>
internal sealed class ChapterPage(Chapter chapter, Prose prose)
{
    public static Page Write(Chapter chapter, SiteLinks links, bool withSolutions)
    {
        var prose = new Prose(links);
        var body = new ChapterPage(chapter, prose).Body(
            withSolutions ? chapter.ReadSolutions() : new Dictionary<string, Solution>()
        );
        return new(chapter.File, chapter.Number, chapter.Part, body, prose.Sections, prose.Opening ?? "");
    }

    private static string Text(string text, string kind) =>
        $"""<pre class="{kind}" tabindex="0">{"\n"}{HtmlEncode(text.TrimEnd())}</pre>""";

    private string Body(IReadOnlyDictionary<string, Solution> solutions)
    {
        var cells = chapter.Notebook.Cells;
        var exercises = chapter.Exercises.ToDictionary(exercise => exercise.Index);

        // The page's frame shows the number, above the title.
        var opening = cells[0].Source.TrimStart();
        var html = new StringBuilder(prose.Write("# " + opening["# 00 ".Length..], chapter.File));
        for (var index = 1; index < cells.Count; index += exercises.ContainsKey(index) ? Exercise.CellCount : 1)
        {
            html.Append(
                exercises.TryGetValue(index, out var exercise)
                    ? Write(exercise, solutions.GetValueOrDefault(exercise.Id))
                    : Write(cells[index])
            );
        }

        return html.ToString();
    }

    private string Write(Cell cell)
    {
        if (!cell.IsCode)
        {
            return cell.Kind == CellKind.Markdown ? prose.Write(cell.Source, chapter.File) : "";
        }

        prose.AddText(cell.Source);
        if (string.IsNullOrWhiteSpace(cell.Source))
        {
            return "";
        }

        var outputs = string.Concat(cell.Outputs.Select(Write));
        return $"""<div class="cell">{CodeHtml.Write(cell.Source)}{outputs}</div>{"\n"}""";
    }

    private string Write(Output output) =>
        output switch
        {
            { Type: "error" } => Text(output.Text, "output error"),
            { Type: "stream" } => Text(output.Text, output.StreamName == "stderr" ? "output error" : "output"),
            _ when (output["text/html"] ?? output["image/svg+xml"]) is { } html =>
                $"""<div class="output rich">{html}</div>""",
            _ when output["text/markdown"] is { } markdown =>
                $"""<div class="output report">{prose.Write(markdown, chapter.File, isListed: false)}</div>""",
            _ => Text(output.Text, "output"),
        };

    /// <summary>
    /// The numbers that the reader is to use. The other outputs of a blank answer and its check say only that it is not
    /// answered yet.
    /// </summary>
    private string GivenValues(Exercise exercise) =>
        string.Concat(
            exercise
                .Answer.Outputs.Where(output =>
                    output["text/html"]?.Contains("popdyn-given", StringComparison.Ordinal) == true
                )
                .Select(Write)
        );

    private string Write(Exercise exercise, Solution? solution)
    {
        var prompt = prose.Write(exercise.Prompt.Source, chapter.File);
        var code =
            CodeHtml.Write(exercise.Answer.Source) + GivenValues(exercise) + CodeHtml.Write(exercise.Check.Source);
        return $"""
            <section class="exercise" id="{HtmlEncode(exercise.Id)}">
            {prompt}
            <div class="cell">{code}</div>
            {(solution is null ? "" : Write(solution))}
            </section>

            """;
    }

    private string Write(Solution solution)
    {
        var text = prose.Write(solution.Text, chapter.SolutionsFile, isListed: false);
        return $"""<details class="solution"><summary>Worked solution</summary>{text}</details>""";
    }
}
