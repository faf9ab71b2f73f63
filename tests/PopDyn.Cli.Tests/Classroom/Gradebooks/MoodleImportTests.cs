namespace PopDyn.Cli.Tests.Classroom.Gradebooks;

public sealed class MoodleImportTests : IDisposable
{
    private const string Headings = Desk.WorksheetHeadings;

    private const string Worksheet = $"""
        {Headings},Feedback comments
        Participant 41,Ash Example,Submitted for grading,,100.00,Yes,-,-,Old words
        Participant 42,Birch Sample,No submission,85.00,100.00,Yes,-,-,
        Participant 43,Cedar Placeholder,No submission,,100.00,Yes,-,-,
        """;

    private const string Ash = "Participant 41,Ash Example,Submitted for grading,80.00,100.00,Yes,-,-";

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task The_worksheet_is_remembered_and_only_those_who_handed_in_are_in_the_file()
    {
        await GradeAsync(Worksheet);
        Assert.Equal([Headings, Ash], desk.Lines("moodle.csv"));

        await desk.GradeAsync("--zero-missing");
        Assert.Equal(
            [Headings, Ash, "Participant 43,Cedar Placeholder,No submission,0.00,100.00,Yes,-,-"],
            desk.Lines("moodle.csv")
        );
    }

    [Fact]
    public async Task A_German_worksheet_with_a_whole_maximum_is_filled()
    {
        await GradeAsync(
            "ID,Vollständiger Name,Status,Bewertung,Bestwertung,Bewertung kann geändert werden,"
                + "Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung)\n"
                + "Teilnehmer/in41,Ash Example,Abgegeben,,20,Ja,\"Montag, 5. Oktober 2026, 14:30\",-\n"
                + "Teilnehmer/in42,Birch Sample,Keine Abgabe,,20,Ja,-,-"
        );
        Assert.StartsWith("Teilnehmer/in41,Ash Example,Abgegeben,16.00,20,", desk.Lines("moodle.csv")[1]);
    }

    [Fact]
    public async Task Anonymous_marking_goes_by_number_and_the_marks_stay_when_the_names_are_revealed()
    {
        var anonymous = desk.Write(
            "anonymous.csv",
            Headings.Replace("Full name,", "", StringComparison.Ordinal)
                + "\nParticipant 41,Submitted for grading,,100.00,Yes,-,-\nParticipant 42,No submission,,100.00,Yes,-,-"
        );
        await desk.GradeAsync(
            desk.Batch(("Participant_41_assignsubmission_file/a.ipynb", "Space.")),
            "--gradebook",
            anonymous
        );
        desk.Mark(("Participant 41", 8));
        await desk.GradeAsync();
        Assert.Equal(["Participant 41,Submitted for grading,80.00,100.00,Yes,-,-"], desk.Lines("moodle.csv")[1..]);

        Assert.Contains(
            "No total has changed",
            (await desk.GradeAsync("--gradebook", desk.Write("named.csv", Worksheet))).Output
        );
        Assert.Equal([Headings, Ash], desk.Lines("moodle.csv"));
    }

    [Theory]
    [InlineData("Maximum Grade", "Scale", "100.00", "\"Fail\nPass\"", "a scale of words")]
    [InlineData("Participant 4", "Participant 9", "Yes", "Yes", "it is another assignment's")]
    public async Task A_worksheet_that_cannot_take_the_grades_gets_none(
        string a,
        string b,
        string c,
        string d,
        string why
    )
    {
        var told = await GradeAsync(
            Worksheet.Replace(a, b, StringComparison.Ordinal).Replace(c, d, StringComparison.Ordinal)
        );
        Assert.Contains(why, told.Error);
        Assert.Single(desk.Lines("moodle.csv"));
        Assert.Equal(["8", "0", "0"], desk.Totals);
    }

    [Fact]
    public async Task Extra_credit_stops_at_the_maximum_which_is_all_that_Moodle_takes()
    {
        await GradeAsync(Worksheet);
        desk.Mark(("ash", 12));
        Assert.Contains("gives just that to ash", (await desk.GradeAsync()).Error);
        Assert.Contains(",100.00,100.00,", desk.Lines("moodle.csv")[1]);
    }

    [Fact]
    public async Task A_groups_work_goes_to_its_members_and_not_to_the_participant_of_its_number()
    {
        var worksheet = desk.Write(
            "groups.csv",
            $"""
            {Headings.Replace("Status", "Status,Group", StringComparison.Ordinal)}
            Participant 410,Ash Example,Submitted for grading,Team Otter,,10.00,Yes,-,-
            Participant 411,Birch Sample,Submitted for grading,Team Otter,,10.00,Yes,-,-
            Participant 412,Cedar Placeholder,No submission,Team Stoat,,10.00,Yes,-,-
            """
        );
        await desk.GradeAsync(
            desk.Batch(("Team Otter_412_assignsubmission_file/a.ipynb", "Ours.")),
            "--gradebook",
            worksheet
        );
        Assert.Equal(["Ours.", "Ours.", ""], desk.Rows.Keys.Select(desk.EssayOf));
        Assert.Equal(
            ["Participant 410", "Participant 411"],
            desk.Lines("moodle.csv")[1..].Select(row => row.Split(',')[0])
        );
    }

    private async Task<Finished> GradeAsync(string worksheet)
    {
        var batch = desk.Batch(("Ash Example_41_assignsubmission_file/a.ipynb", "Space."));
        await desk.GradeAsync(batch, "--gradebook", desk.Write("worksheet.csv", worksheet));
        File.Delete(desk["worksheet.csv"]);
        desk.Mark(("ash", 8));
        return await desk.GradeAsync();
    }
}
