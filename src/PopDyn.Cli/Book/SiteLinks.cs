using System.Text.RegularExpressions;
using PopDyn.Cli.Course;

namespace PopDyn.Cli.Book;

/// <summary>Turns links between the course's files into links within the book.</summary>
internal sealed partial class SiteLinks(CourseFolder course, IReadOnlyList<string> pageSources, Action<string> warn)
{
    private static readonly string[] CopiedKinds =
    [
        ".png",
        ".jpg",
        ".jpeg",
        ".gif",
        ".svg",
        ".webp",
        ".csv",
        ".tsv",
        ".xlsx",
        ".pdf",
    ];

    private readonly Dictionary<string, byte[]> copied = [];

    /// <summary>The pictures and data that pages have linked to, by their paths in the site.</summary>
    public IReadOnlyDictionary<string, byte[]> CopiedFiles => copied;

    public static string PageName(string source) => Path.GetFileNameWithoutExtension(source) + ".html";

    /// <summary>
    /// A heading's anchor, as GitHub makes it. Links go through this too, so Jupyter's form of an anchor also works.
    /// </summary>
    public static string Anchor(string heading) =>
        NotInAnchors().Replace(heading.Trim().ToLowerInvariant(), "").Replace(' ', '-');

    /// <summary>The address in the book, or null if the book does not hold the target.</summary>
    public string? Resolve(string url, string sourceFile)
    {
        if (Absolute().IsMatch(url))
        {
            return url;
        }

        var parts = Uri.UnescapeDataString(url).Replace("\0", "", StringComparison.Ordinal).Split('#', 2);
        var fragment = parts.Length == 2 ? "#" + Anchor(parts[1]) : "";
        var target = Path.GetFullPath(parts[0], Path.GetDirectoryName(sourceFile)!);
        if (parts[0] == "" || pageSources.Contains(target))
        {
            return (parts[0] == "" ? "" : PageName(target)) + fragment;
        }

        var inCourse = Path.GetRelativePath(course.Root, target).Replace('\\', '/');
        if (!Path.Exists(target))
        {
            warn($"{Path.GetRelativePath(course.Notebooks, sourceFile)} links to {url}, which does not exist.");
        }
        else if (
            CopiedKinds.Contains(Path.GetExtension(target).ToLowerInvariant())
            && !inCourse.StartsWith("../", StringComparison.Ordinal)
            && !Path.IsPathRooted(inCourse)
        )
        {
            copied["files/" + inCourse] = File.ReadAllBytes(target);
            return "files/" + string.Join('/', inCourse.Split('/').Select(Uri.EscapeDataString));
        }

        return null;
    }

    [GeneratedRegex(@"[^\p{L}\p{N}_ -]")]
    private static partial Regex NotInAnchors();

    [GeneratedRegex("^([a-zA-Z][a-zA-Z0-9+.-]*:|//)")]
    private static partial Regex Absolute();
}
