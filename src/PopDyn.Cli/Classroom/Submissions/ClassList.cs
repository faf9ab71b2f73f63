using PopDyn.Cli.Classroom.People;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>The files that came together, as one attempt.</summary>
/// <param name="Files">Each with the name that its student gave it.</param>
/// <param name="Stamp">When they came, as far as their paths tell.</param>
/// <param name="Group">The ids of all whose work it is, or none for a student's own.</param>
internal sealed record Delivery(IReadOnlyList<HandedFile> Files, Stamp Stamp, IReadOnlyList<string> Group);

/// <summary>A student and what they handed in, the earliest first. There may be nothing.</summary>
internal sealed record ClassListEntry(Person Person, IReadOnlyList<Delivery> Deliveries, IReadOnlyList<string> Notes);

/// <summary>
/// Files that were not marked, with the question for the instructor and the students whose they may be.
/// </summary>
internal sealed record Unmatched(IReadOnlyList<HandedFile> Files, string Question, IReadOnlyList<string> Candidates);

/// <summary>Whose each file of a download is.</summary>
internal sealed record ClassList(IReadOnlyList<ClassListEntry> Entries, IReadOnlyList<Unmatched> Unmatched)
{
    private const int MostAttempts = 20;

    /// <summary>The class, with nothing new handed in.</summary>
    public static ClassList Of(IEnumerable<Person> people) =>
        new([.. people.Select(person => EntryFor(person, []))], []);

    public static ClassList Of(Download download, Ownership ownership)
    {
        var files = TopFolder.Settle(download, ownership);
        var stems = files.Select(file => FileLabel.BlackboardStem(file.Path)).OfType<string>();
        var usernames = BlackboardNames.Usernames(stems, ownership.IsId);
        var labelled = files
            .Where(file => !FileLabel.IsReceipt(file.Path) && file.Path != "index.html")
            .Select(file => new Labelled(file, FileLabel.Of(file.Path, stem => usernames[stem])));
        var senders = WithoutFalseAccounts([.. labelled])
            .GroupBy(file => file.Label.Sender)
            .Select(sender => new Claim(sender.Key, [.. sender], ownership.Of(sender.Key)))
            .ToArray();
        if (ownership.IsOpen)
        {
            senders = WithNewcomers(senders, ownership.People);
        }

        senders = WithoutContested(senders);
        var owned = (
            from claim in senders
            where claim.Candidates.IsSure
            from person in claim.Candidates.People
            select (Person: person, Claim: claim)
        ).ToLookup(each => each.Person, each => each.Claim);
        return new(
            [
                .. ownership
                    .People.Union(owned.Select(each => each.Key))
                    .Select(person => EntryFor(person, [.. owned[person]])),
            ],
            [.. senders.Where(claim => !claim.Candidates.IsSure).Select(Ask)]
        );
    }

    /// <summary>A number that follows several names, such as the course's, is nobody's account in Canvas.</summary>
    private static IEnumerable<Labelled> WithoutFalseAccounts(Labelled[] files)
    {
        var names = files
            .Select(file => file.Label.Sender)
            .Distinct()
            .CountBy(sender => sender.CanvasId)
            .ToDictionary();
        return files.Select(file =>
            file.Label is { Sender: { CanvasId: not "" } sender, Stamp.Late: false } && names[sender.CanvasId] > 1
                ? file with
                {
                    Label = file.Label with { Sender = sender with { CanvasId = "" }, Stamp = Stamp.None },
                }
                : file
        );
    }

    /// <summary>
    /// With no roster, a sender who is not known yet is a new student, and so is a namesake's account.
    /// </summary>
    private static Claim[] WithNewcomers(Claim[] claims, IReadOnlyList<Person> known)
    {
        var strangers = claims
            .Where(claim => claim.Candidates.People.Count == 0)
            .Select(claim => claim.Sender)
            .DistinctBy(sender => sender.ToString(), StringComparer.OrdinalIgnoreCase)
            .ToArray();
        var labels = strangers
            .Select(sender => sender.Label)
            .Concat(known.Select(person => person.Name))
            .CountBy(label => label, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        var newcomers = strangers.ToDictionary(
            sender => sender.ToString(),
            sender => new Person(labels[sender.Label] > 1 ? sender.ToString() : sender.Label, sender.Label),
            StringComparer.OrdinalIgnoreCase
        );
        return Array.ConvertAll(claims, claim =>
            claim.Candidates.People.Count > 0
                ? claim
                : claim with
                {
                    Candidates = new([newcomers[claim.Sender.ToString()]]),
                }
        );
    }

    /// <summary>Where two accounts fit one student by name, one's work must not become the other's mark.</summary>
    private static Claim[] WithoutContested(Claim[] claims)
    {
        static Person? Holder(Claim claim) =>
            claim is { Sender.Account: not "", Candidates: { IsSure: true, IsGroup: false, People: [var person] } }
                ? person
                : null;
        var accounts = claims.ToLookup(Holder, claim => claim.Sender.Account);
        return Array.ConvertAll(claims, claim =>
            Holder(claim) is { } person
            && accounts[person].Distinct().Count() > 1
            && !person.Has(claim.Sender.CanvasId, claim.Sender.Participant)
            && !person.Aliases.Contains(claim.Sender.Account)
                ? claim with
                {
                    Candidates = claim.Candidates with
                    {
                        Doubt = $"is from one of several accounts that match {person.Id}",
                    },
                }
                : claim
        );
    }

    private static Unmatched Ask(Claim claim)
    {
        string[] ids = [.. claim.Candidates.People.Select(person => person.Id)];
        var problem = claim.Candidates.Doubt
            ?? (ids.Length == 0 ? "matches nobody on the roster" : $"could be from {string.Join(" or ", ids)}");
        var more = claim.Files.Length > 1 ? $" (one of {claim.Files.Length} files under that name)" : "";
        var alias = claim.Sender.Account == "" ? claim.Sender.Label : claim.Sender.Account;
        return new(
            [.. claim.Files.Select(file => file.File)],
            $"{claim.Files[0].File.Path}{more} {problem}, so it was not marked. "
                + $"To claim it, put \"{alias}\" in the roster's alias column, and grade this batch again.",
            ids
        );
    }

    private static ClassListEntry EntryFor(Person person, Claim[] claims)
    {
        var own = Array.FindAll(claims, claim => !claim.Candidates.IsGroup);
        string Account(Func<Sender, string> number, string otherwise) =>
            own.Select(claim => number(claim.Sender)).FirstOrDefault(text => text != "", otherwise);
        var deliveries = claims
            .Where(claim => claim.Candidates.IsGroup)
            .SelectMany(claim => Deliveries(claim.Files, [.. claim.Candidates.People.Select(member => member.Id)]))
            .Concat(Deliveries(own.SelectMany(claim => claim.Files), []))
            .ToArray();
        var notes = new List<string>();
        if (own.Length > 1 && own.Count(claim => claim.Files.Any(file => file.File.Is(".ipynb"))) > 1)
        {
            notes.Add(
                $"Duplicate names: {string.Join(" and ", own.Select(claim => claim.Sender))} both match this student."
            );
        }

        if (deliveries.Length > MostAttempts)
        {
            notes.Add($"Only the last {MostAttempts} of {deliveries.Length} attempts were read.");
        }

        return new(
            person with
            {
                CanvasId = Account(sender => sender.CanvasId, person.CanvasId),
                Participant = Account(sender => sender.Participant, person.Participant),
            },
            [.. deliveries.TakeLast(MostAttempts)],
            notes
        );
    }

    private static IEnumerable<Delivery> Deliveries(IEnumerable<Labelled> files, string[] group) =>
        files
            .GroupBy(file => (Time: file.Label.Stamp.AllTimes.FirstOrDefault(), IsLate: file.Label.Stamp.Late == true))
            .OrderBy(together => together.Key)
            .Select(together => new Delivery(
                [
                    .. together.Select(file =>
                        file.File with
                        {
                            Name = file.Label.Name,
                            Upload = file.Label.Stamp.Upload,
                        }
                    ),
                ],
                together.Aggregate(Stamp.None, (stamp, file) => stamp.With(file.Label.Stamp)),
                group
            ));

    private sealed record Labelled(HandedFile File, FileLabel Label);

    private sealed record Claim(Sender Sender, Labelled[] Files, Candidates Candidates);
}
