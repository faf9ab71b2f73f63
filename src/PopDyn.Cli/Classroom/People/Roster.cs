using System.Text.Json.Serialization;
using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.People;

/// <summary>A student. The id is what they type in the notebook, and what grades.csv calls them.</summary>
internal sealed record Person(string Id, string Name)
{
    public string Email { get; init; } = "";

    /// <summary>From the roster's other columns of ids.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> OtherIds { get; init; } = [];

    /// <summary>Names and account numbers that the instructor says are theirs.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    public string CanvasId { get; init; } = "";

    /// <summary>Moodle's number for this student in one assignment.</summary>
    public string Participant { get; init; } = "";

    /// <summary>The row of the file that they came from.</summary>
    [JsonIgnore]
    public string[] Row { get; init; } = [];

    [JsonIgnore]
    public IEnumerable<string> Ids => new[] { Id, Email }.Concat(OtherIds).Concat(Aliases).Where(id => id != "");

    /// <summary>Whether an account in Canvas or Moodle is known to be theirs.</summary>
    public bool Has(string canvasId, string participant) =>
        (canvasId != "" && CanvasId == canvasId)
        || (participant != "" && Participant == participant)
        || Aliases.Contains(canvasId + participant);
}

/// <summary>A class list: a plain table, a Canvas gradebook export or a Moodle grading worksheet.</summary>
internal sealed record Roster(IReadOnlyList<Person> People, string[] Headings, string IdHeading)
{
    private const int MostPeople = 5000;

    private static readonly string[] IdHeadings =
    [
        "sisloginid",
        "sisuserid",
        "id",
        "studentid",
        "rosterid",
        "username",
        "login",
        "userid",
        "netid",
        "idnumber",
        "studentnumber",
    ];

    private static readonly string[] EmailHeadings = ["email", "emailaddress", "mail"];
    private static readonly string[] NameHeadings = ["name", "fullname", "studentname", "student"];

    public bool IsCanvas => IsCanvasExport(Headings);

    public bool IsMoodle => People[0].Participant != "";

    public static Roster Read(string path)
    {
        var table = TextTable.Read(path);
        var rows = table.Rows.ToList();
        var isMoodle =
            rows.Count > 1
            && rows.Skip(1).All(row => Participant(row.Cells[0]) != "")
            && MoodleWorksheet.GradeColumn(rows[0].Cells, rows[1].Cells) > 0;
        var top = isMoodle
            ? 0
            : rows.Take(10)
                .ToList()
                .FindIndex(row => TextTable.Column(row.Cells, [.. IdHeadings, .. EmailHeadings, .. NameHeadings]) >= 0);
        if (top < 0 && rows is [{ Cells.Length: > 1 }, ..])
        {
            throw new InvalidDataException(
                $"{table.Name} has no column headed id, username, email or name. "
                    + "Put headings in its first row, as in: id,name"
            );
        }

        var headings = top < 0 ? ["id"] : rows[top].Cells;

        // Canvas puts the points possible under its headings, and its Test Student last.
        rows =
        [
            .. rows.Skip(top + 1)
                .Where(row => !IsCanvasExport(headings) || (row.Cells[1] != "" && row.Cells[0] != "Student, Test")),
        ];
        if (rows.Count is 0 or > MostPeople)
        {
            throw new InvalidDataException(
                $"{table.Name} lists {rows.Count} students. A roster needs from 1 to {MostPeople}."
            );
        }

        int Column(params string[] wanted) => TextTable.Column(headings, wanted);
        var email = Column(EmailHeadings) is >= 0 and var headed
            ? headed
            : Array.FindIndex(rows[0].Cells, cell => cell.Contains('@') && !cell.Contains(' '));
        var name = isMoodle ? 1 : Column(NameHeadings);
        var first = Column("firstname", "givenname", "first");
        var last = Column("lastname", "surname", "familyname", "last");
        int[] ids =
        [
            .. IdHeadings
                .Select(heading => Column(heading))
                .Append(email)
                .Where(column => column >= (isMoodle ? 1 : 0)),
        ];
        var id = ids.Concat(ids.Length == 0 || isMoodle ? [name] : [])
            .FirstOrDefault(column => rows.All(row => row.Cells[column] != ""), -1);
        if (id < 0)
        {
            var column = ids.FirstOrDefault(name);
            throw new InvalidDataException(
                $"{table.Name}: row {rows.First(row => row.Cells[column] == "").Number} has no "
                    + $"{headings[column]}. Fill it in."
            );
        }

        Person PersonIn(string[] cells)
        {
            string At(int column) => column < 0 ? "" : cells[column];
            string[] names = [At(name), $"{At(first)} {At(last)}".Trim(), cells[id]];
            return new(cells[id], names.First(text => text != ""))
            {
                Email = At(email),
                OtherIds = [.. ids.Select(At)],
                Aliases = At(Column("alias"))
                    .Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
                CanvasId = IsCanvasExport(headings) ? cells[1] : "",
                Participant = isMoodle ? Participant(cells[0]) : "",
                Row = cells,
            };
        }

        var people = rows.ConvertAll(row => PersonIn(row.Cells));
        if (people.GroupBy(person => new StudentId(person.Id)).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InvalidDataException(
                $"{table.Name} has the {headings[id]} \"{twice.First().Id}\" twice. "
                    + "Give each student an id of their own."
            );
        }

        return new(people, headings, headings[id]);
    }

    /// <summary>
    /// Those whom a name could mean, by the surest rule that fits anyone. More than one means that it cannot be told.
    /// </summary>
    public IReadOnlyList<Person> Match(
        string label,
        string canvasId = "",
        string participant = "",
        bool isWhole = false
    )
    {
        var parts = Names.Parts(label);
        bool Holds(string[] words) => string.Concat(words).Length > 2 && parts.AsSpan().IndexOf(words) >= 0;
        Func<Person, bool>[] rules =
        [
            person => person.Has(canvasId, participant),
            person => person.Id.Equals(label, StringComparison.OrdinalIgnoreCase),
            person => person.Ids.Any(id => id.Equals(label, StringComparison.OrdinalIgnoreCase)),
            person => Names.Agree(label, person.Name) || person.Aliases.Any(alias => Names.Agree(label, alias)),
            // A file that its student named, such as hw1_ada.ipynb. A system's own label is a whole name, and part of
            // one may be someone else's.
            person =>
                !isWhole
                && canvasId + participant == ""
                && (
                    Holds(Names.Parts(person.Id))
                    || (Names.Parts(person.Name) is [_, _, ..] words && words.All(parts.Contains))
                ),
        ];
        return rules.Select(rule => People.Where(rule).ToArray()).FirstOrDefault(found => found.Length > 0) ?? [];
    }

    private static bool IsCanvasExport(string[] headings) =>
        headings is ["Student", "ID", ..] && headings.Contains("Section");

    /// <summary>The number in "Participant 123", whatever the site's language.</summary>
    private static string Participant(string cell) =>
        cell.Length > 0 && !char.IsAsciiDigit(cell[0]) ? cell[cell.AsSpan().TrimEnd("0123456789").Length..] : "";
}
