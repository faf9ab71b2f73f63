using System.Text;
using PopDyn.Data.Reading.Formats;
using PopDyn.Stopping;

namespace PopDyn.Data.Reading;

/// <summary>A file's bytes, which can be opened with one set of options after another.</summary>
internal sealed class FileContent
{
    private const int MostBytes = 50_000_000;

    private readonly byte[] bytes;

    // Splitting into cells is the slow part, and few options change it.
    private DataFile? split;

    private FileContent(string name, byte[] bytes)
    {
        Name = name;
        this.bytes = bytes;
    }

    public string Name { get; }

    /// <summary>The size of the sheet that was last opened; or of the file in bytes, if none has been.</summary>
    public long CellCount => split is null ? bytes.Length : (long)split.Rows.Count * split.Width;

    public static FileContent Load(string path)
    {
        if (!File.Exists(path))
        {
            throw new FileNotFoundException(
                Directory.Exists(path)
                    ? $"\"{path}\" is a folder. Name a file inside it."
                    : $"There is no file \"{path}\". Check its name, or give its whole path. "
                        + $"The current folder is {Environment.CurrentDirectory}.",
                path
            );
        }

        // Excel keeps a file open for writing for as long as it shows it.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return Load(Path.GetFileName(path), stream);
    }

    public static FileContent Load(string name, Stream stream)
    {
        using var copy = new MemoryStream();
        var buffer = new byte[81920];
        for (int count; (count = stream.Read(buffer)) > 0; )
        {
            Interruption.ThrowIfRequested();
            // A pipe has no length to ask for.
            if ((stream.CanSeek && stream.Length > MostBytes) || copy.Length + count > MostBytes)
            {
                throw new DataFile(name, new()).TooLarge($"{MostBytes / 1_000_000} MB");
            }

            copy.Write(buffer, 0, count);
        }

        return new(name, copy.ToArray());
    }

    public DataFile Open(ReadOptions options)
    {
        options.Check();
        if (split is null || Splitting(split.Options) != Splitting(options))
        {
            split = Split(options);
        }

        var file = split.With(options);
        CellRange.Apply(file);
        CellMarkings.Apply(file);
        return file;
    }

    private static (char?, string?, string?, string?) Splitting(ReadOptions options) =>
        (options.Separator, options.Sheet, options.Encoding, options.Range);

    private DataFile Split(ReadOptions options)
    {
        // Windows-1252, and the code pages of old workbooks.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var file = new DataFile(Name, options);
        if (Workbook.IsOne(bytes))
        {
            Workbook.Read(bytes, file);
        }
        else
        {
            DelimitedText.Read(TextDecoder.Decode(bytes, file), file);
        }

        return file;
    }
}
