namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>Tells a folder that holds a class from one that holds a single student's work.</summary>
internal static class TopFolder
{
    private const int MostLevels = 3;

    /// <summary>The download's files, by paths that begin with their senders.</summary>
    public static IReadOnlyList<HandedFile> Settle(Download download, Ownership ownership)
    {
        var files = download.Files;
        for (var level = 0; level < MostLevels && SoleFolder(files) is { } top; level++)
        {
            HandedFile[] inside = [.. files.Select(file => file with { Path = file.Path[(top.Length + 1)..] })];
            var isClass = ownership.IsOpen
                ? level == 0 && download.IsZip && StudentsIn(files, ownership) == 0 && SendersOf(inside).Count() > 1
                    || SendersOf(inside).Any(sender => sender.IsWholeName)
                : StudentsIn(inside, ownership) > StudentsIn(files, ownership)
                    || (StudentsIn(files, ownership) == 0 && SoleFolder(inside) is not null);
            if (!isClass)
            {
                break;
            }

            files = inside;
        }

        files =
        [
            .. files.GroupBy(file => file.Path.Split('/')[0]).SelectMany(folder => Unsorted([.. folder], ownership)),
        ];

        // The folder or zip that was given may itself be one student's.
        HandedFile[] named = [.. files.Select(file => file with { Path = $"{download.Name}/{file.Path}" })];
        var isStudents =
            !ownership.IsOpen
            && SendersOf(files).Count() == 1
            && SendersOf(files).All(sender => !sender.IsWholeName && ownership.Of(sender).People.Count == 0)
            && StudentsIn(named, ownership) == 1;
        return isStudents ? named : files;
    }

    /// <summary>
    /// Takes off a folder such as "late", which is nobody's and holds work under its students' names.
    /// </summary>
    private static HandedFile[] Unsorted(HandedFile[] files, Ownership ownership)
    {
        if (SoleFolder(files) is not { } top || ownership.Of(new(top)).People.Count > 0)
        {
            return files;
        }

        HandedFile[] inside =
        [
            .. files.Select(file => file with { Path = file.Path[(top.Length + 1)..], Folder = top + "/" }),
        ];
        var isSorting = ownership.IsOpen
            ? SendersOf(inside).Any(sender => sender.IsWholeName)
            : StudentsIn(inside, ownership) > 1
                || SendersOf(inside).Any(sender => ownership.Of(sender with { IsWholeName = true }).IsSure);
        return isSorting ? inside : files;
    }

    private static string? SoleFolder(IReadOnlyList<HandedFile> files) =>
        files is [var first, ..]
        && first.Path.Split('/') is [var top and not "..", _, ..]
        && files.All(file => file.Path.StartsWith(top + "/", StringComparison.Ordinal))
        && FileLabel.Of(first.Path).IsPlain
            ? top
            : null;

    /// <summary>Data files are left out, since their names say nothing of who sent them.</summary>
    private static IEnumerable<Sender> SendersOf(IEnumerable<HandedFile> files) =>
        files.Where(file => file.IsLikelyWork).Select(file => FileLabel.Of(file.Path).Sender).Distinct();

    private static int StudentsIn(IEnumerable<HandedFile> files, Ownership ownership) =>
        SendersOf(files)
            .Select(ownership.Of)
            .Where(found => found.IsSure)
            .Select(found => found.People[0].Id)
            .Distinct()
            .Count();
}
