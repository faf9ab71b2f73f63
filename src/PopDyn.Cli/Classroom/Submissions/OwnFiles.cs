using System.Text.RegularExpressions;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using PopDyn.Reporting;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>
/// The files that a student handed in beside the notebook, by the paths at which its code finds them.
/// </summary>
internal sealed partial record OwnFiles(IReadOnlyDictionary<string, byte[]> Contents, IReadOnlyList<string> Notes)
{
    public const int MostFiles = 200;

    /// <summary>Half of the sandbox's folder, which leaves room for what the notebook writes.</summary>
    public const int MostMegabytes = 32;

    private const int LongestPath = 200;

    public static OwnFiles None { get; } = new(new Dictionary<string, byte[]>(), []);

    public string Fingerprint =>
        StoredFormat.Fingerprint(
            Contents
                .OrderBy(file => file.Key, StringComparer.Ordinal)
                .Select(file => file.Key + StoredFormat.Fingerprint(file.Value))
        );

    public static OwnFiles Beside(
        HandedFile notebook,
        IReadOnlyList<Cell> cells,
        IEnumerable<HandedFile> others,
        AssignmentFolder folder
    )
    {
        var quoted = cells
            .Where(cell => cell.IsCode)
            .SelectMany(cell => QuotedPath().Matches(cell.Source))
            .Select(match => Separators().Replace(match.Groups["path"].Value, "/"))
            .Distinct()
            .ToLookup(path => path.Split('/')[^1], StringComparer.OrdinalIgnoreCase);
        var home = notebook.Name[..(notebook.Name.LastIndexOf('/') + 1)];
        var course = folder.DataFiles;
        var contents = new Dictionary<string, byte[]>(StringComparer.Ordinal);
        var notes = new List<string>();
        var leftOut = new List<string>();
        foreach (var (file, path, isQuoted) in Placings(others, home, quoted).Where(each => IsAllowed(each.Path)))
        {
            if (course.FirstOrDefault(own => Collide(own, path)) is { } taken)
            {
                if (
                    isQuoted
                    && file.Fingerprint()
                        != StoredFormat.Fingerprint(File.ReadAllBytes(Path.Combine(folder.Release, taken)))
                )
                {
                    notes.Add($"{path} is one of the assignment's files, so the copy that was handed in was not used.");
                }
            }
            else if (
                !contents.Keys.Any(other => other == path || (Collide(other, path) && other.Length != path.Length))
            )
            {
                if (TryRead(file, contents) is { } content)
                {
                    contents[path] = content;
                }
                else if (isQuoted)
                {
                    leftOut.Add(path);
                }
            }
        }

        if (leftOut.Count > 0)
        {
            notes.Add(
                $"The notebook ran without {Words.List(leftOut.Take(5))}. "
                    + $"Own files must be readable, and within {MostFiles} files and {MostMegabytes} MB in all."
            );
        }

        return new(contents, [.. notes.Distinct()]);
    }

    /// <summary>
    /// Where the code names a file, and then where the file lay. An upload loses its folder, Windows overlooks
    /// capitals, and Canvas adds -1 to a name that it has seen before.
    /// </summary>
    private static IEnumerable<(HandedFile File, string Path, bool IsQuoted)> Placings(
        IEnumerable<HandedFile> files,
        string home,
        ILookup<string, string> quoted
    )
    {
        var placings = new List<(HandedFile File, string Path, bool IsQuoted, int Rank)>();
        foreach (var file in files.OrderByDescending(file => file.Upload))
        {
            var lay = file.Name.StartsWith(home, StringComparison.Ordinal) ? file.Name[home.Length..] : null;
            var name = file.Name.Split('/')[^1];
            var first = file.Upload is null ? name : CanvasCopyMark().Replace(name, "");
            var paths = quoted[name].Union(quoted[first]).Take(MostFiles);
            placings.AddRange(paths.Select(path => (file, path, true, path == lay && file.Upload is null ? 0 : 1)));
            if (lay is not null && !file.IsLikelyWork)
            {
                placings.Add((file, lay, false, 2));
            }
        }

        return placings.OrderBy(each => each.Rank).Select(each => (each.File, each.Path, each.IsQuoted));
    }

    /// <summary>Only a plain path below the notebook, and none that the library or a check is loaded from.</summary>
    private static bool IsAllowed(string path) =>
        System.Text.Encoding.UTF8.GetByteCount(path) <= LongestPath
        && path.Split('/').All(part => PlainName().IsMatch(part))
        && !path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)
        && path.Split('/')[0].ToLowerInvariant()
            is not ("lib" or AssignmentFolder.ChecksName or CourseFolder.SetupFile);

    /// <summary>Whether two paths are the same but for capitals, or one would be a folder of the other.</summary>
    private static bool Collide(string one, string other) =>
        (one + "/").StartsWith(other + "/", StringComparison.OrdinalIgnoreCase)
        || (other + "/").StartsWith(one + "/", StringComparison.OrdinalIgnoreCase);

    private static byte[]? TryRead(HandedFile file, Dictionary<string, byte[]> soFar)
    {
        if (
            soFar.Count >= MostFiles
            || soFar.Values.Sum(content => (long)content.Length) + file.Length > MostMegabytes << 20
        )
        {
            return null;
        }

        try
        {
            return file.Read();
        }
        catch (Exception problem) when (HandedFile.IsUnreadable(problem))
        {
            return null;
        }
    }

    [GeneratedRegex("""("|#!import +)(\./)?(?<path>[^"\n]{1,200}\.[A-Za-z]\w{0,5})\b""")]
    private static partial Regex QuotedPath();

    [GeneratedRegex(@"\\+")]
    private static partial Regex Separators();

    [GeneratedRegex(@"-[0-9]{1,2}(?=\.\w+\z)")]
    private static partial Regex CanvasCopyMark();

    // What every system takes as a file's name. Windows keeps a few for its devices.
    [GeneratedRegex(
        """^(?!(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|\z))[^\p{Cc}<>:"\\|?*]+(?<![. ])\z""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PlainName();
}
