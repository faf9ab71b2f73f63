using PopDyn.Cli.Classroom.People;

namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>
/// Those whom a sender could be. Unless they are a group, more than one means that it cannot be told.
/// </summary>
internal sealed record Candidates(IReadOnlyList<Person> People, bool IsGroup = false)
{
    /// <summary>Why the one student who fits is in doubt.</summary>
    public string? Doubt { get; init; }

    public bool IsSure => Doubt is null && (IsGroup || People.Count == 1);
}

/// <summary>Tells who a sender is, from the name on their files alone and never from what a notebook says.</summary>
/// <param name="People">The class.</param>
internal sealed record Ownership(IReadOnlyList<Person> People)
{
    /// <summary>Whether there is no roster, so that a new name is a new student.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Moodle's numbers that are known to be of this assignment, and not of another's worksheet.</summary>
    public IReadOnlySet<string> Participants { get; init; } = new HashSet<string>();

    /// <summary>The site's word for "Participant", as <see cref="Names.Key"/> gives it.</summary>
    public string WordForAnyone { get; init; } = "participant";

    /// <summary>Whether a text is a student's id, exactly.</summary>
    public bool IsId(string text) => People.Any(person => person.Ids.Contains(text, StringComparer.OrdinalIgnoreCase));

    public Candidates Of(Sender sender)
    {
        if (Those(person => sender.Account != "" && person.Aliases.Contains(sender.Account)) is [_, ..] claimed)
        {
            return new(claimed);
        }

        var holders = Those(person => person.Has(sender.CanvasId, sender.Participant));
        var named = Named(sender.Label);
        if (holders.Intersect(named).ToArray() is [_, ..] both)
        {
            return new(both);
        }

        // Moodle numbers a group's work by the group, and Canvas by one of its members.
        var key = Names.Key(sender.Label);
        var members = Those(person => key != "" && person.Groups.Any(group => Names.Key(group) == key));
        if (members.Length > 0 && (sender.Account != "" || named.Length == 0))
        {
            return new(members, IsGroup: true);
        }

        if (
            named.Length == 0
            && holders is [var holder]
            && (sender.CanvasId != "" || IsOpen || CouldBeCalled(holder, sender.Label))
        )
        {
            return new(holders);
        }

        if (named.Length > 0)
        {
            var free = Array.FindAll(named, person => !HasOtherAccount(person, sender));
            return free.Length > 0 || IsOpen
                ? new(free)
                : new(named) { Doubt = $"has the name of {named[0].Id}, but not their account number" };
        }

        return holders is [var other, ..]
            ? new(holders)
            {
                Doubt =
                    $"has the number of {other.Id}, but not their name. If it is a group's, give the worksheet with "
                    + "its Group column as --gradebook. Otherwise it is a stranger's",
            }
            : new(sender.IsWholeName || IsOpen ? [] : Mentioned(sender.Label));
    }

    private Person[] Those(Func<Person, bool> fits) => [.. People.Where(fits)];

    /// <summary>By the surest rule that fits anyone.</summary>
    private Person[] Named(string label)
    {
        bool Is(string text) => text.Equals(label, StringComparison.OrdinalIgnoreCase);
        Func<Person, bool>[] rules = IsOpen
            ? [person => Is(person.Name) || Is(person.Id)]
            :
            [
                person => Is(person.Id),
                person => person.Ids.Any(Is),
                person => person.IsCalled(label),
                person => person.Aliases.Append(person.Name).Any(name => Names.Agree(label, name)),
            ];
        return rules.Select(Those).FirstOrDefault(found => found.Length > 0) ?? [];
    }

    /// <summary>In a file that its student named, such as hw1_ada.ipynb.</summary>
    private Person[] Mentioned(string label)
    {
        var words = Names.Parts(label);
        bool HoldsId(Person person) =>
            Names.Parts(person.Id) is var id && string.Concat(id).Length > 2 && words.AsSpan().IndexOf(id) >= 0;
        bool HoldsName(Person person) =>
            Names.Parts(person.Name) is [_, _, ..] name
            && (name.All(words.Contains) || Names.Spellings(person.Name).Any(words.Contains));
        var found = Those(person => HoldsId(person) || HoldsName(person));

        // hw_bo_lin mentions lin only as a part of bo_lin.
        bool IsPartOfAnother(Person person) =>
            !HoldsName(person)
            && Names.Parts(person.Id) is var id
            && words.Count(word => word == id[0]) == 1
            && found.Any(other =>
                HoldsId(other)
                && Names.Parts(other.Id) is var longer
                && longer.Length > id.Length
                && longer.AsSpan().IndexOf(id) >= 0
            );
        return Array.FindAll(found, person => !IsPartOfAnother(person));
    }

    private bool CouldBeCalled(Person person, string label) =>
        person.IsAnonymous
        || Names.Key(label) == WordForAnyone
        || Names.Parts(label).Intersect(Names.Parts(person.Name)).Any();

    /// <summary>Two accounts are two people, however alike their names.</summary>
    private bool HasOtherAccount(Person person, Sender sender) =>
        (sender.CanvasId != "" && person.CanvasId != "")
        || (sender.Participant != "" && Participants.Contains(person.Participant));
}
