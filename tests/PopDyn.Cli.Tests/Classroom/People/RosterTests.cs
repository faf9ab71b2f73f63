using System.Text;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;

namespace PopDyn.Cli.Tests.Classroom.People;

public sealed class RosterTests : IDisposable
{
    internal const string Canvas = """
        Student,ID,SIS User ID,SIS Login ID,Section,fishing-a-lake (77),Current Score
            Points Possible,,,,,7.00,(read only)
        "Example, Ash",101,S1,ash,Ecology,,
        "Sample, Birch",102,S2,birch,Ecology,,
        "Student, Test",999,,a1b2c3,Ecology,,
        """;

    internal const string GermanMoodle =
        "ID,\"Vollständiger Name\",E-Mail-Adresse,Status,Bewertung,Bestwertung,"
        + "\"Bewertung kann geändert werden\",\"Zuletzt geändert (Abgabe)\",\"Zuletzt geändert (Bewertung)\"\n"
        + """
            Teilnehmer/in41,"Ash Example",ash@example.edu,Abgegeben,,"100,00",Ja,-,-
            Teilnehmer/in42,"Birch Sample",birch@example.edu,Abgegeben,,"100,00",Ja,-,-
            """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("id,name\nash,Ash Example\nbirch,Birch Sample", "ash", "Ash Example")]
    [InlineData(
        "Ecology 2\n\nFirst name;Last name;Student ID\r\nAsh;Example;00123\r\nBirch;Sample;00124\r\n",
        "00123",
        "Ash Example"
    )]
    [InlineData(
        "Name\tE-mail\nAsh Example\tash@example.edu\nBirch Sample\tb@example.edu",
        "ash@example.edu",
        "Ash Example"
    )]
    [InlineData("ash\nbirch\n", "ash", "ash")]
    [InlineData(Canvas, "ash", "Example, Ash")]
    [InlineData(GermanMoodle, "ash@example.edu", "Ash Example")]
    public void A_roster_is_read_as_people_save_it(string text, string id, string name)
    {
        var people = Read(text).People;
        Assert.Equal((2, id, name), (people.Count, people[0].Id, people[0].Name));
    }

    [Fact]
    public void Accents_survive_an_old_encoding() =>
        Assert.Equal(
            "Cédar",
            Roster.Read(folder.Save("roster.csv", Encoding.Latin1.GetBytes("id;name\nc;Cédar\n"))).People[0].Name
        );

    [Theory]
    [InlineData("id,name\nash,A\nASH,B", "twice")]
    [InlineData("id,name\nash,A\n,B", "row 3 has no id")]
    [InlineData("ash,Ash Example\nbirch,Birch Sample", "Put headings")]
    [InlineData("id,name\n", "lists 0 students")]
    [InlineData("", "lists 0 students")]
    public void A_bad_roster_is_refused_with_the_reason(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidDataException>(() => Read(text)).Message);

    [Theory]
    [InlineData("ASH", "ash")]
    [InlineData("Placeholder, Cedar", "cedar")]
    [InlineData("placeholdercedar", "cedar")]
    [InlineData("hw1_cedar_final", "cedar")]
    [InlineData("Woody", "cedar")]
    [InlineData("Ash Example", "ash ash2")]
    [InlineData("washing", "")]
    public void A_name_means_only_those_whom_it_fits(string label, string ids) =>
        Assert.Equal(
            ids,
            string.Join(
                ' ',
                new Ownership(
                    Read("id,name,alias\nash,Ash Example,\nash2,Ash Example,\ncedar,Cédar Placeholder,Woody").People
                )
                    .Of(new(label))
                    .People.Select(person => person.Id)
            )
        );

    [Fact]
    public void A_participant_number_is_not_taken_for_a_student_number() =>
        Assert.Equal(
            "birch",
            new Ownership(Read("id,name,student number\nash,Ash Example,41\nbirch,Birch Sample,42").People)
                .Of(new("Birch Sample", Participant: "41"))
                .People.Single()
                .Id
        );

    [Theory]
    [InlineData("../x")]
    [InlineData("con")]
    [InlineData("<b>Ana</b>")]
    [InlineData("..")]
    public void Any_id_gives_a_safe_file_name(string id) =>
        Assert.Matches("^[A-Za-z_]*-[0-9a-f]{6}$", Names.FileName(id));

    private Roster Read(string text) => Roster.Read(folder.Write("roster.csv", text));
}
