namespace PopDyn.Data.Reading;

/// <summary>Options that may settle a doubt, and when they are the right ones: "if it is 3 April".</summary>
internal sealed record Offer(ReadOptions Options, string Meaning);

/// <summary>The answers to a doubt about a file, not yet tried.</summary>
/// <param name="Offers">The likeliest comes first.</param>
/// <param name="Otherwise">What to do if no offer reads the file.</param>
internal sealed record OpenQuestion(IReadOnlyList<Offer> Offers, string? Otherwise)
{
    public static OpenQuestion? Behind(Exception refusal) => refusal.Data[nameof(OpenQuestion)] as OpenQuestion;

    public InvalidDataException Raise(InvalidDataException refusal)
    {
        refusal.Data[nameof(OpenQuestion)] = this;
        return refusal;
    }
}

/// <summary>
/// Reads a file. If that raises a question, it reads the file again with each answer, and offers only those that work.
/// </summary>
internal sealed class Adviser
{
    private const int MostOffers = 6;

    // An answer may lead to another question. These bound the search for answers to those.
    private const int MostFurtherQuestions = 4;
    private const int MostFurtherTrials = 60;
    private const int FewestFurtherTrials = 3;
    private const long CellsForFurtherTrials = 3_000_000;

    private readonly FileContent content;
    private readonly Action<DataFile> read;
    private long furtherTrials;

    private Adviser(FileContent content, Action<DataFile> read)
    {
        this.content = content;
        this.read = read;
        furtherTrials = Math.Clamp(
            CellsForFurtherTrials / (content.CellCount + 1),
            FewestFurtherTrials,
            MostFurtherTrials
        );
    }

    public static T Read<T>(string path, ReadOptions options, Func<DataFile, T> read)
    {
        options.Check();
        var content = FileContent.Load(path);
        try
        {
            return read(content.Open(options));
        }
        catch (InvalidDataException refusal) when (OpenQuestion.Behind(refusal) is { } question)
        {
            var advice = new Adviser(content, file => read(file)).Advise(options, question);
            throw new InvalidDataException($"{refusal.Message}{advice}");
        }
    }

    private string Advise(ReadOptions given, OpenQuestion question)
    {
        var working = new List<string>();
        string? obstacle = null;
        foreach (var offer in question.Offers.Take(MostOffers))
        {
            var refusal = Try(offer.Options);
            var words = $"{OptionText.Added(given, offer.Options)} {offer.Meaning}";
            if (refusal is null)
            {
                working.Add(words);
            }
            else if (CanBeAnswered(refusal, MostFurtherQuestions))
            {
                working.Add($"{words} (another question follows)");
            }
            else
            {
                obstacle ??= refusal.Message.Replace($"{content.Name}: ", "", StringComparison.Ordinal);
            }
        }

        return working switch
        {
            [var only] => $" Give {only}.",
            [_, ..] => $" Give one of these:{string.Concat(working.Select(words => $"\n  {words}"))}",
            _ when question.Otherwise is not null => $" {question.Otherwise}",
            _ => obstacle is null ? "" : $" No option settles that, because of another fault: {obstacle}",
        };
    }

    private bool CanBeAnswered(Exception refusal, int questionsLeft)
    {
        var offers = questionsLeft > 0 ? OpenQuestion.Behind(refusal)?.Offers : null;
        foreach (var offer in offers?.Take(MostOffers) ?? [])
        {
            if (furtherTrials-- <= 0)
            {
                return false;
            }

            if (Try(offer.Options) is not { } next || CanBeAnswered(next, questionsLeft - 1))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Why these options do not read the file, or null if they do.</summary>
    private Exception? Try(ReadOptions options)
    {
        try
        {
            read(content.Open(options));
            return null;
        }
        catch (Exception refusal) when (refusal is InvalidDataException or ArgumentException)
        {
            return refusal;
        }
    }
}
