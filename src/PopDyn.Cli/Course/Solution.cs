using Markdig;
using Markdig.Syntax;

namespace PopDyn.Cli.Course;

/// <summary>A worked solution.</summary>
/// <param name="Id">The exercise's id.</param>
/// <param name="Text">The reasoning in Markdown, with the code's fence in its place.</param>
/// <param name="Code">What replaces the whole answer cell.</param>
internal sealed record Solution(string Id, string Text, string Code)
{
    /// <summary>Reads a file in which each solution has a "## id" heading and exactly one csharp fence.</summary>
    public static IReadOnlyDictionary<string, Solution> Parse(string markdown, string fileName)
    {
        var text = markdown.ReplaceLineEndings("\n");
        var document = Markdown.Parse(text);
        var headings = document
            .OfType<HeadingBlock>()
            .Where(heading => heading is { Level: 2, IsSetext: false })
            .ToArray();
        var solutions = new Dictionary<string, Solution>();
        foreach (var (index, heading) in headings.Index())
        {
            var start = heading.Span.End + 1;
            var end = index + 1 < headings.Length ? headings[index + 1].Span.Start : text.Length;
            var id = text[heading.Span.Start..start].Trim('#', ' ');
            var fences = document
                .Descendants<FencedCodeBlock>()
                .Where(fence => fence.Info == "csharp" && fence.Span.Start >= start && fence.Span.Start < end)
                .ToArray();
            if (fences.Length != 1)
            {
                throw new InvalidDataException(
                    $"{fileName}: the solution {id} needs exactly one ```csharp fence, and has {fences.Length}. "
                        + "Mark other code ```cs."
                );
            }

            if (!solutions.TryAdd(id, new(id, text[start..end].Trim(), fences[0].Lines.ToString())))
            {
                throw new InvalidDataException($"{fileName} has two solutions headed {id}.");
            }
        }

        return solutions;
    }
}
