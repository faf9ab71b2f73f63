using System.IO.Compression;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Classroom.Authoring;

/// <summary>Turns a draft into an assignment's folder, which appears only once it is proven.</summary>
internal sealed class Assigner(AssignmentDraft draft, string? rosterFile, GradingLimits limits, TextWriter progress)
{
    private static readonly string[] Reserved = ["student", "total", "possible"];

    public Roster? Roster { get; } = rosterFile is null ? null : Roster.Read(rosterFile);

    private string[] PrivateFiles => rosterFile is null ? [] : [Path.GetFullPath(rosterFile)];

    /// <summary>What students are asked to type. Moodle does not show them their anonymous numbers.</summary>
    public static string? WordForId(Roster? roster) =>
        roster is { IsAnonymous: true } ? "student number" : roster?.IdHeading;

    public async Task<AssignmentFolder> WriteAsync(string path, CancellationToken cancellation)
    {
        if (
            path == ""
            || File.Exists(path)
            || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())
        )
        {
            throw new UsageException(
                $"--out takes a new or empty folder, and \"{path}\" is not one. An assignment is never overwritten: "
                    + "students' work is marked against it. Choose another folder, or delete this one."
            );
        }

        if (
            draft
                .Questions.Select(each => each.Question.Id)
                .Concat(Reserved)
                .CountBy(id => id)
                .FirstOrDefault(id => id.Value > 1)
                .Key is
            { } twice
        )
        {
            throw new InvalidDataException(
                $"grades.csv would have two columns named {twice}. Give each question an id of its own."
            );
        }

        var target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var staging = Directory
            .CreateDirectory(Path.Combine(Path.GetDirectoryName(target)!, $".popdyn-{Path.GetRandomFileName()}"))
            .FullName;
        try
        {
            await FillAsync(staging, cancellation);
            Directory.CreateDirectory(target);
            foreach (var entry in new DirectoryInfo(staging).GetFileSystemInfos())
            {
                Directory.Move(entry.FullName, Path.Combine(target, entry.Name));
            }

            return AssignmentFolder.Open(target);
        }
        finally
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    private async Task FillAsync(string root, CancellationToken cancellation)
    {
        var checks = Directory.CreateDirectory(Path.Combine(root, AssignmentFolder.ChecksName)).FullName;
        var scripts = draft
            .Questions.Where(each => each.Check is not null)
            .Select(each => (each.Question, Script: each.Check!))
            .ToArray();
        CheckScript.WriteAll(root, scripts);
        ScratchFolder.Copy(
            draft.Folder,
            Release.FilesNamedIn(scripts.Select(each => each.Script.Body), draft.Folder, PrivateFiles),
            checks
        );

        using var judge = new Judge(root, limits);
        var outlines = await OutlinesAsync(judge, "", scripts.Select(each => each.Question), cancellation);
        var assignment = new Assignment(
            draft.Name,
            draft.Title,
            [.. draft.Questions.Select(each => Complete(each, outlines))]
        )
        {
            Roster = rosterFile is null ? null : "roster" + Path.GetExtension(rosterFile).ToLowerInvariant(),
            IdColumn = Roster?.IdHeading,
            Students = Roster?.People ?? [],
            Deadline = draft.Deadline,
        };

        // An instructor may test one answer twice, but two chapters' exercises would overwrite each other's.
        var shared = assignment.Exercises.GroupBy(exercise => exercise.Answer).FirstOrDefault(same => same.Count() > 1);
        if (shared is not null && draft.Questions[0].PointsFromCheck)
        {
            throw new InvalidDataException(
                $"{string.Join(" and ", shared.Select(each => each.Id))} both keep their answers in {shared.Key}. "
                    + "Choose one of them."
            );
        }

        var release = new Release(draft, assignment, WordForId(Roster), PrivateFiles);
        var releaseFolder = Path.Combine(root, AssignmentFolder.ReleaseName);
        var solved = Write(release, assignment, root, releaseFolder);
        foreach (
            var (id, seen) in await OutlinesAsync(
                judge,
                AssignmentFolder.ReleaseName,
                assignment.Exercises,
                cancellation
            )
        )
        {
            if (outlines[id].Answer != seen.Answer || !outlines[id].Varies.SequenceEqual(seen.Varies))
            {
                throw new InvalidDataException(
                    $"The visible and the hidden check of {id} must have the same answer and the same Vary."
                );
            }
        }

        await progress.WriteLineAsync("Proving that the solutions earn full marks and the blank earns none…");
        var proof = new FairnessCheck(AssignmentFolder.Open(root), judge, limits);
        await Task.WhenAll(
            proof.SolutionsEarnEverythingAsync(solved, Roster?.People ?? [], cancellation),
            proof.BlankEarnsNothingAsync(cancellation)
        );
        await ZipFile.CreateFromDirectoryAsync(releaseFolder, releaseFolder + ".zip", cancellation);
    }

    private Notebooks.NotebookFile Write(Release release, Assignment assignment, string root, string releaseFolder)
    {
        release.Write(releaseFolder);
        release.Notebook(cell => cell.Blank, releaseFolder).Write(Path.Combine(root, AssignmentFolder.BlankName));
        var solved = release.Notebook(cell => cell.Solved, releaseFolder);
        solved.Write(Path.Combine(root, "solutions.ipynb"));
        StoredFormat.Write(Path.Combine(root, AssignmentFolder.FileName), assignment);
        if (rosterFile is not null)
        {
            AtomicFile.Write(Path.Combine(root, assignment.Roster!), File.ReadAllBytes(rosterFile));
        }

        return solved;
    }

    private static async Task<Dictionary<string, Outline>> OutlinesAsync(
        Judge judge,
        string under,
        IEnumerable<Question> exercises,
        CancellationToken cancellation
    )
    {
        var outlines = new List<Outline>();
        foreach (var file in exercises.Select(exercise => exercise.ChecksFile).Distinct())
        {
            outlines.AddRange(await judge.DescribeAsync(Path.Combine(under, file), cancellation));
        }

        return outlines.ToDictionary(outline => outline.Id);
    }

    private static Question Complete(DraftQuestion draft, Dictionary<string, Outline> outlines) =>
        draft.Check is null ? draft.Question
        : outlines.GetValueOrDefault(draft.Question.Id) is { HasCheck: true } outline
            ? draft.Question with
            {
                Answer = outline.Answer,
                Varies = outline.Varies,
                Hidden = draft.Feedback is null,
                Points = draft.PointsFromCheck ? outline.Points : draft.Question.Points,
            }
        : throw new InvalidDataException(
            $"The exercise {draft.Question.Id} has no check. Say what is right with .Expects(…)."
        );
}
