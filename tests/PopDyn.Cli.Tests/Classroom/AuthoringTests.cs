using PopDyn.Cli.Classroom.Authoring;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;
using PopDyn.Notebook.Exercises.Marking;
using static PopDyn.Cli.Tests.Classroom.Handing;

namespace PopDyn.Cli.Tests.Classroom;

public sealed class AuthoringTests : IDisposable
{
    private static readonly CourseFolder Course = CourseFolder.Around(Machine.Checkout)!;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("var a = 42;", "// Write your code here.\nvar a = Unanswered;")]
    [InlineData(
        "var b = 1;\n// BEGIN SOLUTION\nvar c = 42;\ndouble a = c;\n// END SOLUTION",
        "var b = 1;\n// Write your code here.\nvar a = Unanswered;"
    )]
    [InlineData(
        "var a =\n    // begin solution\n    40 + 2\n    // end solution\n    ;",
        "var a =\n    Unanswered\n    ;"
    )]
    [InlineData(
        "double F()\n{\n    // BEGIN SOLUTION\n    return 42;\n    // END SOLUTION\n}\nvar a = F();",
        "double F()\n{\n    // Write your code here.\n    return default;\n}\n// When your code is ready: "
            + "var a = F();\nvar a = Unanswered;"
    )]
    public void A_solution_becomes_a_stub_that_leaves_the_answer_unanswered(string solution, string stub) =>
        Assert.Equal(stub, SolutionStub.For(solution, ["a"]));

    [Theory]
    [InlineData(
        "Exercise(\"lake-model\", answer: \"fished\")",
        "Assert(fished != null)",
        "cell 6: it is a test cell, but defines no exercise"
    )]
    [InlineData("// END SOLUTION", "", "BEGIN SOLUTION without END SOLUTION")]
    [InlineData("// BEGIN HIDDEN TESTS", "", "END HIDDEN TESTS without BEGIN")]
    [InlineData(
        "var H = new Parameter(\"H\", 50);",
        "// BEGIN SOLUTION\nvar H = 1;\n// END SOLUTION",
        "needs \"solution\": true"
    )]
    [InlineData("Check(\"lake-catch\")", "// BEGIN HIDDEN TESTS\n// END HIDDEN TESTS", "must be a test cell")]
    [InlineData("answer: \"largestCatch\"", "answer: \"largest\"", "declares its answer")]
    [InlineData("unfished[N] - H * N", "fished[N]", "its check uses fished")]
    public void A_mistake_in_a_cell_is_named(string old, string text, string reason) =>
        Assert.Contains(reason, Refusal(Bytes(NotebookFile.Read(Example).Cells.ToList().Edit(old, text))));

    [Theory]
    [InlineData("\"points\": 3", "\"points\": \"three\"", "needs \"points\"")]
    [InlineData("\"schema_version\": 3", "\"schema_version\": 1", "schema_version")]
    [InlineData("\"grade_id\": \"catch-test\"", "\"grade_id\": \"model-test\"", "an earlier cell has the grade_id")]
    [InlineData("\"nbgrader\"", "\"other\"", "no cell that is graded")]
    public void A_mistake_in_the_metadata_is_named(string old, string text, string reason) =>
        Assert.Contains(reason, Refusal(Bytes(File.ReadAllText(Example).Replace(old, text, StringComparison.Ordinal))));

    [Fact]
    public void Points_come_from_the_metadata_and_a_hidden_region_hides_the_check() =>
        Assert.Equal(
            [("lake-model", 2.0, true), ("lake-catch", 3, false), ("lake-advice", 2, false)],
            NotebookSource
                .Read(Example)
                .Questions.Select(each => (each.Question.Id, each.Question.Points, each.Feedback is not null))
        );

    [Fact]
    public void A_chosen_exercise_brings_only_the_lines_that_it_needs()
    {
        var code = CourseSource
            .Read(Course, "08.5")
            .Cells.Select(cell => cell.Blank)
            .Where(cell => cell.IsCode)
            .Select(cell => cell.Source)
            .ToArray();
        Assert.Equal(3, code.Length);
        Assert.Equal(
            ["var r = new Parameter(\"r\", 1.9);", "var x = new Variable(\"x\");"],
            code[0].Split('\n').Skip(1)
        );
    }

    [FactWith(Needs.Slow)]
    public void Every_exercise_of_the_course_can_be_chosen_alone_and_its_check_stands_alone()
    {
        var drafts = Course
            .ReadChapters()
            .SelectMany(chapter => chapter.Exercises)
            .Select(exercise => CourseSource.Read(Course, exercise.Id))
            .ToArray();
        var questions = drafts.Select(draft => Assert.Single(draft.Questions)).ToArray();
        string[] script =
        [
            .. questions.SelectMany(each => each.Check!.Shared).Distinct(),
            .. questions.Select(each => each.Check!.Body),
        ];
        var book = ExerciseBook.FromScript(string.Join('\n', script), "the course");
        Assert.Equal(questions.Select(each => each.Question.Id), book.Exercises.Select(exercise => exercise.Id));
    }

    [Fact]
    public void A_release_takes_the_files_that_it_names_but_no_private_ones()
    {
        string[] files = ["my counts.csv", "data/b.csv", "unnamed.csv", "roster.csv", "solutions/08.txt", "key.ipynb"];
        Assert.All(files, name => folder.Write(name, "1"));
        string[] cells =
        [
            "Observations.Read(\"my counts.csv\")",
            "See data/b.csv, roster.csv, solutions/08.txt and [this](key.ipynb).",
        ];
        Assert.Equal(["data/b.csv", "my counts.csv"], Release.FilesNamedIn(cells, folder.Path, [folder["roster.csv"]]));
    }

    [Theory]
    [InlineData("8.99", "There is no exercise 8.99")]
    [InlineData("77", "There is no chapter 77")]
    [InlineData("homework", "neither a notebook nor a part of the course")]
    public void A_source_that_does_not_exist_is_wrong_usage(string source, string reason) =>
        Assert.Contains(reason, Assert.Throws<UsageException>(() => CourseSource.Read(Course, source)).Message);

    private string Refusal(byte[] notebook) =>
        Assert.Throws<InvalidDataException>(() => NotebookSource.Read(folder.Save("mine.ipynb", notebook))).Message;
}
