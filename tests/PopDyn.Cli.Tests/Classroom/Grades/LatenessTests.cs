namespace PopDyn.Cli.Tests.Classroom.Grades;

public sealed class LatenessTests : IDisposable
{
    private static readonly string[] Rule = ["--due", "2026-10-05", "--late-penalty", "10"];

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("2026-10-05-23-59-59", "8")]
    [InlineData("2026-10-06-00-00-00", "7")]
    [InlineData("2026-10-06-23-59-30", "7")]
    [InlineData("2026-10-07-00-00-01", "6")]
    [InlineData("2026-12-01-00-00-00", "0")]
    public async Task Each_day_begun_costs_its_share_of_the_points_possible(string time, string total)
    {
        await GradeAsync($"Seals_ash_attempt_{time}_a.ipynb");
        Assert.Equal(total, desk.Totals[0]);
    }

    [Fact]
    public async Task A_cap_and_an_extension_are_remembered_and_each_change_is_explained()
    {
        await GradeAsync("Seals_ash_attempt_2026-10-10-12-00-00_a.ipynb");
        Assert.Equal("3,10,8,5", desk.Rows["ash"]);
        Assert.Contains(
            "ash: From 3 to 5. The late penalty went from 5 to 3.",
            (await desk.GradeAsync("--late-cap", "30%")).Output
        );

        await desk.GradeAsync("--extension", "ash=2026-10-10 11:00", "--extension", "birch=2026-11-01");
        await desk.GradeAsync();
        Assert.Equal("7", desk.Totals[0]);
        Assert.Contains("1 day late. The penalty is 1.", File.ReadAllText(desk["out/feedback/ash.html"]));
        Assert.Contains("ash: Lowered from 7 to 5.", (await desk.GradeAsync("--extension", "ash=none")).Output);
        await desk.GradeAsync("--due", "none");
        Assert.Equal("8,10,8", desk.Rows["ash"]);
        Assert.Equal(["0", "3", "5", "7", "5", "8"], desk.Lines("changes.csv")[1..].Select(row => row.Split(',')[3]));
    }

    [Fact]
    public async Task An_extension_never_gives_less_time_than_the_class_has()
    {
        await GradeAsync("Seals_ash_attempt_2026-10-10-12-00-00_a.ipynb", "--extension", "ash=2026-10-08");
        await desk.GradeAsync("--due", "2026-10-12");
        Assert.Equal("8", desk.Totals[0]);
    }

    [Fact]
    public async Task A_late_upload_that_costs_more_than_it_gains_is_listed()
    {
        await GradeAsync("Seals_ash_attempt_2026-10-01-12-00-00_a.ipynb");
        var told = await desk.GradeAsync(desk.Batch(("Seals_ash_attempt_2026-10-09-12-00-00_a.ipynb", "Space!")));
        Assert.Contains("To count that one, give --attempt \"ash=1\".", told.Error);
    }

    [Fact]
    public async Task A_files_own_date_is_no_evidence()
    {
        desk.Write("in/ash.ipynb", System.Text.Encoding.UTF8.GetString(Desk.Essay("Space.")));
        File.SetLastWriteTime(desk["in/ash.ipynb"], new(2026, 10, 9));
        await desk.GradeAsync([desk["in"], .. Rule]);
        desk.Mark(("ash", 8));
        Assert.Contains("No reliable time is known for ash", (await desk.GradeAsync()).Error);
        Assert.Equal("8", desk.Totals[0]);

        await desk.GradeAsync(desk["in"], "--handed-in", "2026-10-08");
        Assert.Equal("5", desk.Totals[0]);
        await desk.GradeAsync(desk["in"], "--handed-in", "2026-10-09");
        Assert.Equal("4", desk.Totals[0]);
    }

    [Fact]
    public async Task Old_work_in_a_later_batch_does_not_take_that_batchs_time()
    {
        await GradeAsync("ash.ipynb");
        desk.Mark(("ash", 8), ("birch", 8));
        await desk.GradeAsync(
            desk.Batch(("ash.ipynb", "Space."), ("birch.ipynb", "Food.")),
            "--handed-in",
            "2026-10-07"
        );
        Assert.Equal(["8", "6", "0"], desk.Totals);
    }

    [Fact]
    public async Task The_mark_of_Canvas_counts_as_one_day_unless_there_is_an_extension()
    {
        var told = await GradeAsync("exampleash_LATE_101_5001_a.ipynb");
        Assert.Contains("Canvas does not say how late", told.Error);
        Assert.Equal("7", desk.Totals[0]);
        await desk.GradeAsync("--extension", "ash=2026-10-06");
        Assert.Equal("8", desk.Totals[0]);
    }

    [Theory]
    [InlineData("Submitted for grading - 2 days late", "Wednesday, 7 October 2026, 2:30 PM", "6")]
    [InlineData("Abgegeben", "Dienstag, 6. Oktober 2026, 14:30", "7")]
    [InlineData("Remis", "mardi 6 octobre 2026, 14:30", "7")]
    [InlineData(
        "Submitted - Extension granted until: Thursday, 8 October 2026, 12:00 AM",
        "Wednesday, 7 October 2026, 2:30 PM",
        "8"
    )]
    [InlineData("Submitted", "07/10/2026, 14:30", "8")]
    public async Task A_worksheet_gives_times_and_extensions(string status, string time, string total)
    {
        var worksheet = desk.Write(
            "worksheet.csv",
            $"{Desk.WorksheetHeadings}\n" + $"Participant 41,Ash Example,\"{status}\",,10.00,Yes,\"{time}\",-"
        );
        await GradeAsync("Ash Example_41_assignsubmission_file/a.ipynb", "--gradebook", worksheet);
        Assert.Equal(total, desk.Totals[0]);

        // A worksheet from before the work came knows of no extension.
        var old = $"{Desk.WorksheetHeadings}\nParticipant 41,Ash Example,No submission,,10.00,Yes,-,-";
        await desk.GradeAsync("--gradebook", desk.Write("old.csv", old));
        Assert.Equal(total, desk.Totals[0]);
    }

    [Theory]
    [InlineData("--due", "05/10/2026", "such as 2026-10-05")]
    [InlineData("--due", "2026-10-05T17:00Z", "no time zone")]
    [InlineData("--late-penalty", "0.1", "Write 10, or 0.1%")]
    [InlineData("--late-penalty", "NaN", "from 0 to 100")]
    [InlineData("--extension", "ash", "takes ID=TIME")]
    [InlineData("--extension", "oak=2026-10-08", "not one student's id")]
    [InlineData("--handed-in", "2026-10-08", "Give that batch")]
    public async Task A_slip_in_an_option_is_named_and_changes_nothing(string option, string value, string reason)
    {
        await GradeAsync("ash.ipynb");
        var record = File.ReadAllText(desk["out/grading.json"]);
        var refused = await desk.TryAsync(option, value);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(reason, refused.Error);
        Assert.Equal(record, File.ReadAllText(desk["out/grading.json"]));
    }

    private async Task<Finished> GradeAsync(string path, params string[] more)
    {
        await desk.GradeAsync([desk.Batch((path, "Space.")), .. Rule, .. more]);
        desk.Mark(("ash", 8));
        return await desk.GradeAsync();
    }
}
