using PopDyn.Cli.Notebooks;

namespace PopDyn.Benchmarks;

/// <summary>The book from nothing, and again after a change.</summary>
internal static class BookBuilds
{
    private const string Changed = "08";

    public static IEnumerable<Row> Measure(Bench bench)
    {
        var copy = new CourseCopy(bench, "book");
        string[] build = bench.IsQuick ? ["book", "--only", Changed] : ["book"];
        var cold = copy.Popdyn(build).Seconds;
        var chapter = copy.Course.ReadChapters(Changed)[0];
        (
            chapter.Notebook with
            {
                Cells = [.. chapter.Notebook.Cells, Cell.Code("""string.Concat("newly", "computed")""")],
            }
        ).Write(chapter.File);
        var again = copy.Popdyn(build).Seconds;
        yield return new(
            $"After a change to the code of chapter {Changed}",
            Row.Time(again),
            $"cold {Row.Time(cold)}",
            Row.Percent(again / cold),
            "at most 15 %",
            again <= 0.15 * cold
        )
        {
            Check = "the page has the new output",
            IsSound = File.ReadAllText(copy[$"book/{chapter.Name}.html"])
                .Contains("newlycomputed", StringComparison.Ordinal),
        };
        yield return RunsAgainAfter("the data", "data/yeast.csv");
        yield return RunsAgainAfter("the library", "tool/PopDyn.dll");

        // A byte at the end changes the file, but not what it does.
        Row RunsAgainAfter(string what, string file)
        {
            File.AppendAllText(copy[file], "\n");
            var isStale = copy.Popdyn("book", "--only", Changed)
                .Result.Error.Contains(": unchanged", StringComparison.Ordinal);
            return new(
                $"Chapter {Changed} after a change to {what}",
                isStale ? "not run" : "run again",
                Target: "never stale",
                IsMet: !isStale
            )
            {
                IsSound = !isStale,
            };
        }
    }
}
