using PopDyn.Cli.Classroom;
using PopDyn.Cli.Classroom.Gradebooks;
using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.Pages;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Tests.Classroom.People;
using static PopDyn.Cli.Tests.Classroom.Handing;

namespace PopDyn.Cli.Tests.Classroom;

/// <summary>Each test works on a copy of the grades that release 1.0 wrote.</summary>
public sealed class GradesFolderTests : IDisposable
{
    private readonly TempFolder folder = new();

    public GradesFolderTests() =>
        ScratchFolder.Copy(
            Path.Combine(Version1, "grades"),
            AssignmentFolder.FilesIn(Path.Combine(Version1, "grades")),
            folder["out"]
        );

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_assignment_and_grades_of_format_1_still_open()
    {
        Assert.Equal(new VariedNumber("K", 800, 500, 1500, 1), Lake.Assignment.Questions[1].Varies.Single());
        Assert.Empty(Publish().Remarks);
        Assert.Equal(["7,7,2,3,2", "2,7,2,0,", "0,7,0,0,0"], GradesIn(folder["out"]).Values);
    }

    [FactWith(Needs.Slow)]
    public async Task Grades_of_format_1_keep_their_marks_and_become_the_first_attempt()
    {
        Task<Finished> GradeAsync(string name, IEnumerable<Cell> cells) =>
            SucceedAsync("grade", Lake.Root, folder.Save(name, Bytes(cells)), "--out", folder["out"], "--no-sandbox");
        var told = await GradeAsync("cedar.ipynb", Lake.Released.Cells);
        Assert.Contains("Kept from an earlier run", told.Error);
        Assert.Contains("ash: From 5 to 7. lake-advice went from 0 to 2, by your mark.", told.Output);
        Assert.DoesNotContain("birch:", told.Output);
        Assert.Equal(["7,7,2,3,2", "2,7,2,0,", "0,7,0,0,0"], GradesIn(folder["out"]).Values);

        Assert.Contains("No total has changed.", (await GradeAsync("ash.ipynb", AshsWork())).Output);
        Assert.Single(StudentResult.Read(folder["out/results/ash.json"]).Attempts);

        await GradeAsync("ash.ipynb", Lake.Released.Cells);
        Assert.Equal("7,7,2,3,2", GradesIn(folder["out"])["ash"]);
    }

    [FactWith(Needs.Slow)]
    public async Task Work_of_format_1_does_not_take_the_time_of_a_later_batch()
    {
        folder.Save("in/ash.ipynb", Bytes(AshsWork()));
        folder.Save("in/cedar.ipynb", Bytes(Lake.Released.Cells));
        string[] late = ["--due", "2026-10-05", "--late-penalty", "10", "--handed-in", "2026-10-08"];
        for (var run = 0; run < 2; run++)
        {
            await SucceedAsync(["grade", Lake.Root, folder["in"], "--out", folder["out"], "--no-sandbox", .. late]);
            Assert.Equal("7,7,2,3,2,0", GradesIn(folder["out"])["ash"]);
        }
    }

    [FactWith(Needs.Slow)]
    public async Task An_assignment_and_grades_of_format_2_still_open()
    {
        var grades = Path.Combine(Version2, "grades");
        ScratchFolder.Copy(grades, AssignmentFolder.FilesIn(grades), folder["later"]);
        var told = await SucceedAsync("grade", Path.Combine(Version2, "assignment"), "--out", folder["later"]);
        Assert.Contains("No total has changed.", told.Output);
        Assert.Contains("stranger", told.Error);

        // 2 + 3 + 1.5, less a day at 10 % of 5; then 2 + 3, within an extension; then the first of two attempts.
        Assert.Equal(["6,5,2,3,1.5,0.5", "5,5,2,3,0,0", "2,5,2,0,0,0"], GradesIn(folder["later"]).Values);
        Assert.Equal("\"Example, Ash\",101,S1,ash,Ecology,12", File.ReadAllLines(folder["later/canvas.csv"])[2]);
    }

    [Fact]
    public void A_later_format_is_refused() =>
        Assert.Contains(
            "has format 3",
            Assert
                .Throws<CommandException>(() =>
                    StoredFormat.Read<Assignment>(folder.Write("assignment.json", """{ "format": 3 }"""))
                )
                .Message
        );

    [Fact]
    public void The_grades_of_another_assignment_and_other_files_are_left_alone()
    {
        Assert.Throws<UsageException>(() => new GradesFolder(folder["out"], Lake.Assignment with { Name = "other" }));
        Assert.Throws<UsageException>(() => new GradesFolder(folder.Path, Lake.Assignment));
    }

    [Fact]
    public void An_edited_table_is_kept_and_the_instructors_marks_are_not_rewritten()
    {
        const string Marks =
            "student;question;mark;comment;version\r\n"
            + "ASH;lake-advice;0,5;Thin;vold\r\nbirch;lake-catch;1;;\r\nnobody;lake-catch;1;;\r\n";
        folder.Write("out/marks.csv", Marks);
        folder.Write("out/grades.csv", "my own sums");
        var sheet = Publish();
        Assert.Equal(
            ("my own sums", Marks),
            (File.ReadAllText(folder["out/grades-edited-1.csv"]), File.ReadAllText(folder["out/marks.csv"]))
        );
        Assert.Equal([5.5, 3, 0], sheet.Students.Select(student => student.Total));
        Assert.Contains("changed since you marked it", Assert.Single(sheet.Students[0].Notes));
        Assert.Contains("\"nobody\"", sheet.Remarks[0]);
    }

    [Theory]
    [InlineData("ash,lake-advice,20", "from 0 to 2")]
    [InlineData("ash,lake-advice,good", "from 0 to 2")]
    [InlineData("ash,advice,1", "no question \"advice\"")]
    [InlineData("ash,lake-advice,1\nash,lake-advice,2", "row 3: ash has a second row")]
    public void A_slip_in_the_marks_is_named(string rows, string reason)
    {
        folder.Write("out/marks.csv", $"student,question,mark\n{rows}");
        Assert.Contains(reason, Assert.Throws<InvalidDataException>(() => Publish()).Message);
    }

    [Fact]
    public void The_gradebooks_that_the_instructor_downloaded_are_filled_in()
    {
        var sheet = Publish(
            Roster.Read(folder.Write("canvas.csv", RosterTests.Canvas)),
            Roster.Read(folder.Write("moodle.csv", RosterTests.GermanMoodle))
        );
        Assert.Equal(
            [
                "Student,ID,SIS User ID,SIS Login ID,Section,fishing-a-lake (77)",
                "Points Possible,,,,,7",
                "\"Example, Ash\",101,S1,ash,Ecology,7",
                "\"Sample, Birch\",102,S2,birch,Ecology,2",
            ],
            File.ReadAllLines(folder["out/canvas.csv"])
        );
        Assert.Equal(
            "Teilnehmer/in42,Birch Sample,birch@example.edu,Abgegeben,\"28,57\",\"100,00\",Ja,-,-",
            File.ReadAllLines(folder["out/moodle.csv"])[2]
        );
        Assert.Contains("scaled from 7 points", Assert.Single(sheet.Remarks));
    }

    [Fact]
    public void Markup_in_a_written_answer_stays_text() =>
        Assert.Equal(
            "<p>&lt;img src=x onerror=alert(1)&gt; here <strong>so</strong> <span class=\"math\">a&lt;b</span></p>",
            Html.Prose("<img src=x onerror=alert(1)> [here](javascript:alert(1)) **so** $a<b$").Trim()
        );

    [FactWith(Needs.Slow | Needs.Chromium)]
    public async Task Marks_typed_in_the_marking_page_reach_the_grades_and_keep_the_overrides()
    {
        File.AppendAllText(folder["out/marks.csv"], "birch,lake-catch,1,,\n");
        Publish();
        await using var browser = new OfflineBrowser();
        await using var open = await browser.NewPageAsync();
        await open.OpenAsync(folder["out/marking.html"]);
        Assert.True(await open.Page.Locator(".written .katex").CountAsync() > 0);
        await open.Page.Locator("[data-student=birch] input").FillAsync("0.5");
        await open.Page.Locator("[data-student=birch] textarea").FillAsync("=Think of \"stability\", too");
        await (await open.Page.RunAndWaitForDownloadAsync(() => open.Page.ClickAsync("button"))).SaveAsAsync(
            folder["out/marks.csv"]
        );

        var sheet = Publish();
        Assert.Equal([7, 3.5, 0], sheet.Students.Select(student => student.Total));
        Assert.Equal(
            "=Think of \"stability\", too",
            sheet.Students[1].ManualFor(Lake.Assignment.Questions[2])!.Comment
        );
        Assert.Empty(open.Errors.Concat(open.Refused));
    }

    private static List<Cell> AshsWork()
    {
        var stored = StudentResult.Read(Path.Combine(Version1, "grades", "results", "ash.json")).Attempts.Single();
        return Lake
            .Released.Cells.ToList()
            .Answer("fished", "new Flow { [N] = r * N * (1 - N / K) - H }")
            .Answer("largestCatch", "141.7")
            .Edit("*Write here.*", stored.Written["lake-advice"].Text);
    }

    private MarkSheet Publish(params Roster[] gradebooks)
    {
        using var grades = new GradesFolder(folder["out"], Lake.Assignment);
        var results = grades.ReadResults();
        StudentMarks MarksOf(Person person) =>
            new(
                person,
                results.TryGetValue(person.Id, out var result) ? AttemptHistory.Of(result) : AttemptHistory.None,
                Lake.Assignment
            );
        var people = Roster.Read(Path.Combine(Lake.Root, Lake.Assignment.Roster!)).People;
        var sheet = MarkSheet.Of(Lake.Assignment, [.. people.Select(MarksOf)], grades.ReadManualMarks(), []);
        return grades.Publish(
            sheet,
            [
                GradeTable.Of(sheet),
                CanvasImport.Of(sheet, gradebooks.ElementAtOrDefault(0), chosen: null, zeroMissing: false),
                MoodleImport.Of(sheet, gradebooks.ElementAtOrDefault(1), zeroMissing: false),
            ]
        );
    }
}
