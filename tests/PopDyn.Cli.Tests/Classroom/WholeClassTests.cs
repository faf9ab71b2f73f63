using System.IO.Compression;
using System.Net;
using PopDyn.Cli.Classroom;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Course;
using static PopDyn.Cli.Tests.Classroom.Handing;

namespace PopDyn.Cli.Tests.Classroom;

public sealed class WholeClassTests(MadeUpClass course) : IClassFixture<MadeUpClass>
{
    [FactWith(Needs.Slow)]
    public async Task Every_student_of_sixty_gets_the_right_mark()
    {
        await course.Graded;
        var grades = GradesIn(course["grades"]);
        Assert.Equal(MadeUpClass.Size, grades.Count);
        Assert.Empty(
            course
                .Expected.Where(each => grades[each.Key] != each.Value)
                .Select(each => $"{each.Key}: {grades[each.Key]}, not {each.Value}")
        );
        Assert.StartsWith(
            "student,total,possible,08-level,08-recovery,",
            File.ReadAllText(course["grades/grades.csv"])
        );

        var worksheet = TextTable
            .Read(course["grades/moodle.csv"])
            .Rows.Skip(1)
            .ToDictionary(row => row.Cells[2], row => row.Cells[4]);
        Assert.Equal(
            course
                .Expected.Where(each => each.Key != "absent")
                .ToDictionary(each => each.Key, each => each.Value.Split(',')[0] + ".00"),
            worksheet
        );
    }

    [TheoryWith(Needs.Slow)]
    [InlineData("untidy", "all.zip/mine/final (2).ipynb was marked")]
    [InlineData("markdown", "in a Markdown cell, so it was not run")]
    [InlineData("typo", "The cell does not compile")]
    [InlineData("thrower", "IndexOutOfRangeException")]
    [InlineData("lesson", "Varible")]
    [InlineData("loop", "still running at the limit of 40 s")]
    [InlineData("overflow", "The calls went too deep")]
    [InlineData("flood", "showed too much")]
    [InlineData("heap", "limit of 768 MB")]
    [InlineData("native", "limit of 768 MB")]
    [InlineData("exit", "exit code 0")]
    [InlineData("keyboard", "waits for the keyboard")]
    [InlineData("huge", "a list of more than")]
    [InlineData("absent", "Nothing was handed in")]
    [InlineData("blank", "The notebook is blank")]
    [InlineData("other", "another assignment")]
    [InlineData("truncated", "Could not be read")]
    [InlineData("pdf", "no notebook (.ipynb) among work.pdf")]
    [InlineData("borrower", "This fits the numbers of the id that was typed")]
    public async Task The_feedback_gives_the_reason(string id, string reason) =>
        Assert.Contains(reason, await FeedbackAsync(id));

    [TheoryWith(Needs.Slow)]
    [InlineData("mistyped: Mistyped id: \"mistpyed\"")]
    [InlineData("borrower: Borrowed id: \"copier\"")]
    [InlineData("markdown: 08-beetles: An answer is in a Markdown cell")]
    [InlineData("Nothing handed in: absent.")]
    [InlineData("Stranger Example_999_assignsubmission_file/work.ipynb matches nobody")]
    [InlineData("../x.ipynb matches nobody")]
    public async Task The_instructor_is_told(string line) => Assert.Contains(line, (await course.Graded).Error);

    [FactWith(Needs.Slow | Needs.Bubblewrap)]
    public async Task A_curious_student_sees_no_files_no_environment_and_no_network()
    {
        Assert.Contains(
            "files [], checks False, classmates False, course False, variable False, network False",
            await FeedbackAsync("curious")
        );
        Assert.False(course.WasCalled);
    }

    [FactWith(Needs.Slow)]
    public async Task No_file_of_the_release_holds_a_solution_or_a_hidden_check()
    {
        await course.Graded;
        ZipFile.ExtractToDirectory(course["assignment/release.zip"], course["unpacked"]);
        Assert.Equal(
            AssignmentFolder.FilesIn(course["assignment/release"]),
            AssignmentFolder.FilesIn(course["unpacked"])
        );

        var chapter = CourseFolder.Around(Machine.Checkout)!.ReadChapters("08")[0];
        string[] solutions =
        [
            .. chapter
                .ReadSolutions()
                .Values.SelectMany(solution => new[] { solution.Text[..40], solution.Code.Split('\n')[^1] }),
        ];
        var checks = File.ReadAllText(chapter.ChecksFile)
            .Split("\nExercise(")
            .Skip(1)
            .Where(check => !check.StartsWith("\"08-gentle", StringComparison.Ordinal));
        string[] hidden =
        [
            .. checks
                .SelectMany(check => check.Split('\n', StringSplitOptions.TrimEntries).Skip(1))
                .Where(line => line.Contains("Expect.") || line.Contains("Mistake(") || line.StartsWith('"'))
                .Where(line => line != ".Mistake("),
        ];
        Assert.True(hidden.Length > 15);
        AssertNowhereIn(course["unpacked"], [.. solutions, .. hidden, "student42"]);
        Assert.Contains(
            "That is the fixed point. Now find the slope",
            File.ReadAllText(course["unpacked/checks/08.csx"])
        );
        Assert.DoesNotContain(".ipynb)", File.ReadAllText(course["unpacked/week-8.ipynb"]));
        Assert.All([.. solutions, .. hidden], secret =>
            Assert.DoesNotContain(
                secret,
                WebUtility.HtmlDecode(File.ReadAllText(course["grades/feedback/curious.html"]))
            )
        );
    }

    [FactWith(Needs.Slow)]
    public async Task Names_stay_text_and_nothing_is_written_outside_the_output()
    {
        await course.Graded;
        Assert.Contains(",'=1+1,", File.ReadAllText(course["grades/moodle.csv"]));
        Assert.Contains("\n'=1+1,", File.ReadAllText(course["grades/canvas.csv"]));
        Assert.All(["grades/report.html", "grades/feedback/bold.html"], page =>
        {
            Assert.Contains("&lt;b&gt;Ana&lt;/b&gt;", File.ReadAllText(course[page]));
            Assert.DoesNotContain("<script>alert", File.ReadAllText(course[page]));
        });
        Assert.Empty(Directory.GetFiles(course[""], "x.ipynb", SearchOption.AllDirectories));
        Assert.Equal(course.Download, File.ReadAllBytes(course["moodle.zip"]));
    }

    [FactWith(Needs.Slow)]
    public async Task The_report_gives_each_success_rate_and_the_common_mistakes()
    {
        await course.Graded;
        var card = File.ReadAllText(course["grades/report.html"])
            .Split("<section")
            .Single(part => part.Contains("id=\"08-sampling\""));
        var right = course.Expected.Values.Count(row => row.Split(',')[6] == "2");
        Assert.Contains($"<b>{Math.Round(100.0 * right / (MadeUpClass.Size - 1))} %</b> right", card);
        var wrong = course.Expected.Count(each =>
            each.Key.StartsWith("student", StringComparison.Ordinal) && each.Value.Split(',')[6] == "0"
        );
        Assert.Contains($"<th>{wrong} ×</th>", WebUtility.HtmlDecode(card));
        Assert.Contains("The sample is taken after breeding", card);
    }

    [FactWith(Needs.Slow)]
    public async Task A_second_run_has_nothing_to_do()
    {
        await course.Graded;
        var before = GradesIn(course["grades"]);
        Assert.Contains("Marked 59 submissions, of which 0 had to be run.", (await course.GradeAsync()).Output);
        Assert.Equal(before, GradesIn(course["grades"]));
    }

    private async Task<string> FeedbackAsync(string id)
    {
        await course.Graded;
        return WebUtility.HtmlDecode(File.ReadAllText(course[$"grades/feedback/{id}.html"]));
    }
}
