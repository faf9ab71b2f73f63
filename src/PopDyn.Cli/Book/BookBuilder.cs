using System.Diagnostics;
using System.Text;
using PopDyn.Cli.Course;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;
using PopDyn.Notebook.Figures;

namespace PopDyn.Cli.Book;

internal sealed record BookOptions(string Folder)
{
    public bool WithSolutions { get; init; } = true;

    /// <summary>The numbers of the chapters to build; none means all.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    public SessionOptions Session { get; init; } = new();
}

/// <summary>Runs the chapters and writes the site.</summary>
internal static class BookBuilder
{
    private static readonly string[] BackMatter = ["course-map.md", "glossary.md", "reference.md"];

    /// <summary>Returns the path of the front page. If a chapter fails, nothing is written.</summary>
    public static async Task<string> BuildAsync(
        CourseFolder course,
        BookOptions options,
        TextWriter progress,
        CancellationToken cancellation = default
    )
    {
        var site = new SiteFolder(options.Folder);
        var chapters = course.ReadChapters(options.Only);
        if (chapters.Count == 0)
        {
            throw new CommandException(
                $"{course.Notebooks} has no chapters. A chapter is a notebook named like 08-fixed-points.ipynb."
            );
        }

        progress = TextWriter.Synchronized(progress);
        foreach (var chapter in chapters)
        {
            chapter.Faults().ToList().ForEach(fault => progress.WriteLine($"Warning: {chapter.Name}.ipynb: {fault}"));
        }

        var extras = BackMatter.Select(name => Path.Combine(course.Notebooks, name)).Where(File.Exists).ToArray();
        var links = new SiteLinks(course, [.. chapters.Select(chapter => chapter.File), .. extras], warning =>
            progress.WriteLine($"Warning: {warning}")
        );
        var run = await RunAsync(course, chapters, options.Session, progress, cancellation);
        Page[] pages =
        [
            .. run.Select(chapter => ChapterPage.Write(chapter, links, options.WithSolutions)),
            .. extras.Select(file => Page.FromMarkdown(file, links)),
        ];

        var files = new Dictionary<string, byte[]>([.. Assets(), .. links.CopiedFiles])
        {
            ["index.html"] = Encoding.UTF8.GetBytes(PageLayout.Contents(pages)),
            ["assets/search-index.js"] = Encoding.UTF8.GetBytes(SearchIndex.Write(pages)),
            ["assets/plotly.js"] = Encoding.UTF8.GetBytes(FigureHtml.LibraryScript),
        };
        foreach (var (index, page) in pages.Index())
        {
            files[page.FileName] = Encoding.UTF8.GetBytes(
                PageLayout.Write(page, pages.ElementAtOrDefault(index - 1), pages.ElementAtOrDefault(index + 1))
            );
        }

        site.Replace(files);
        return Path.GetFullPath(Path.Combine(options.Folder, "index.html"));
    }

    private static async Task<Chapter[]> RunAsync(
        CourseFolder course,
        IReadOnlyList<Chapter> chapters,
        SessionOptions options,
        TextWriter progress,
        CancellationToken cancellation
    )
    {
        var cache = new RunCache(course);
        var done = new Chapter[chapters.Count];
        var failures = new string?[chapters.Count];
        var finished = 0;
        await progress.WriteLineAsync($"Building the book from {course.Notebooks}");
        await Parallel.ForAsync(0, chapters.Count, cancellation, async (index, stop) =>
        {
            var clock = Stopwatch.StartNew();
            var chapter = chapters[index];
            var inputs = new ChapterInputs(course, chapter);
            var notebook = cache.Find(chapter, inputs.Key);
            var outcome = "unchanged";
            if (notebook is null)
            {
                var run = await inputs.RunAsync(options, stop);
                run.Warnings.ToList()
                    .ForEach(warning => progress.WriteLine($"Warning: {warning.Describe(chapter.Name + ".ipynb")}"));
                failures[index] = run.Failure?.Describe(chapter.Name + ".ipynb");
                outcome = run.Failure is null
                    ? FormattableString.Invariant($"{clock.Elapsed.TotalSeconds:0.0} s")
                    : "FAILED";
                notebook = run.Failure is null ? cache.Keep(chapter, inputs.Key, run.Notebook) : run.Notebook;
            }

            done[index] = chapter with { Notebook = notebook };
            progress.WriteLine(
                $"[{Interlocked.Increment(ref finished), 2}/{chapters.Count}] {chapter.Number} {chapter.Title}: "
                    + $"{outcome}"
            );
        });
        return failures.Any(failure => failure is not null)
            ? throw new CommandException(string.Join('\n', [.. failures.OfType<string>(), "The book was not written."]))
            : done;
    }

    private static IEnumerable<KeyValuePair<string, byte[]>> Assets()
    {
        var assembly = typeof(BookBuilder).Assembly;
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith("assets/", StringComparison.Ordinal))
        )
        {
            using var stream = assembly.GetManifestResourceStream(name)!;
            var content = new byte[stream.Length];
            stream.ReadExactly(content);
            yield return new(name, content);
        }
    }
}
