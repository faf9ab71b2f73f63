using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.People;

/// <summary>
/// The class as today's roster lists it, under the ids that its students already have. An id decides a student's
/// numbers and names their marks, so no edit of a roster changes one.
/// </summary>
internal sealed record Enrolment(IReadOnlyList<Person> People, IReadOnlyList<string> Remarks)
{
    /// <param name="roster">Today's list, if there is one.</param>
    /// <param name="assigned">The students as the assignment recorded them.</param>
    /// <param name="marked">Those who have marks. They stay in the class, on the roster or not.</param>
    public static Enrolment Of(Roster? roster, IReadOnlyList<Person> assigned, IReadOnlyList<Person> marked)
    {
        if (roster is null)
        {
            return new(marked, []);
        }

        Person[] known = [.. marked.Concat(assigned).DistinctBy(person => new StudentId(person.Id))];
        var links = RecordLinkage.Link(roster.People, known);
        var people = new List<Person>();
        var remarks = new List<string>();
        foreach (var (listed, link) in roster.People.Zip(links))
        {
            var row = $"{roster.FileName}, row {listed.Row.Number}";
            if (link >= 0)
            {
                var before = known[link];
                people.Add(Under(before.Id, listed).CompletedBy(before));
                if (!before.IsAnonymous && !listed.IsAnonymous && !HasIdAmongItsOwn(listed, before.Id))
                {
                    var now = listed.Id == "" ? $"no {roster.IdHeading}" : $"the {roster.IdHeading} {listed.Id}";
                    remarks.Add($"{row}, now has {now}. That student keeps the id {before.Id}, and their marks.");
                }
            }
            else if (listed.Id == "")
            {
                var who = listed.Name == "" ? "" : $" ({listed.Name})";
                remarks.Add($"{row}{who}, has no {roster.IdHeading}, so it was left out. Fill it in.");
            }
            else
            {
                people.Add(listed);
            }
        }

        var gone = marked.ExceptBy(people.Select(person => new StudentId(person.Id)), person => new StudentId(
            person.Id
        ));
        foreach (var person in gone.ToArray())
        {
            people.Add(person);
            remarks.Add($"{person.Id} is no longer in {roster.FileName}. Their marks are kept.");
        }

        return new(people, remarks);
    }

    /// <summary>The same students, with the accounts and groups that a gradebook gives them.</summary>
    public Enrolment KnownTo(Roster gradebook)
    {
        var links = RecordLinkage.Link(People, gradebook.People);
        Person Linked(Person person, Person row) =>
            person with
            {
                CanvasId = row.CanvasId == "" ? person.CanvasId : row.CanvasId,
                Participant = row.Participant == "" ? person.Participant : row.Participant,
                Groups = [.. person.Groups.Union(row.Groups)],
            };
        return this with
        {
            People =
            [
                .. People.Zip(links, (person, link) => link < 0 ? person : Linked(person, gradebook.People[link])),
            ],
        };
    }

    private static bool HasIdAmongItsOwn(Person listed, string id) =>
        listed.Ids.Any(own => new StudentId(own) == new StudentId(id));

    private static Person Under(string id, Person listed) =>
        listed with
        {
            Id = id,
            Name = listed.Name == listed.Id ? id : listed.Name,
            OtherIds = [.. listed.OtherIds.Append(listed.Id).Except(["", id])],
        };
}
