using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Classroom.Submissions;
using PopDyn.Cli.Notebooks;
using static PopDyn.Cli.Tests.Classroom.Handing;

namespace PopDyn.Cli.Tests.Classroom.Submissions;

public sealed class SubmissionTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<Cell> cells = [.. Lake.Released.Cells];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("exampleash_101_5501_lake.ipynb")]
    [InlineData("exampleash_LATE_101_5501_lake_v2-1.ipynb")]
    [InlineData("Ash Example_41_assignsubmission_file_/lake.ipynb")]
    [InlineData("Ash Example_41_assignsubmission_file_lake.ipynb")]
    [InlineData("Week_3_ash_attempt_2026-10-05-14-30-00_lake.ipynb")]
    [InlineData("ash/work/lake.ipynb")]
    [InlineData("ash (1).ipynb")]
    [InlineData("ash.ipynb.json")]
    public void Each_system_names_its_student(string path)
    {
        using var download = new Download(
            folder.Save("all.zip", Zip((path, Bytes(cells)), ("__MACOSX/._" + path, [0])))
        );
        var list = ListOf(download, ExampleRoster);
        Assert.Empty(list.Unmatched);
        Assert.Equal(
            path,
            Submission
                .Choose(list.Entries.Single(entry => entry.Person.Id == "ash").Deliveries.Single().Files, Lake)
                .File
        );
    }

    [Fact]
    public void Two_accounts_of_one_name_are_not_taken_for_one_student()
    {
        using var download = new Download(
            folder.Save(
                "all.zip",
                Zip(
                    ("Ash Example_1_assignsubmission_file/a.ipynb", Bytes(cells)),
                    ("Ash Example_2_assignsubmission_file/a.ipynb", Bytes(cells))
                )
            )
        );
        Assert.Equal(2, ListOf(download, ExampleRoster).Unmatched.Count);
        Assert.Equal(
            ["Ash Example (1)", "Ash Example (2)"],
            ClassList.Of(download, new([]) { IsOpen = true }).Entries.Select(entry => entry.Person.Id)
        );

        var claimed = ListOf(download, folder.Write("roster.csv", "id,name,alias\nash,Ash Example,2"));
        Assert.Contains("_2_", Assert.Single(claimed.Entries[0].Deliveries[0].Files).Path);
    }

    [Fact]
    public void Duplicate_names_in_a_zipped_folder_are_listed()
    {
        using var download = new Download(
            folder.Save("all.zip", Zip(("class/ash.ipynb", Bytes(cells)), ("class/Ash Example.ipynb", Bytes(cells))))
        );
        Assert.StartsWith("Duplicate names", Assert.Single(ListOf(download, ExampleRoster).Entries[0].Notes));
    }

    [Fact]
    public void What_a_zip_holds_is_bounded()
    {
        Assert.Contains(
            "over the limit of 64 MB",
            Choose(("ash.ipynb", new byte[(HandedFile.MostMegabytes << 20) + 1])).Notes[0]
        );
        Assert.Contains(
            "a zip inside two others",
            Choose(("ash.zip", Zip(("b.zip", Zip(("c.zip", Zip(("d.ipynb", Bytes(cells))))))))).Notes[0]
        );
        Assert.Contains(
            "Only the first 20",
            Choose([.. Enumerable.Range(0, 50).Select(i => ($"ash/{i}.ipynb", Bytes(cells)))]).Notes[0]
        );
        Assert.StartsWith("Could not be read", Choose(("ash.zip", [1, 2, 3])).Notes[0]);
        Assert.StartsWith("Could not be read", Choose(("ash.ipynb", [])).Notes[0]);
    }

    [Fact]
    public void A_written_answer_is_found_without_metadata_and_across_cells()
    {
        var question = Lake.Assignment.Questions[^1];
        Assert.True(WrittenAnswer.Find(question, cells, Lake).IsBlank);

        Cell[] bare =
        [
            .. cells.Edit("*Write here.*", "First.").Select(cell => new Cell(cell.Kind, cell.Source)),
            Cell.Markdown("Second."),
        ];
        Assert.Equal("First.\n\nSecond.", WrittenAnswer.Find(question, bare, Lake).Text);
        Assert.Equal("Retyped.", WrittenAnswer.Find(question, [.. bare[..^2], Cell.Markdown("Retyped.")], Lake).Text);
    }

    [Fact]
    public void An_essay_typed_into_the_question_is_found() =>
        Assert.Equal(
            "One bad year.",
            WrittenAnswer
                .Find(Lake.Assignment.Questions[^1], cells.Edit("is risky.", "is risky. One bad year."), Lake)
                .Text
        );

    [Fact]
    public void A_cell_that_could_exhaust_the_parser_is_refused()
    {
        var step = ReplayPlan
            .For(cells.Answer("largestCatch", new string('(', 20_000) + "1" + new string(')', 20_000)), Lake)
            .Single(each => each.Refusal is not null);
        Assert.Equal(["largestCatch"], step.Answers);
    }

    [Theory]
    [InlineData("var a = 1;\nvar b = 2;\nPlot.Function(t => a * t, 0, 1)", "a", "var a = 1;")]
    [InlineData(
        "var a = new double[2];\nfor (var n = 0; n < 2; n++) a[n] = n;\nvar n = 5;",
        "a[1]",
        "var a = new double[2];\nfor (var n = 0; n < 2; n++) a[n] = n;"
    )]
    [InlineData("var a = new double[2];\nvar b = a;\nb[0] = 1;", "a[0]", null)]
    [InlineData("var a = new Random(1);\ndouble Draw() => a.NextDouble();\nvar b = Draw();", "a.Next()", null)]
    [InlineData("var a = 1;\ndouble F() => a;\na = 2;", "F()", null)]
    [InlineData("var a = new List<double>();\na.Add(1);", "a[0]", null)]
    [InlineData("using System.Numerics;\nvar b = 2;", "1", "using System.Numerics;")]
    public void Only_lesson_code_that_cannot_bear_on_an_answer_is_skipped(string lesson, string answer, string? kept)
    {
        var assignment = Lake with { Released = ScratchCourse.Notebook(Cell.Code(lesson)) };
        var plan = ReplayPlan.For(
            [
                Cell.Code("#!import setup.csx"),
                Cell.Code(lesson),
                Cell.Code($"var fished = {answer};"),
                Cell.Code("Check(\"x\")"),
            ],
            assignment
        );
        Assert.Equal([kept ?? lesson, $"var fished = {answer};"], plan.Select(step => step.Code));
    }

    private static ClassList ListOf(Download download, string roster) =>
        ClassList.Of(download, new(Roster.Read(roster).People));

    private Submission Choose(params (string Name, byte[] Content)[] files)
    {
        using var download = new Download(folder.Save("all.zip", Zip(files)));
        return Submission.Choose(download.Files, Lake);
    }
}
