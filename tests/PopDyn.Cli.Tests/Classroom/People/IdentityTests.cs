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
    [InlineData("amara/seals.ipynb", "amara")]
    [InlineData("class/amara/seals.ipynb", "amara")]
    public async Task A_file_goes_to_the_one_whom_it_names(string path, string id)
    {
        using var desk = new Desk("id,name\nlin,Lin Example\nbo_lin,Bo Sample\namara,Amara Placeholder");
        await desk.GradeAsync(desk.Batch((path, "Mine.")));
        Assert.Equal([id], desk.Rows.Keys.Where(student => desk.EssayOf(student) == "Mine."));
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
        desk.Write("seals/roster.csv", "id,name,alias\nash,Ash Example,\nbirch,Birch Sample,Woody");

        var told = await desk.GradeAsync(batch);
        Assert.Equal(["", "Mine."], desk.Rows.Keys.Select(desk.EssayOf));
        Assert.Contains("ash: From 0 to none. Woody.ipynb has turned out to be the work of birch.", told.Output);
        Assert.Contains("Mine.", File.ReadAllText(desk["out/results/ash.json"]));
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
