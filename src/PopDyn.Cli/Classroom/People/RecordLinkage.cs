using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.People;

/// <summary>Finds the same students in two lists, such as a roster and a gradebook.</summary>
internal static class RecordLinkage
{
    /// <summary>What two records of one student may share, the surest first.</summary>
    private static readonly Func<Person, IEnumerable<string>>[] Keys =
    [
        person => [new StudentId(person.Id).Id],
        person => [person.CanvasId],
        person => [person.Participant],
        person => [Names.IdKey(person.Id)],
        person => person.Ids.Select(Names.IdKey),
        person => person.Aliases.Append(person.Name).SelectMany(Names.Spellings),
    ];

    /// <summary>
    /// For each place in the first list, the student's place in the second, or -1. A key links two records only if it
    /// fits no other that is still unlinked.
    /// </summary>
    public static int[] Link(IReadOnlyList<Person> first, IReadOnlyList<Person> second)
    {
        var links = Enumerable.Repeat(-1, first.Count).ToArray();
        foreach (var keysOf in Keys)
        {
            var taken = links.ToHashSet();
            var free = (
                from place in Enumerable.Range(0, second.Count)
                where !taken.Contains(place)
                from key in keysOf(second[place])
                where key != ""
                select (Key: key, Place: place)
            ).ToLookup(entry => entry.Key, entry => entry.Place);
            var fits = (
                from place in Enumerable.Range(0, first.Count)
                where links[place] < 0
                from other in keysOf(first[place]).SelectMany(key => free[key]).Distinct()
                where !AreTwoAccounts(first[place], second[other])
                select (Place: place, Other: other)
            ).ToArray();
            var ofFirst = fits.CountBy(fit => fit.Place).ToDictionary();
            var ofSecond = fits.CountBy(fit => fit.Other).ToDictionary();
            foreach (var (place, other) in fits.Where(fit => ofFirst[fit.Place] == 1 && ofSecond[fit.Other] == 1))
            {
                links[place] = other;
            }
        }

        return links;
    }

    /// <summary>Moodle's numbers prove nothing of the kind, since each assignment has its own.</summary>
    private static bool AreTwoAccounts(Person one, Person other) =>
        one.CanvasId != ""
        && other.CanvasId != ""
        && one.CanvasId != other.CanvasId
        && new StudentId(one.Id) != new StudentId(other.Id);
}
