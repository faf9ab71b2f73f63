using PopDyn.Cli.Classroom.People;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>A student and their files, of which there may be none.</summary>
internal sealed record ClassListEntry(Person Person, IReadOnlyList<HandedFile> Files, IReadOnlyList<string> Notes);

/// <summary>
/// Whose each file is. That is decided by the files' names and the roster alone, never by what a notebook says.
/// </summary>
internal sealed record ClassList(IReadOnlyList<ClassListEntry> Entries, IReadOnlyList<string> Unmatched)
{
    public static ClassList Of(IReadOnlyList<HandedFile> files, Roster? roster)
    {
        var senders = files
            .Where(file => !Sender.IsReceipt(file.Path) && file.Path != "index.html")
            .GroupBy(file => Sender.Of(file.Path).Sender)
            .ToArray();
        var people = roster?.People ?? PeopleFrom([.. senders.Select(sender => sender.Key)]);
        var matches = senders.ToDictionary(
            sender => sender,
            sender =>
                roster?.Match(sender.Key.Label, sender.Key.CanvasId, sender.Key.Participant)
                ??
                [
                    people.First(person =>
                        person.Aliases[0].Equals(sender.Key.ToString(), StringComparison.OrdinalIgnoreCase)
                    ),
                ]
        );
        var byPerson = senders.Where(sender => matches[sender].Count == 1).ToLookup(sender => matches[sender][0]);

        // Two accounts are two people, however alike their names, and one's work must not become the other's mark.
        bool IsContested(Sender sender, Person person) =>
            sender.Account != ""
            && !person.Has(sender.CanvasId, sender.Participant)
            && byPerson[person].Any(other => other.Key.Account != "" && other.Key.Account != sender.Account);
        string? Problem(IGrouping<Sender, HandedFile> sender) =>
            matches[sender] switch
            {
                [] => "matches nobody on the roster",
                [var person] => IsContested(sender.Key, person)
                    ? $"is from one of several accounts that match {person.Id}"
                    : null,
                var several => $"could be from {string.Join(" or ", several.Select(person => person.Id))}",
            };
        return new(
            [
                .. people.Select(person =>
                    EntryFor(person, [.. byPerson[person].Where(sender => Problem(sender) is null)])
                ),
            ],
            [
                .. senders
                    .Where(sender => Problem(sender) is not null)
                    .Select(sender =>
                        $"{sender.First().Path} {Problem(sender)}, so it was not marked. "
                        + "To claim it, put "
                        + $"\"{(sender.Key.Account == "" ? sender.Key.Label : sender.Key.Account)}\" in "
                        + "the roster's alias column."
                    ),
            ]
        );
    }

    private static Person[] PeopleFrom(Sender[] senders) =>
        [
            .. senders
                .DistinctBy(sender => sender.ToString(), StringComparer.OrdinalIgnoreCase)
                .GroupBy(sender => sender.Label, StringComparer.OrdinalIgnoreCase)
                .SelectMany(namesakes =>
                    namesakes.Select(sender => new Person(
                        namesakes.Count() > 1 ? sender.ToString() : sender.Label,
                        sender.Label
                    )
                    {
                        Aliases = [sender.ToString()],
                    })
                ),
        ];

    private static ClassListEntry EntryFor(Person person, IGrouping<Sender, HandedFile>[] senders)
    {
        HandedFile[] files = [.. senders.SelectMany(sender => sender)];
        string Known(Func<Sender, string> id, string otherwise) =>
            senders.Select(sender => id(sender.Key)).FirstOrDefault(text => text != "", otherwise);
        return new(
            person with
            {
                CanvasId = Known(sender => sender.CanvasId, person.CanvasId),
                Participant = Known(sender => sender.Participant, person.Participant),
            },
            files,
            [
                .. senders.Length > 1
                    ?
                    [
                        $"Duplicate names: {string.Join(" and ", senders.Select(sender => sender.Key))} "
                            + "both match this student.",
                    ]
                    : Array.Empty<string>(),
                .. files.Any(file => Sender.Of(file.Path).IsLate)
                    ? ["Canvas calls this submission late. No points were taken off."]
                    : Array.Empty<string>(),
            ]
        );
    }
}
