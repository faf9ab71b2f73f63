using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using PopDyn.Notebook.Figures;

namespace PopDyn.Cli.Book;

/// <summary>The last successful run of each chapter. A cache that cannot be read or written only costs time.</summary>
internal sealed class RunCache(CourseFolder course)
{
    private const string KeyName = "popdyn_inputs";

    /// <summary>The chapter as it is now, with the outputs of an earlier run on the same inputs; or null.</summary>
    public NotebookFile? Find(Chapter chapter, string key)
    {
        try
        {
            var kept = NotebookFile.Read(PathOf(chapter));
            var outputs = new Queue<Cell>(kept.Cells);
            return
                NotebookJson.Text(kept.Metadata[KeyName]) == key
                && outputs.Count == chapter.Notebook.Cells.Count(cell => cell.IsCode)
                ? chapter.Notebook with
                {
                    Cells =
                    [
                        .. chapter.Notebook.Cells.Select(cell =>
                            cell.IsCode ? cell with { Outputs = outputs.Dequeue().Outputs } : cell
                        ),
                    ],
                }
                : null;
        }
        catch (Exception problem) when (problem is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Keeps a run, and returns it without plotly.js, of which the whole book shares one copy.</summary>
    public NotebookFile Keep(Chapter chapter, string key, NotebookFile run)
    {
        var lean = run with
        {
            Cells =
            [
                .. run.Cells.Select(cell =>
                    cell with
                    {
                        Outputs = [.. cell.Outputs.Where(output => !IsPlotly(output))],
                    }
                ),
            ],
        };
        try
        {
            new NotebookFile([.. lean.Cells.Where(cell => cell.IsCode)], new() { [KeyName] = key }).Write(
                PathOf(chapter)
            );
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // The course may be installed in a folder that is read-only.
        }

        return lean;
    }

    private static bool IsPlotly(Output output) =>
        output["text/html"]?.StartsWith($"<script {FigureHtml.LibraryMarker}", StringComparison.Ordinal) == true;

    private string PathOf(Chapter chapter) =>
        Path.Combine(course.Root, "artifacts", "book-cache", chapter.Name + ".json");
}
