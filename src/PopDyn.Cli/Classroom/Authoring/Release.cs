using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;
using PopDyn.Reporting;

namespace PopDyn.Cli.Classroom.Authoring;

/// <summary>What students get: the notebook, and all that it needs to run wherever it is unpacked.</summary>
internal sealed partial class Release(
    AssignmentDraft draft,
    Assignment assignment,
    string? idHeading,
    IReadOnlyList<string> privateFiles
)
{
    private const string Kernel = """
        {
          "kernelspec": { "display_name": "PopDyn (C#)", "language": "C#", "name": ".net-popdyn" },
          "language_info": {
            "file_extension": ".cs", "mimetype": "text/x-csharp", "name": "C#", "pygments_lexer": "csharp"
          },
          "polyglot_notebook": {
            "kernelInfo": { "defaultKernelName": "csharp", "items": [{ "aliases": [], "name": "csharp" }] }
          }
        }
        """;

    private string FileName => assignment.Name + ".ipynb";

    private bool AsksForId => idHeading is not null && assignment.Exercises.Any(exercise => exercise.Varies.Count > 0);

    /// <summary>
    /// The files beside the source that these texts name, other than notebooks, checks, solutions and the roster.
    /// </summary>
    public static IReadOnlyList<string> FilesNamedIn(
        IEnumerable<string> texts,
        string folder,
        IReadOnlyList<string> privateFiles
    ) =>
        [
            .. texts
                .SelectMany(text => PathLike().Matches(text).Concat(Quoted().Matches(text)))
                .Select(match => Uri.UnescapeDataString(match.Groups["path"].Value).Replace('\0', ' '))
                .Select(name => Path.GetRelativePath(folder, Path.GetFullPath(name, folder)).Replace('\\', '/'))
                .Where(name =>
                    name.Split('/')[0] is not (".." or "lib" or "checks" or "solutions" or CourseFolder.SetupFile)
                    && !Path.IsPathRooted(name)
                )
                .Where(name => Path.GetExtension(name).ToLowerInvariant() is not (".ipynb" or ".md"))
                .Where(name =>
                    File.Exists(Path.Combine(folder, name)) && !privateFiles.Contains(Path.GetFullPath(name, folder))
                )
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];

    public void Write(string folder)
    {
        var scripts = draft
            .Questions.Zip(assignment.Questions)
            .Where(each => !each.Second.IsWritten)
            .Select(each => (Question: each.Second, Script: each.First.Feedback ?? CheckScript.Without(each.Second)))
            .ToArray();
        string[] texts =
        [
            .. draft.Cells.Select(cell => cell.Blank.Source),
            .. scripts.Select(each => each.Script.Body),
        ];
        ScratchFolder.Copy(draft.Folder, FilesNamedIn(texts, draft.Folder, privateFiles), folder);
        ScratchFolder.Copy(draft.Course.Notebooks, [CourseFolder.SetupFile], folder);
        CourseLibrary.AddTo(folder);
        CheckScript.WriteAll(folder, scripts);
        Notebook(cell => cell.Blank, folder).Write(Path.Combine(folder, FileName));
        var opening =
            $"Unpack this whole folder, and open `{FileName}` in Jupyter or VS Code "
            + "with the kernel \"PopDyn (C#)\", as you open the course's chapters.";
        AtomicFile.Write(Path.Combine(folder, "README.md"), $"# {assignment.Title}\n\n{opening}\n\n{Instructions()}\n");
    }

    public NotebookFile Notebook(Func<DraftCell, Cell> version, string releaseFolder)
    {
        var cells = draft.Cells.Select(version).Select(cell => Clean(cell, releaseFolder)).ToList();
        var top = cells is [{ IsCode: false }, ..] ? 1 : 0;
        cells.Insert(top, Cell.Markdown(Instructions()) with { Id = "how-to-hand-in" });
        var setUp = cells.FindIndex(cell => cell.IsCode && ReplayPlan.Tidy(cell.Source) != cell.Source.Trim());
        if (setUp < 0)
        {
            cells.Insert(setUp = top + 1, Cell.Code($"#!import {CourseFolder.SetupFile}"));
        }

        if (AsksForId)
        {
            var code =
                $"// Type your {idHeading} between the first two quotes, then run this "
                + "cell.\nStudent(\"\", assignment: "
                + $"{CheckScript.Quote(assignment.Name)})";
            cells.Insert(setUp + 1, Cell.Code(code) with { Id = "who-you-are" });
        }

        return new(cells, JsonNode.Parse(Kernel)!.AsObject());
    }

    private string Instructions()
    {
        static string When(Question question) =>
            question.IsWritten ? "your instructor"
            : question.Hidden ? "the check, after you hand in"
            : "the check, as you work";
        var rows = assignment.Questions.Select(question =>
            $"| {question.Title.Replace("|", "\\|", StringComparison.Ordinal)} | "
            + $"{StoredFormat.Number(question.Points)}{(question.Extra ? " extra" : "")} | {When(question)} |"
        );
        string[] steps =
        [
            $"Keep this notebook in its folder, beside `{CourseFolder.SetupFile}` and `lib`.",
            .. AsksForId
                ?
                [
                    $"Type your {idHeading} in the `Student(…)` cell and run it. "
                        + "It gives you your own numbers, and you are marked on those.",
                ]
                : Array.Empty<string>(),
            "Put each answer in place of `Unanswered`, and keep the variable's name. You may add cells.",
            "When you have finished, restart the kernel and run all the cells: "
                + "your notebook is marked by running it from the top.",
            $"Save it (Ctrl+S, or Cmd+S on a Mac) and hand in the one file `{FileName}`. "
                + "On Binder or another server, download it first. "
                + "If your code reads a file of your own, add that too.",
        ];
        var unit = assignment.Possible == 1 ? "point" : "points";
        var worth = $"This assignment is worth {Words.Number(assignment.Possible)} {unit}.";
        return $"""
            ## How to work and hand in

            {string.Join('\n', steps.Select((step, index) => $"{index + 1}. {step}"))}

            {$"{worth} {assignment.Deadline?.Describe()}".Trim()}

            | Question | Points | Marked by |
            |:--|--:|:--|
            {string.Join('\n', rows)}
            """;
    }

    /// <summary>
    /// Keeps only metadata that cannot hold a solution, and turns links to what the release lacks into their own words.
    /// </summary>
    private Cell Clean(Cell cell, string releaseFolder)
    {
        var metadata = cell.IsCode ? Cell.Code("").Metadata : [];
        foreach (var (key, value) in cell.Metadata.Where(pair => pair.Key is "tags" or "nbgrader"))
        {
            metadata[key] = value?.DeepClone();
        }

        (metadata["nbgrader"] as JsonObject)?.Remove("checksum");

        bool Works(string target) =>
            target.Contains(':')
            || (
                target.StartsWith('#')
                    ? draft
                        .Cells.SelectMany(each => each.Blank.Source.Split('\n'))
                        .Any(line =>
                            line.StartsWith('#')
                            && Book.SiteLinks.Anchor(line.TrimStart('#')) == Book.SiteLinks.Anchor(target)
                        )
                    : target != "README.md"
                        && !target.StartsWith("..", StringComparison.Ordinal)
                        && File.Exists(Path.Combine(releaseFolder, Uri.UnescapeDataString(target)))
            );
        var source = cell.IsCode
            ? cell.Source
            : Link()
                .Replace(cell.Source, link =>
                    !link.Groups["target"].Success || Works(link.Groups["target"].Value)
                        ? link.Value
                        : link.Groups["words"].Value
                );
        return cell.WithoutOutputs() with { Source = source, Metadata = metadata };
    }

    [GeneratedRegex(@"(?<path>(?<![\w./%-])[\w./%-]+\.[A-Za-z]\w{0,5})\b")]
    private static partial Regex PathLike();

    [GeneratedRegex("""["`](?<path>[^"`\n:*?<>|]{1,200}\.[A-Za-z]\w{0,5})["`]""")]
    private static partial Regex Quoted();

    // Code and formulas are matched first, to be left alone: a[i](x) is no link.
    [GeneratedRegex(@"(`+)[\s\S]*?\1|(\$\$?)[^$]+\2|!?\[(?<words>[^\[\]]*)\]\((?<target>[^()\s]+)( ""[^""]*"")?\)")]
    private static partial Regex Link();
}
