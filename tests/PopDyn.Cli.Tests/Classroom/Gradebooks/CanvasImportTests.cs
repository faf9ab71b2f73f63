namespace PopDyn.Cli.Tests.Classroom.Gradebooks;

public sealed class CanvasImportTests : IDisposable
{
    private const string Export = """
        Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (8000),Homework 3: Grey seals (9001),Current Score
            Points Possible,,,,,5.00,25.00,(read only)
        "Example, Ash",101,S1,ash,Ecology,4,,
        "Sample, Birch",102,S2,birch,Ecology,4,EX,
        "Placeholder, Cedar",103,S3,cedar,Ecology,4,18.00,
        "Student, Test",999,,a1b2c3,Ecology,,,
        """;

    private const string Heading = "Student,ID,SIS User ID,SIS Login ID,Section,Homework 3: Grey seals (9001)";
    private const string Points = "Points Possible,,,,,25";
    private const string Ash = "\"Example, Ash\",101,S1,ash,Ecology,20";

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task Only_those_who_handed_in_are_changed_in_the_column_and_on_the_scale_that_Canvas_has()
    {
        await GradeAsync(Export);
        Assert.Equal([Heading, Points, Ash], desk.Lines("canvas.csv"));
    }

    [Fact]
    public async Task An_export_with_the_names_apart_and_one_with_decimal_commas_are_read()
    {
        await GradeAsync(
            "LastName,FirstName,ID,SIS User ID,SIS Login ID,Section,Homework 3: Grey seals (9001)\n"
                + "    Points Possible,,,,,,25.00\nExample,Ash,101,S1,ash,Ecology,"
        );
        Assert.Equal([Heading, Points, Ash], desk.Lines("canvas.csv"));

        await GradeAsync(
            "Student;ID;SIS User ID;SIS Login ID;Section;Homework 3: Grey seals (9001)\n"
                + "    Points Possible;;;;;25,00\nExample, Ash;101;S1;ash;Ecology;"
        );
        Assert.Equal([Heading, Points, Ash], desk.Lines("canvas.csv"));
    }

    [Fact]
    public async Task An_excuse_stands_though_work_came_and_so_does_a_grade_for_work_that_cannot_be_read()
    {
        await GradeAsync(Export);
        var told = await desk.GradeAsync(desk.Batch(("birch.ipynb", Desk.Essay("Food.")), ("cedar.pdf", [1])));
        Assert.Equal([Heading, Points, Ash], desk.Lines("canvas.csv"));
        Assert.Contains("though work came: birch (EX), cedar (18.00).", told.Error);

        desk.Mark(("cedar", 4));
        Assert.Contains("lowers what your gradebook has for cedar (from 18.00 to 10)", (await desk.GradeAsync()).Error);
    }

    [Fact]
    public async Task Zeros_for_missing_work_go_only_into_empty_cells_and_only_when_asked_for()
    {
        await GradeAsync(Export.Replace("18.00", "", StringComparison.Ordinal), "--zero-missing");
        Assert.Equal([Heading, Points, Ash, "\"Placeholder, Cedar\",103,S3,cedar,Ecology,0"], desk.Lines("canvas.csv"));
        await desk.GradeAsync();
        Assert.Equal([Heading, Points, Ash], desk.Lines("canvas.csv"));
    }

    [Theory]
    [InlineData("Quiz 1", "Seals resit", "Seals resit (8000); Homework 3: Grey seals (9001)")]
    [InlineData("Grey seals", "Sealskin", "Quiz 1 (8000); Homework 3: Sealskin (9001)")]
    public async Task An_unclear_column_is_asked_for_and_the_answer_is_remembered(
        string old,
        string title,
        string choices
    )
    {
        var asked = await GradeAsync(Export.Replace(old, title, StringComparison.Ordinal));
        Assert.Contains(choices, asked.Error);
        Assert.Single(desk.Lines("canvas.csv"));

        Assert.Equal(2, (await desk.TryAsync("--column", "7")).ExitCode);
        await desk.GradeAsync("--column", "9001");
        await desk.GradeAsync();
        Assert.Equal([Points, Ash], desk.Lines("canvas.csv")[1..]);
    }

    [Fact]
    public async Task A_column_that_is_graded_already_is_not_guessed_unless_it_was_ours()
    {
        var graded = Export.Replace("Ecology,4,,", "Ecology,4,20.00,", StringComparison.Ordinal);
        Assert.Contains("it is unclear which assignment", (await GradeAsync(graded)).Error);

        await GradeAsync(Export);
        await GradeAsync(graded);
        Assert.Equal([Heading, Points, Ash], desk.Lines("canvas.csv"));
    }

    [Fact]
    public async Task A_new_column_is_made_when_asked_for_and_only_once()
    {
        await GradeAsync(Export, "--column", "new");
        Assert.EndsWith("Section,seals", desk.Lines("canvas.csv")[0]);
        Assert.Equal("Points Possible,,,,,10", desk.Lines("canvas.csv")[1]);

        await GradeAsync(Export.Replace("Quiz 1", "seals", StringComparison.Ordinal));
        Assert.EndsWith("Section,seals (8000)", desk.Lines("canvas.csv")[0]);
    }

    [Fact]
    public async Task Extra_credit_passes_the_points_possible()
    {
        await GradeAsync(Export);
        desk.Mark(("ash", 12));
        Assert.Contains("12 out of 10 counts as extra credit", (await desk.GradeAsync()).Error);
        Assert.Equal([Heading, Points, "\"Example, Ash\",101,S1,ash,Ecology,30"], desk.Lines("canvas.csv"));
    }

    private async Task<Finished> GradeAsync(string export, params string[] more)
    {
        await desk.GradeAsync(desk.Batch(("exampleash_101_5001_seals.ipynb", "Space.")));
        desk.Mark(("ash", 8));
        return await desk.GradeAsync(["--gradebook", desk.Write("export.csv", export), .. more]);
    }
}
