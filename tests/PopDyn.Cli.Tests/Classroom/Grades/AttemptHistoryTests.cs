using System.Globalization;
using PopDyn.Cli.Classroom;

namespace PopDyn.Cli.Tests.Classroom.Grades;

public sealed class AttemptHistoryTests : IDisposable
{
    private static readonly string[] Students = ["ash", "birch", "cedar"];
    private static readonly DateTime Due = new(2026, 10, 5, 17, 0, 0);

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task Grading_the_first_folder_again_does_not_undo_a_resubmission()
    {
        var first = desk.Batch(("ash.ipynb", "First."), ("birch.ipynb", "Only."));
        await desk.GradeAsync(first);
        var flagged = await desk.GradeAsync(desk.Batch(("ash.ipynb", "Second.")));
        Assert.Contains("ash: No reliable time tells which of 2 attempts is the latest", flagged.Error);
        var stored = File.ReadAllText(desk["out/results/ash.json"]);

        Assert.Contains("No total has changed.", (await desk.GradeAsync(first)).Output);
        Assert.Equal("Second.", desk.EssayOf("ash"));
        Assert.Equal(stored, File.ReadAllText(desk["out/results/ash.json"]));
    }

    [Fact]
    public async Task The_instructor_may_choose_the_attempt()
    {
        await desk.GradeAsync(desk.Batch(("ash.ipynb", "First.")));
        await desk.GradeAsync(desk.Batch(("ash.ipynb", "Second.")));
        Assert.Contains("ash has no attempt 3", (await desk.TryAsync("--attempt", "ash=3")).Error);

        await desk.GradeAsync("--attempt", "ASH=1");
        Assert.Contains("You chose attempt 1", (await desk.GradeAsync()).Error);
        Assert.Equal("First.", desk.EssayOf("ash"));
        await desk.GradeAsync("--attempt", "ash=latest");
        Assert.Equal("Second.", desk.EssayOf("ash"));
    }

    [Theory]
    [InlineData("ash.pdf", "no notebook (.ipynb) among ash.pdf")]
    [InlineData("ash.ipynb", "The notebook is blank")]
    public async Task A_later_file_with_nothing_to_mark_leaves_the_marks(string name, string why)
    {
        await desk.GradeAsync(desk.Batch(("ash.ipynb", "First.")));
        var told = await desk.GradeAsync(desk.Batch((name, Desk.Blank)));
        Assert.Equal("First.", desk.EssayOf("ash"));
        Assert.Contains("so attempt 1 (ash.ipynb) still counts", told.Error);
        Assert.Contains(why, told.Error);
    }

    [Fact]
    public async Task A_folder_that_has_grown_does_not_bring_its_old_work_back()
    {
        await desk.GradeAsync(desk.Batch(("ash.ipynb", "First.")), "--handed-in", "2026-10-01");
        var told = await desk.GradeAsync(desk.Batch(("mail/ash.ipynb", "Second.")), "--handed-in", "2026-10-03");
        Assert.Contains("ash: Still 0. Now attempt 2", told.Output);
        await desk.GradeAsync(
            desk.Batch(("ash.ipynb", "First."), ("birch.ipynb", "New.")),
            "--handed-in",
            "2026-10-04"
        );
        Assert.Equal("Second.", desk.EssayOf("ash"));
    }

    [Fact]
    public async Task Canvas_numbers_its_uploads_in_order()
    {
        await desk.GradeAsync(desk.Batch(("exampleash_101_7002_a-1.ipynb", "Second.")));
        var told = await desk.GradeAsync(desk.Batch(("exampleash_101_7001_a.ipynb", "First.")));
        Assert.Equal("Second.", desk.EssayOf("ash"));
        Assert.DoesNotContain("No reliable time", told.Error);
    }

    [Fact]
    public async Task An_old_zip_beside_a_new_worksheet_does_not_take_the_new_time()
    {
        const string Path = "Ash Example_41_assignsubmission_file/a.ipynb";
        var old = desk.Batch((Path, "First."));
        await desk.GradeAsync(old, "--gradebook", Worksheet([("ash", Due.AddDays(-1))]));
        var later = Worksheet([("ash", Due.AddDays(1))]);
        await desk.GradeAsync(desk.Batch((Path, "Second.")), "--gradebook", later);
        var told = await desk.GradeAsync(old, "--gradebook", later);
        Assert.Equal("Second.", desk.EssayOf("ash"));
        Assert.DoesNotContain("No reliable time", told.Error);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public async Task Any_order_of_dated_batches_gives_the_same_grades(int seed)
    {
        var random = new Random(seed);
        var handed = new List<(string Student, DateTime Time, string Text)>();
        var batches = Enumerable.Range(0, 4).Select(number => RandomBatch(random, number, handed)).ToArray();
        bool IsOldWorkAgain(string text, DateTime time) =>
            text.Contains("kind 2", StringComparison.Ordinal)
            && handed.Any(each => each.Text == text && each.Time < time);
        var counted = Students.Select(id =>
            handed
                .Where(each => each.Student == id && !IsOldWorkAgain(each.Text, each.Time))
                .OrderBy(each => each.Time)
                .LastOrDefault()
        );
        static int Days(DateTime time) => time <= Due ? 0 : (int)Math.Ceiling((time - Due).TotalDays);
        (string, string)[] expected =
        [
            .. counted.Select(last =>
                last.Text is null
                    ? ("", "8")
                    : (
                        last.Text,
                        StoredFormat.Number(
                            8 - Days(handed.Where(each => each.Text == last.Text).Min(each => each.Time))
                        )
                    )
            ),
        ];
        for (var order = 0; order < 4; order++)
        {
            desk.Out = $"order-{order}";
            string[][] sequence = [.. batches, batches[random.Next(batches.Length)]];
            random.Shuffle(sequence);
            foreach (var arguments in sequence)
            {
                await desk.GradeAsync([.. arguments, "--due", Deadline.Show(Due), "--late-penalty", "10"]);
            }

            desk.Mark([.. Students.Select(id => (id, 8.0))]);
            await desk.GradeAsync();
            Assert.Equal(expected, Students.Select(desk.EssayOf).Zip(desk.Totals));
        }
    }

    private static int Participant(string id) => 41 + Array.IndexOf(Students, id);

    private static string NameOf(string id) =>
        Desk.ClassOfThree.Split('\n').Single(row => row.StartsWith(id, StringComparison.Ordinal)).Split(',')[1];

    /// <summary>
    /// From Blackboard, from Moodle with its worksheet, or dated by the instructor. Some files are PDFs.
    /// </summary>
    private string[] RandomBatch(Random random, int number, List<(string Student, DateTime Time, string Text)> handed)
    {
        // The minute keeps the times of two batches apart.
        DateTime AnyTime() => Due.AddHours(random.Next(-72, 72)).AddMinutes(number);
        var kind = random.Next(3);
        var stated = AnyTime();
        var senders = Students.Where((_, index) => index == number % 3 || random.Next(3) > 0);
        (string Id, DateTime Time)[] times = [.. senders.Select(id => (id, kind == 2 ? stated : AnyTime()))];
        var files = new List<(string, byte[])>();
        foreach (var (id, time) in times)
        {
            var stem = kind switch
            {
                0 => $"Seals_{id}_attempt_{time.ToString("yyyy-MM-dd-HH-mm-ss", CultureInfo.InvariantCulture)}_work",
                1 => $"{NameOf(id)}_{Participant(id)}_assignsubmission_file/work",
                _ => $"{id}/work{number}",
            };
            var text = $"Draft {random.Next(3)} of kind {kind} by {id}.";
            var isPdf = random.Next(5) == 0;
            files.Add(isPdf ? (stem + ".pdf", [1]) : (stem + ".ipynb", Desk.Essay(text)));
            handed.AddRange(isPdf ? [] : [(id, time, text)]);
        }

        string[] dating = kind switch
        {
            0 => [],
            1 => ["--gradebook", Worksheet(times)],
            _ => ["--handed-in", Deadline.Show(stated)],
        };
        return [desk.Batch([.. files]), .. dating];
    }

    private string Worksheet((string Id, DateTime Time)[] times)
    {
        string Time(string id) =>
            times
                .Where(each => each.Id == id)
                .Select(each => each.Time.ToString("dddd, d MMMM yyyy, h:mm tt", CultureInfo.InvariantCulture))
                .FirstOrDefault("-");
        return desk.Write(
            $"{Path.GetRandomFileName()}.csv",
            $"{Desk.WorksheetHeadings}\n"
                + string.Concat(
                    Students.Select(id =>
                        $"Participant {Participant(id)},{NameOf(id)},Submitted,,10.00,Yes,\"{Time(id)}\",-\n"
                    )
                )
        );
    }
}
