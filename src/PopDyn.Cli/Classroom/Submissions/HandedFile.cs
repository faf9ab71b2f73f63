namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>A file that was handed in. Its path is only ever a label: nothing is unpacked to it.</summary>
internal sealed record HandedFile(string Path, long Length, Func<Stream> Open)
{
    public const int MostMegabytes = 64;

    /// <summary>The path that its student gave it, without what a system put before that.</summary>
    public string Name { get; init; } = Path;

    /// <summary>The instructor's own folder that it was sorted into, which is no part of its path.</summary>
    public string Folder { get; init; } = "";

    /// <summary>Canvas's number for it.</summary>
    public long? Upload { get; init; }

    /// <summary>When it was saved, if it is in a zip that its student made. Any other date is that of a copy.</summary>
    public DateTimeOffset? Saved { get; init; }

    /// <summary>Browsers and mail programs add .json or .txt to a notebook's name.</summary>
    public bool IsLikelyWork =>
        Is(".zip") || Path.Split('/')[^1].Contains(".ipynb", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a problem is one that a damaged or strange file causes.</summary>
    public static bool IsUnreadable(Exception problem) =>
        problem
            is InvalidDataException
                or IOException
                or NotSupportedException
                or UnauthorizedAccessException
                or ArgumentException
                or InvalidOperationException;

    public bool Is(string extension) => Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads no more than the stated length, since a zip can lie about it.</summary>
    public byte[] Read()
    {
        if (Length is < 0 or > MostMegabytes << 20)
        {
            throw new InvalidDataException($"{Path} is over the limit of {MostMegabytes} MB.");
        }

        var content = new byte[Length];
        if (Length > 0)
        {
            using var stream = Open();
            stream.ReadExactly(content);
        }

        return content;
    }

    /// <summary>Stands for its content, under any name.</summary>
    public string Fingerprint()
    {
        try
        {
            return StoredFormat.Fingerprint(Read());
        }
        catch (Exception problem) when (IsUnreadable(problem))
        {
            return StoredFormat.Fingerprint("unreadable", Length);
        }
    }
}
