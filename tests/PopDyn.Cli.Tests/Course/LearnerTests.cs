using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Course;

/// <summary>One kernel, with the symbols of several chapters, for all of a class's tests.</summary>
public sealed class LearnersKernel : IAsyncLifetime
{
    private const string Symbols = """
        var x = new Variable("x");
        var N = new Variable("N");
        var r = new Parameter("r", 2.5);
        var R = new Parameter("R", 3);
        var a = new Parameter("a", 0.5);
        var p = new Parameter("p", 0.5);
        var M = new Parameter("M", 1000);
        var alpha = new Parameter("alpha", 0.5);
        var logistic = new Map { [x] = r * x * (1 - x) };
        """;

    internal Session Session { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Session = await Session.StartAsync(Path.Combine(Machine.Checkout, "notebooks"));
        await Lessons.RunCleanlyAsync(Session, "#!import setup.csx");
    }

    public Task DisposeAsync()
    {
        Session.Dispose();
        return Task.CompletedTask;
    }

    internal Task RunLessonAsync() => Lessons.RunCleanlyAsync(Session, Symbols);
}

/// <summary>A learner whose mathematics is right is told of the slip in their code.</summary>
public class LearnerTests(LearnersKernel kernel) : IClassFixture<LearnersKernel>, IAsyncLifetime
{
    private const string Culture = "var cultureR = Given(\"08-level\", \"r\");\n";

    public Task InitializeAsync() => kernel.RunLessonAsync();

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task A_hint_stands_above_the_first_error_alone()
    {
        var failure = (await RunAsync("var share = 1−a;\nvar twice = 10x;")).Failure!;

        Assert.Equal(FailureKind.CompileError, failure.Kind);
        Assert.Collection(
            failure.Message.Split('\n'),
            line => Assert.Matches("^Hint: .*`1−a`.*`1-a`", line),
            line => Assert.Matches(@"^Hint: .*`10x`.*`10\*x`", line),
            line => Assert.StartsWith("(1,14): error CS", line, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_cell_that_failed_is_named_as_the_cause_further_down()
    {
        await RunAsync("var disturbanceLater = 0,01;");

        Assert.Contains(
            "the cell that makes it has an error",
            await TextAsync("2 * disturbanceLater"),
            StringComparison.Ordinal
        );
        Assert.Contains("has an error, so it did not run", await CheckAsync("08-recovery"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("r", "2.5")]
    [InlineData("R", "3")]
    [InlineData("alpha", "0.5")]
    [InlineData("M", "1000")]
    public async Task A_replaced_symbol_draws_a_warning_and_is_named_at_a_later_failure(string name, string value)
    {
        var mend = $"`var {name} = new Parameter(\"{name}\", {value});`";

        Assert.Contains(mend, Assert.Single((await RunAsync($"var {name} = 0.7;")).Warnings), StringComparison.Ordinal);
        var later = (await RunAsync($"{name}.In(0, 1)")).Failure!.Message;
        Assert.StartsWith($"Hint: `var {name} = 0.7;` replaced the symbol", later, StringComparison.Ordinal);
        Assert.Contains(mend, later, StringComparison.Ordinal);
        Assert.DoesNotContain("replaced", await TextAsync($"var other = 2{name};"), StringComparison.Ordinal);

        await kernel.RunLessonAsync();
        Assert.Null((await RunAsync($"{name}.In(0, 1)")).Failure);
    }

    [Fact]
    public async Task A_check_names_a_replaced_symbol_only_where_the_symbol_is_needed()
    {
        await RunAsync(Culture + "var r = cultureR;\nvar settledNumber = 1000 * (1 - 1 / r);");
        Assert.StartsWith("✓", await CheckAsync("08-level"), StringComparison.Ordinal);

        await RunAsync("var settledNumber = 1000 / r;");
        Assert.Contains("Set the growth factor", await CheckAsync("08-level"), StringComparison.Ordinal);

        await RunAsync("var top = 2 - r;");
        await RunAsync("var gentleMultiplier = top / r;");
        Assert.StartsWith(
            "✗ Not right. `var r = cultureR;` replaced the symbol `r`",
            await CheckAsync("08-gentle"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_cell_that_throws_names_a_replaced_symbol_that_it_used_and_replaces_none_itself()
    {
        await RunAsync("var r = 2.5;");

        var failed = await RunAsync(
            "new Map { [x] = r * x }.With(new Parameter(\"r\", 1), 3);\nvar M = new Parameter(\"M\", 1);"
        );

        Assert.StartsWith("Hint: `var r = 2.5;` replaced", failed.Failure!.Message, StringComparison.Ordinal);
        Assert.Empty(failed.Warnings);
    }

    [Fact]
    public async Task A_loop_gets_its_warning_once_and_a_position_gets_none()
    {
        var warning = Assert.Single(
            (
                await RunAsync("var items = new double[4];\nfor (var n = 1; n < 4; n++) { items[n / 2] += 1 / n; }")
            ).Warnings
        );

        Assert.StartsWith("Hint: `1 / n` divides", warning, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Given_says_what_the_variable_is_called() =>
        Assert.Equal("Your r is 2.5. In your code, it is called `cultureR`.", await TextAsync(Culture));

    [Theory]
    [InlineData(
        "00-day-four",
        "var otherR = Given(\"00-day-four\", \"R\");\nvar inBedOnDayFour = 3 * Pow(R,4);",
        "`R`, which is the chapter's 3. Your own R is `otherR`"
    )]
    [InlineData("08-level", Culture + "var settledNumber = 1000*(1-1/r);", "Your own r is `cultureR`")]
    [InlineData("08-level", Culture + "var settledNumber = 1000 * (1 - 1 / r.Value);", "Your own r is `cultureR`")]
    [InlineData(
        "08-level",
        Culture + "var settledNumber = 1000 * logistic.Simulate([0.1], 99).Final[0];",
        "`cultureR`"
    )]
    [InlineData(
        "13-doubling",
        "var yeastRate = Given(\"13-doubling\", \"r\");\nvar hoursToDouble = Log(2)/r;",
        "`yeastRate`"
    )]
    public async Task The_chapters_symbol_never_passes_for_the_students_own_number(string id, string code, string hint)
    {
        await RunAsync(code);

        var feedback = await CheckAsync(id);
        Assert.StartsWith("✗ Not right. Your answer uses", feedback, StringComparison.Ordinal);
        Assert.Contains(hint, feedback, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("var settledNumber = 600;")]
    [InlineData("var settledNumber = (1000 * (1 - 1 / r)).Evaluate(r, cultureR);")]
    [InlineData("var settledNumber = (1000 * (1 - 1 / r)).Substitute(r, 2.5);")]
    [InlineData("var settledNumber = M * (1 - 1 / cultureR);")]
    [InlineData("var settledNumber = 1000 * logistic.With(r, cultureR).Simulate([0.1], 99).Final[0];")]
    [InlineData("var r = new Parameter(\"r\", cultureR);\nvar settledNumber = 1000 * (1 - 1 / r);")]
    [InlineData("var r = new Parameter(\"r\", 2.5);\nvar settledNumber = 1000 * (1 - 1 / r);")]
    [InlineData("var settledNumber = 600 + 1 / 3;")]
    public async Task A_right_answer_stays_right(string code)
    {
        await RunAsync(Culture + code);

        Assert.StartsWith("✓", await CheckAsync("08-level"), StringComparison.Ordinal);
    }

    [TheoryWith(Needs.Slow)]
    [InlineData("7.2", "1/2+p/(1-p)", "1.0/2")]
    [InlineData("12.5", "1/16*r*r*(4-r)", "1.0/16")]
    [InlineData("2.2", "Pow(1-1/40,20)", "1.0/40")]
    [InlineData("1.1", "Log(1/2)", "1.0/2")]
    [InlineData("15.5", "1/2*a", "1.0/2")]
    [InlineData("18.2", "new double[,] {{-1/4,-1/2},{1/2,1}}", "-1.0/4")]
    public async Task A_division_of_whole_numbers_draws_a_warning_and_is_named_first(
        string number,
        string answer,
        string mend
    )
    {
        var exercise = Lessons.Read(number.Split('.')[0]).Exercises.Single(each => each.Number == number);

        var warnings = (
            await RunAsync(exercise.Answer.Source.Replace("Unanswered", answer, StringComparison.Ordinal))
        ).Warnings;

        Assert.Contains($"Write `{mend}`", warnings[0], StringComparison.Ordinal);
        Assert.Matches($"^✗ Not right. `[^`]+` divides [^`]+ Write `{mend}`", await CheckAsync(exercise.Id));
    }

    [Fact]
    public async Task A_division_is_named_only_while_it_bears_on_the_answer()
    {
        await RunAsync("var ill = 189;");
        Assert.Single((await RunAsync("var part = ill / 763;")).Warnings);
        await RunAsync("var shareIll = part;");
        Assert.Contains("Write `ill / 763.0`", await CheckAsync("00-share"), StringComparison.Ordinal);

        await RunAsync("var part = ill / 763;\nvar shareIll = 0.5;");
        Assert.Contains("Divide the number who are ill", await CheckAsync("00-share"), StringComparison.Ordinal);

        Assert.Empty((await RunAsync("var shareIll = 763 / ill;")).Warnings);
        Assert.Contains("Write `763.0 / ill`", await CheckAsync("00-share"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_third_miss_points_to_the_solution_except_in_an_assignment()
    {
        const string Pointer = "`08-beetles` in `solutions/08.md`";
        await RunAsync("var beetleReading = \"a\";");

        Assert.DoesNotContain(Pointer, await CheckAsync("08-beetles"), StringComparison.Ordinal);
        Assert.DoesNotContain(Pointer, await CheckAsync("08-beetles"), StringComparison.Ordinal);
        Assert.Contains(Pointer, await CheckAsync("08-beetles"), StringComparison.Ordinal);

        await RunAsync("Student(\"ash\", assignment: \"week3\")");
        var inAssignment = await CheckAsync("08-beetles");
        await RunAsync("Student(\"\")");
        Assert.DoesNotContain("solution", inAssignment, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Progress_lists_each_exercise_as_right_wrong_or_untried()
    {
        await RunAsync("var whyItFails = \"b\"; var daysLost = 4; var sendHome = Unanswered;");

        var table = await TextAsync("Progress(\"00\")");

        Assert.Matches(@"00-why\W+whyItFails\W+right", table);
        Assert.Matches(@"00-days-lost\W+daysLost\W+wrong", table);
        Assert.Matches(@"00-send-home\W+sendHome\W+untried", table);
        Assert.Contains("00-why", await TextAsync("Progress()"), StringComparison.Ordinal);
        Assert.Contains(
            "No exercise here begins with \"99\"",
            await TextAsync("Progress(99)"),
            StringComparison.Ordinal
        );
    }

    private Task<CellResult> RunAsync(string code) => kernel.Session.RunAsync(code);

    private async Task<string> TextAsync(string code)
    {
        var result = await RunAsync(code);
        return result.Failure?.Message ?? Lessons.Text(result.Outputs);
    }

    private Task<string> CheckAsync(string id) => TextAsync($"Check(\"{id}\")");
}
