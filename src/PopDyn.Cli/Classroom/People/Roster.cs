using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Classroom.People;

/// <summary>A class list: a plain table, a Canvas gradebook export or a Moodle grading worksheet.</summary>
/// <param name="FileName">Without its folder.</param>
/// <param name="People">One for each row. An id is empty only where <see cref="Read"/> allows it.</param>
/// <param name="Headings">As the file has them.</param>
/// <param name="IdHeading">The heading of the column that the ids are from.</param>
internal sealed record Roster(string FileName, IReadOnlyList<Person> People, string[] Headings, string IdHeading)
{
    private const int MostPeople = 5000;
    private const int MostRowsAboveHeadings = 10;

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

    public CanvasExport? Canvas { get; private init; }

    public MoodleWorksheet? Moodle { get; private init; }

    public bool IsAnonymous => Moodle is { IsAnonymous: true };

    /// <param name="path">A CSV file or a workbook.</param>
    /// <param name="idHeading">
    /// The column that an assignment has fixed. If the table has it, it is used even where a row has no id.
    /// </param>
    public static Roster Read(string path, string? idHeading = null)
    {
        var table = TextTable.Read(path);
        var canvas = CanvasExport.Of(table);
        var moodle = canvas is null ? MoodleWorksheet.Of(table) : null;
        var top = canvas is null && moodle is null ? HeadingRow(table) : 0;
        var headings = top < 0 ? ["id"] : table.Rows[top].Cells;
        var rows = table.Rows.Skip(top + 1).Where(row => canvas?.IsStudent(row.Cells) ?? true).ToArray();
        if (rows.Length is 0 or > MostPeople)
        {
            throw new InvalidDataException(
                $"{table.Name} lists {rows.Length} students. A roster needs from 1 to {MostPeople}."
            );
        }

        var columns = new Columns(headings, rows[0].Cells, canvas, moodle);
        var id = idHeading is null ? -1 : TextTable.Column(headings, Names.Key(idHeading));
        if (id < 0)
        {
            id = columns.CouldBeId.FirstOrDefault(column => rows.All(row => row.Cells[column] != ""), -1);
        }

        if (id < 0)
        {
            var column = columns.CouldBeId[0];
            throw new InvalidDataException(
                $"{table.Name}: row {rows.First(row => row.Cells[column] == "").Number} has no "
                    + $"{headings[column]}. Fill it in."
            );
        }

        Person[] people = [.. rows.Select(row => columns.PersonIn(row, id))];
        var sameIds = people.Where(person => person.Id != "").GroupBy(person => new StudentId(person.Id));
        if (sameIds.FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InvalidDataException(
                $"{table.Name} has the {headings[id]} \"{twice.First().Id}\" twice, in rows "
                    + $"{twice.First().Row.Number} and {twice.Last().Row.Number}. Give each student an id of their own."
            );
        }

        return new(table.Name, people, headings, headings[id]) { Canvas = canvas, Moodle = moodle };
    }

    /// <summary>Returns -1 for a bare list of ids.</summary>
    private static int HeadingRow(TextTable table)
    {
        var top = table
            .Rows.Take(MostRowsAboveHeadings)
            .ToList()
            .FindIndex(row => TextTable.Column(row.Cells, [.. IdHeadings, .. EmailHeadings, .. NameHeadings]) >= 0);
        return top < 0 && table.Rows is [{ Cells.Length: > 1 }, ..]
            ? throw new InvalidDataException(
                $"{table.Name} has no column headed id, username, email or name. "
                    + "Put headings in its first row, as in: id,name"
            )
            : top;
    }

    /// <summary>Where a table keeps each fact about a student; -1 where it has none.</summary>
    private sealed class Columns
    {
        private readonly CanvasExport? canvas;
        private readonly MoodleWorksheet? moodle;
        private readonly int[] ids;
        private readonly int[] groups;
        private readonly int email;
        private readonly int name;
        private readonly int firstName;
        private readonly int lastName;
        private readonly int alias;

        public Columns(string[] headings, string[] firstRow, CanvasExport? canvas, MoodleWorksheet? moodle)
        {
            int Column(params string[] wanted) => TextTable.Column(headings, wanted);
            this.canvas = canvas;
            this.moodle = moodle;
            email = Column(EmailHeadings) is >= 0 and var headed
                ? headed
                : Array.FindIndex(firstRow, cell => cell.Contains('@') && !cell.Contains(' '));
            name = moodle switch
            {
                null => Column(NameHeadings),
                { IsAnonymous: true } => 0,
                _ => 1,
            };
            firstName = Column("firstname", "givenname", "first");
            lastName = Column("lastname", "surname", "familyname", "last");
            alias = Column("alias");
            groups = [.. moodle?.GroupColumns ?? [Column("group", "team")]];

            // In German, a worksheet's first column is headed ID, but it holds the participant's number.
            var firstIdColumn = moodle is null ? 0 : 1;
            ids = [.. IdHeadings.Select(heading => Column(heading)).Append(email).Where(at => at >= firstIdColumn)];
            CouldBeId = ids.Length == 0 || moodle is not null ? [.. ids, name] : ids;
        }

        /// <summary>The best first.</summary>
        public int[] CouldBeId { get; }

        public Person PersonIn((int Number, string[] Cells) row, int id)
        {
            string At(int column) => column < 0 ? "" : row.Cells[column];
            string[] names = [At(name), $"{At(firstName)} {At(lastName)}".Trim(), At(id)];
            return new(At(id), names.FirstOrDefault(text => text != "", ""))
            {
                Email = At(email),
                OtherIds = [.. ids.Select(At).Except(["", At(id), At(email)])],
                Aliases = At(alias).Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
                CanvasId = At(canvas?.IdColumn ?? -1),
                Participant = moodle is null ? "" : MoodleWorksheet.Participant(At(0)),
                IsAnonymous = moodle is { IsAnonymous: true },
                Groups = [.. groups.Select(At).Where(group => group != "")],
                Row = row,
            };
        }
    }
}
