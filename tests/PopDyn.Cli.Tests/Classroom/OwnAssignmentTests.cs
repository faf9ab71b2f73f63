using PopDyn.Cli.Classroom;
using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;
using PopDyn.Notebook.Exercises.Marking;
using static PopDyn.Cli.Tests.Classroom.Handing;

namespace PopDyn.Cli.Tests.Classroom;

public sealed class OwnAssignmentTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [FactWith(Needs.Slow)]
    public async Task The_example_is_assigned_interrupted_resumed_and_regraded()
    {
        await SucceedAsync("assign", Example, "--out", folder["lake"], "--roster", ExampleRoster);
        AssertNowhereIn(
            folder["lake/release"],
            "bestStock",
            "(1 - N / K) - H",
            "given[\"K\"]",
            "grows fastest",
            "have merged",
            "ash@example.edu"
        );

        var assignment = AssignmentFolder.Open(folder["lake"]);
        List<Cell> Work(string id, string largest) =>
            assignment
                .Released.Cells.ToList()
                .Edit("Student(\"\"", $"Student(\"{id}\"")
                .Answer("fished", "new Flow { [N] = r * N - r * N * N / K - H }")
                .Answer("largestCatch", largest)
                .Edit("*Write here.*", "One bad year starts a collapse.");
        folder.Save("in/ash.ipynb", Bytes(Work("ash", "capacity / 10")));
        folder.Save("in/Birch Sample.ipynb", Bytes(Work("birch", "capacity / 2")));

        using var stop = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            new GradingRun(assignment, folder["in"], folder["out"], new GradingLimits(120)).RunAsync(
                (done, _) => (done == 1 ? stop : null)?.Cancel(),
                stop.Token
            )
        );
        string[] grade = ["grade", folder["lake"], folder["in"], "--out", folder["out"], "--no-sandbox"];
        var resumed = await SucceedAsync(grade);
        Assert.Contains("Marked 2 submissions, of which 1 had to be run", resumed.Output);
        Assert.Contains("Still to mark: 2 written answers", resumed.Output);
        Assert.Contains("runs with your rights", resumed.Error);
        Assert.Equal(["5,7,2,3,", "2,7,2,0,", "0,7,0,0,0"], GradesIn(folder["out"]).Values);

        // The instructor marks, overrides and changes a check, and a student hands in again.
        folder.Write(
            "out/marks.csv",
            "student,question,mark,comment\nash,lake-advice,1.5,Say why\nash,lake-model,1,\n"
        );
        folder.Write(
            "lake/checks/lake.csx",
            File.ReadAllText(folder["lake/checks/lake.csx"])
                .Replace("0.1 * given", "0.5 * given", StringComparison.Ordinal)
        );
        folder.Save("in/Birch Sample.ipynb", Bytes(Work("birch", "capacity / 2").Edit("K - H }", "K + H }")));
        Assert.Contains("of which 1 had to be run", (await SucceedAsync(grade)).Output);
        Assert.Equal(["2.5,7,1,0,1.5", "3,7,0,3,", "0,7,0,0,0"], GradesIn(folder["out"]).Values);
    }

    [FactWith(Needs.Slow)]
    public async Task Magic_commands_cost_no_marks()
    {
        await SucceedAsync("assign", Example, "--out", folder["lake"], "--roster", ExampleRoster);
        var released = AssignmentFolder.Open(folder["lake"]).Released.Cells;
        void HandIn(string id, params string[] cells) =>
            folder.Save(
                $"in/{id}.ipynb",
                Bytes([.. released.ToList().Edit("Student(\"\"", $"Student(\"{id}\""), .. cells.Select(Cell.Code)])
            );
        const string Model = "new Flow { [N] = r * N * (1 - N / K) - H }";
        HandIn(
            "ash",
            $"#!time\nvar fished = {Model};",
            "#!who",
            "#r \"nuget: Not.Needed\"\n#!csharp\nvar largestCatch = capacity / 10;"
        );
        HandIn(
            "birch",
            "#!value --name note\nfished by hand",
            $"var mine = {Model};",
            "#!set --name fished --value @csharp:mine --byref",
            "#!set --name room --value @csharp:capacity --byref\nvar largestCatch = room / 10;"
        );

        await SucceedAsync("grade", folder["lake"], folder["in"], "--out", folder["out"], "--no-sandbox");

        Assert.Equal(
            ["5,7,2,3", "5,7,2,3", "0,7,0,0"],
            GradesIn(folder["out"]).Values.Select(row => row[..row.LastIndexOf(',')])
        );
    }

    [FactWith(Needs.Slow)]
    public async Task A_solution_that_ignores_the_students_numbers_is_refused_and_leaves_nothing()
    {
        var source = folder.Save(
            "mine.ipynb",
            Bytes(NotebookFile.Read(Example).Cells.ToList().Edit("0.4 * bestStock * (1 - bestStock / capacity)", "80"))
        );
        var finished = await Programs.PopdynAsync("assign", source, "--out", folder["out"], "--roster", ExampleRoster);
        Assert.Equal(1, finished.ExitCode);
        Assert.Contains("The solution of lake-catch does not earn its points with the numbers for ash", finished.Error);
        Assert.Equal([source], Directory.GetFileSystemEntries(folder.Path));
    }

    [FactWith(Needs.Slow)]
    public async Task Exercises_from_several_chapters_make_one_assignment()
    {
        await SucceedAsync(
            "assign",
            "08.5,00-days-lost,13",
            "--out",
            folder["out"],
            "--feedback",
            "all",
            "--hide",
            "8.5"
        );
        var questions = AssignmentFolder.Open(folder["out"]).Assignment.Questions;
        Assert.Equal(["00-days-lost", "08-sampling"], questions.Take(2).Select(question => question.Id));
        Assert.Equal(["08-sampling"], questions.Where(question => question.Hidden).Select(question => question.Id));
        Assert.True(questions.Count > 4);
    }

    [FactWith(Needs.Slow)]
    public async Task A_check_that_hangs_on_an_answer_is_stopped_and_the_next_answer_is_judged()
    {
        folder.Write(
            "checks/a.csx",
            "Exercise(\"a\", \"n\").Expects(Expect.That<double>(n => { while (n < 0) { } return true; }));"
        );
        using var judge = new Judge(folder.Path, new(Seconds: 10));
        Task<(Feedback? Feedback, string? Problem)> Assess(string number) =>
            judge.AssessAsync(new("a", "a", 1), StudentId.Nobody, $"[\"number\",\"{number}\"]", default);
        Assert.Contains("limit of 10 s", (await Assess("-1")).Problem);
        Assert.Equal(Verdict.Right, (await Assess("1")).Feedback!.Verdict);
    }

    [Fact]
    public async Task An_assignment_is_never_overwritten()
    {
        folder.Write("out/notes.txt", "mine");
        var finished = await Programs.PopdynAsync("assign", Example, "--out", folder["out"]);
        Assert.Equal(2, finished.ExitCode);
        Assert.Equal(["notes.txt"], AssignmentFolder.FilesIn(folder["out"]));
    }

    [FactWith(Needs.Bubblewrap)]
    [System.Runtime.Versioning.SupportedOSPlatform("linux")]
    public async Task A_bubblewrap_that_cannot_work_is_reported_and_nothing_is_graded()
    {
        var broken = folder.Write("bwrap", "#!/bin/sh\necho 'No permissions to create a new namespace' >&2\nexit 1\n");
        File.SetUnixFileMode(broken, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var batch = new GradingRun(Lake, folder.Save("ash.ipynb", Bytes(Lake.Released.Cells)), folder["out"], new(120))
        {
            Bubblewrap = broken,
        };
        var problem = await Assert.ThrowsAsync<CommandException>(() => batch.RunAsync((_, _) => { }, default));
        Assert.Contains("No permissions to create a new namespace", problem.Message);
        Assert.False(Directory.Exists(folder["out"]));
    }
}
