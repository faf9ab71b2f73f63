namespace PopDyn.Cli.Tests.Classroom.People;

public sealed class IdentityTests
{
    private const string Numbered =
        "id,name,email\n00731,Ash Example,ash@example.edu\n00732,Birch Sample,b@example.edu\n";

    [Theory]
    [InlineData(Numbered + ",Oak Standin,oak@example.edu\n", "row 4 (Oak Standin), has no id")]
    [InlineData(
        "id,name,email\n731,Ash Example,ash@example.edu\n732,Birch Sample,b@example.edu",
        "row 2, now has the id 731"
    )]
    [InlineData(
        "id,name,email\n,Ash Example,ash@example.edu\n00732,Birch Sample,b@example.edu",
        "row 2, now has no id"
    )]
    [InlineData("id,name\n00732,Birch Sample", "00731 is no longer in roster.csv")]
    [InlineData("id,name\nA-1,Ash Example\n00732,Birch Sample", "keeps the id 00731")]
    public async Task No_edit_of_the_roster_moves_a_mark(string edited, string remark)
    {
        using var desk = new Desk(Numbered);
        var batch = desk.Batch(("00731.ipynb", "Space."), ("Birch Sample.ipynb", "Food."));
        await desk.GradeAsync(batch);
        desk.Mark(("731", 8), ("00732", 6));
        await desk.GradeAsync();

        desk.Write("seals/roster.csv", edited);
        var told = await desk.GradeAsync(batch);
        Assert.Contains(remark, told.Error);
        Assert.Contains("No total has changed.", told.Output);
        Assert.Equal([("00731", "8,10,8"), ("00732", "6,10,6")], desk.Rows.Select(row => (row.Key, row.Value)).Order());
    }

    [Theory]
    [InlineData("HW_bo_lin_attempt_2026-10-05-14-30-00_a.ipynb", "bo_lin")]
    [InlineData("HW_lin_attempt_2026-10-05-14-30-00_a.ipynb", "lin")]
    [InlineData("hw_bo_lin.ipynb", "bo_lin")]
    [InlineData("amara_8_2_seals.ipynb", "amara")]
    [InlineData("amara/seals.ipynb", "amara")]
    [InlineData("class/amara/seals.ipynb", "amara")]
    public async Task A_file_goes_to_the_one_whom_it_names(string path, string id)
    {
        using var desk = new Desk("id,name\nlin,Lin Example\nbo_lin,Bo Sample\namara,Amara Placeholder");
        await desk.GradeAsync(desk.Batch((path, "Mine.")));
        Assert.Equal([id], desk.Rows.Keys.Where(student => desk.EssayOf(student) == "Mine."));
    }

    [Theory]
    [InlineData("ash_10_05_seals.ipynb", "birch_10_06_seals.ipynb")]
    [InlineData("ash_101_2026_seals.ipynb", "birch_101_2026_seals.ipynb")]
    [InlineData("on-time/exampleash_101_5001_a.ipynb", "late/birch.ipynb")]
    public async Task Numbers_and_folders_of_peoples_own_do_not_mislead(string ash, string birch)
    {
        using var together = new Desk();
        await together.GradeAsync(together.Batch((ash, "Space."), (birch, "Food.")));
        Assert.Equal(["Space.", "Food.", ""], together.Rows.Keys.Select(together.EssayOf));
        Assert.Equal("Birch Sample,,,birch,,0", together.Lines("canvas.csv")[3]);

        using var apart = new Desk();
        await apart.GradeAsync(apart.Batch((ash, "Space.")));
        await apart.GradeAsync(apart.Batch((birch, "Food.")));
        Assert.Equal(["Space.", "Food.", ""], apart.Rows.Keys.Select(apart.EssayOf));
    }

    [Fact]
    public async Task The_id_typed_in_a_nameless_file_is_a_clue_and_spares_its_student_a_zero()
    {
        using var desk = new Desk();
        var nameless = desk.Batch(("seals.ipynb", Handing.Bytes([Cli.Notebooks.Cell.Code("Student(\"birch\")")])));
        var told = await desk.GradeAsync(nameless, "--zero-missing");
        Assert.Contains("The id typed in it is that of birch.", told.Error);
        Assert.DoesNotContain(desk.Lines("canvas.csv"), row => row.Contains("birch"));
    }

    [Fact]
    public async Task A_name_that_two_share_marks_neither_and_is_asked_about_until_it_is_settled()
    {
        const string Twins = "id,name,alias\nash,Ash Example,\nash2,Ash Example,\nbirch,Birch Sample,";
        using var desk = new Desk(Twins);
        var batch = desk.Batch(("Ash Example.ipynb", "Whose?"));
        await desk.GradeAsync(batch);
        var asked = await desk.GradeAsync("--zero-missing");
        Assert.Contains("could be from ash or ash2, so it was not marked", asked.Error);
        Assert.Equal(["Birch Sample,,,birch,,0"], desk.Lines("canvas.csv")[2..]);

        desk.Write(
            "seals/roster.csv",
            Twins.Replace("ash2,Ash Example,", "ash2,Ash Example,Ash Example", StringComparison.Ordinal)
        );
        Assert.DoesNotContain("could be from", (await desk.GradeAsync(batch)).Error);
        Assert.Equal(["", "Whose?", ""], desk.Rows.Keys.Select(desk.EssayOf));
    }

    [Fact]
    public async Task Work_that_turns_out_to_be_anothers_moves_and_both_are_listed()
    {
        using var desk = new Desk("id,name,alias\nash,Ash Example,Woody\nbirch,Birch Sample,");
        var batch = desk.Batch(("Woody.ipynb", "Mine."));
        await desk.GradeAsync(batch);
        desk.Mark(("Woody", 0), ("ash", 0));
        Assert.Contains("two rows for this", (await desk.GradeAsync()).Error);
        desk.Mark();
        desk.Write("seals/roster.csv", "id,name,alias\nash,Ash Example,\nbirch,Birch Sample,Woody");

        var told = await desk.GradeAsync(batch);
        Assert.Equal(["", "Mine."], desk.Rows.Keys.Select(desk.EssayOf));
        Assert.Contains("ash: From 0 to none. Woody.ipynb has turned out to be the work of birch.", told.Output);
        Assert.Contains("Mine.", File.ReadAllText(desk["out/results/ash.json"]));

        desk.Mark(("ash", 8));
        Assert.Contains("ash: essay: Your mark of 8 counts, though no work", (await desk.GradeAsync()).Error);
    }

    [Fact]
    public async Task With_no_roster_a_later_batch_adds_to_the_class_and_a_roster_given_once_is_remembered()
    {
        using var desk = new Desk(roster: null);
        await desk.GradeAsync(desk.Batch(("ash.ipynb", "Space.")));
        await desk.GradeAsync(desk.Batch(("Birch Sample.ipynb", "Food.")));
        Assert.Equal(["ash", "Birch Sample"], desk.Rows.Keys);

        await desk.GradeAsync("--roster", desk.Write("roster.csv", Desk.ClassOfThree));
        await desk.GradeAsync(desk.Batch(("Cedar Placeholder.ipynb", "Storms.")));
        Assert.Equal(["ash", "Birch Sample", "cedar"], desk.Rows.Keys);
        Assert.Equal(["Space.", "Food.", "Storms."], desk.Rows.Keys.Select(desk.EssayOf));
    }
}
