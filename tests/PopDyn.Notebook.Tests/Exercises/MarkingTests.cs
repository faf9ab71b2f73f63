using PopDyn.Demography;
using PopDyn.Dynamics;
using PopDyn.Notebook.Exercises;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Notebook.Tests.Exercises;

public class MarkingTests
{
    private static readonly Variable X = new("x"),
        Y = new("y");
    private static readonly Parameter R = new("r", 2.5);
    private static readonly Expectation Logistic = Expect
        .Model(new Map { [X] = R * X * (1 - X) }, X.In(0, 1), R.In(1, 4))
        .Mistake(new Map { [X] = R * X }, "No crowding.");
    private static readonly Expectation Number = Expect
        .Number(0.6, within: 0.001)
        .Mistake(0, "That one repels.")
        .Otherwise("Solve f(x) = x.");
    private static readonly Expectation Leslie = Expect.Matrix(
        new double[,]
        {
            { 0, 10 },
            { 0.1, 0.2 },
        },
        within: 0
    );
    private static readonly Expectation Seasonal = Expect.Model(
        new Map { [X] = X.Delayed(1) + If(Step >= 20, 1, 0) },
        X.In(0, 1)
    );
    private static readonly Expectation Halving = Expect.That<Map>(map => map.Simulate([8], 3).Final[0] == 1);

    [Fact]
    public void Right_answers_pass_however_they_are_written()
    {
        (Expectation, object)[] cases =
        [
            (Number, 0.601),
            (Number, 0.6f),
            (Number, 0.6m),
            (Number, 1 - 1 / R),
            (Logistic, new Map { [X] = R * X - R * X * X }),
            (Logistic, new Map { [Y] = new Parameter("r", 9) * (Y - Pow(Y, 2)) }),
            (Seasonal, new Map { [X] = If(Step > 19, 1, 0) + X.Delayed(1) }),
            (
                Expect.Model(new Flow { [X] = Y, [Y] = -R * X }, X.In(0, 1), Y.In(0, 1)),
                new Flow { [Y] = -2.5 * X, [X] = Y }
            ),
            (Expect.Formula(2 - R, R.In(1, 4)), R * (1 - 2 * (1 - 1 / R))),
            (Expect.Formula(0, X.In(0, 1)), 0),
            (Expect.Numbers([1, 2], within: 0, anyOrder: true), new List<int> { 2, 1 }),
            (Expect.Numbers([1, 2], within: 0), (1, 2.0)),
            (
                Leslie,
                new ProjectionMatrix(
                    new double[,]
                    {
                        { 0, 10 },
                        { 0.1, 0.2 },
                    }
                )
            ),
            (Leslie, new double[][] { [0, 10], [0.1, 0.2] }),
            (Expect.Choice("b"), " (B) "),
            (Expect.Choice("b"), 'b'),
            (Expect.Choice("blew up"), Ending.BlewUp),
            (Expect.Choices(["a", "c"], anyOrder: true), "ca"),
            (Expect.Choices(["stable", "semi-stable"]), "Stable, semistable"),
            (Halving, new Map { [X] = X / 2 }),
        ];
        Assert.All(cases, known => Assert.Equal(Verdict.Right, Judge(known.Item1, known.Item2).Verdict));
    }

    [Fact]
    public void Wrong_answers_get_the_hint_for_their_mistake()
    {
        (Expectation, object, string)[] cases =
        [
            (Number, 0, "That one repels."),
            (Number, 7, "Solve f(x) = x."),
            (Number, -0.6, "sign"),
            (Number, 0.603, "within 0.001"),
            (Number, double.NaN, "not an ordinary number"),
            (Number, "0.6", "asks for a number"),
            (Number, X, "your answer is a formula"),
            (Number, new object(), "type Object"),
            (Number, Enumerable.Range(0, int.MaxValue), "more than 10 000"),
            (Logistic, new Map { [X] = X * R }, "No crowding."),
            (Logistic, new Flow { [X] = R * X * (1 - X) }, "asks for a Map"),
            (Logistic, new Map { [X] = 2.5 * X * (1 - X) }, "does not use `r`"),
            (Logistic, new Map { [X] = R * X * (1 - Y) }, "y has no equation"),
            (Logistic, new Map { [X] = R * X * (1.0001 - X) }, "check each step"),
            (Logistic, new Map { [X] = Sqrt(-R - X) }, "check each step"),
            (Seasonal, new Map { [X] = X.Delayed(1) + If(Step > 20, 1, 0) }, "check each step"),
            (Seasonal, new Map { [X] = X + If(Step >= 20, 1, 0) }, "check each step"),
            (Expect.Formula(R * X, X.In(0, 1)), R * Y, "variable `y`"),
            (Expect.Formula(1e-12 * X, X.In(0, 1)), 2e-12 * X, "check each step"),
            (Expect.Numbers([1, 2], within: 0), new[] { 2, 1 }, "wrong order"),
            (Expect.Numbers([1, 2], within: 0), Array.Empty<double>(), "too few"),
            (
                Leslie,
                new double[,]
                {
                    { 0, 0.1 },
                    { 10, 0.2 },
                },
                "rows and columns"
            ),
            (
                Leslie,
                new double[,]
                {
                    { 0, 10 },
                    { 0.5, 0.2 },
                },
                "row 2, column 1"
            ),
            (Expect.Choice("+-"), "-+", "check each step"),
            (Expect.Choices(["a", "c"], anyOrder: true), "a, b, c", "check each step"),
            (Halving, new Map { [X] = Y }, "could not be tried"),
        ];
        Assert.All(cases, known =>
        {
            var feedback = Judge(known.Item1, known.Item2);
            Assert.Equal(Verdict.Wrong, feedback.Verdict);
            Assert.Contains(known.Item3, feedback.Message, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_blank_is_not_a_wrong_answer() =>
        Assert.All(
            new object?[] { Checks.Unanswered, NoAnswer.Missing, null, " ", new[] { Checks.Unanswered } },
            blank => Assert.Equal(Verdict.NotAnswered, Judge(Number, blank).Verdict)
        );

    [Fact]
    public void An_exercise_without_its_check_never_says_right() =>
        Assert.Equal(Verdict.Withheld, new ExerciseDefinition("id", "answer", 1).Judge(0.6, StudentId.Nobody).Verdict);

    [Fact]
    public void A_students_text_stays_text() =>
        Assert.DoesNotContain("<b>", Judge(Expect.Choice("a"), "<b>").ToHtml(), StringComparison.Ordinal);

    [Theory]
    [InlineData("")]
    [InlineData("[\"number\"]")]
    [InlineData("[\"formula\",[[\"Add\",0,0]],[0]]")]
    [InlineData("[\"formula\",[[\"variable\",\"x\"],[\"Add\",0]],[1]]")]
    [InlineData("[\"map\",[[\"constant\",\"1\"]],[0,0]]")]
    public void A_damaged_answer_is_unusable(string json) => Assert.IsType<Unusable>(AnswerJson.Read(json));

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    [InlineData("""["number","1",{"Pitfalls":null}]""")]
    [InlineData("""["number","1",{"Pitfalls":[null],"Replaced":[null]}]""")]
    [InlineData("""["number","1",{"Pitfalls":7}]""")]
    public void A_damaged_origin_says_nothing(string json) => Assert.True(AnswerJson.ReadOrigin(json).IsEmpty);

    [Fact]
    public void An_origin_from_a_students_process_is_short_text_and_earns_nothing()
    {
        var claimed = new AnswerOrigin { Pitfalls = [.. Enumerable.Repeat("<b>" + new string('x', 9000), 50)] };
        var data = AnswerJson.Write(7, claimed);
        var exercise = new ExerciseDefinition("id", "answer", 1).Expects(Number);

        var feedback = exercise.Judge(AnswerJson.Read(data), StudentId.Nobody, AnswerJson.ReadOrigin(data));

        Assert.Equal(Verdict.Wrong, feedback.Verdict);
        Assert.InRange(feedback.Message.Length, 600, 2000);
        Assert.DoesNotContain("<b>", feedback.ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_copy_without_solutions_says_how_to_get_them()
    {
        using var folder = new TempFolder();
        var solutions = new WorkedSolutions();

        var pointers = Enumerable.Range(0, 3).Select(_ => solutions.Miss("08-level", "08", folder.Path)).ToArray();

        Assert.All(pointers[..2], Assert.Null);
        Assert.Contains("`popdyn new solved --solutions`", pointers[2], StringComparison.Ordinal);
    }

    [Fact]
    public void Each_student_draws_a_reproducible_value()
    {
        var exercise = new ExerciseDefinition("08-multiplier", "m", 1).Vary("r", 2.5, from: 2.1, to: 2.9, step: 0.01);
        Assert.Equal(2.5, exercise.ValuesFor(StudentId.Nobody)["r"]);

        // From sha256sum: "hw1\nstudent01\n08-multiplier\nr" begins 430285f988bd70f7, which leaves 40 on division by
        // 81.
        Assert.Equal(2.5, exercise.ValuesFor(new(" Student01 ", "hw1"))["r"]);
        var drawn = Enumerable
            .Range(0, 2000)
            .Select(i => exercise.ValuesFor(new($"student{i}"))["r"])
            .Distinct()
            .Order();
        Assert.Equal(Enumerable.Range(210, 81).Select(hundredths => hundredths / 100.0), drawn);
    }

    [Fact]
    public void Checks_load_from_the_file_that_the_id_names_and_follow_its_edits()
    {
        using var folder = new TempFolder();
        var book = new ExerciseBook();
        Assert.Contains(
            "checks/hw.csx is not beside",
            Assert.Throws<ArgumentException>(() => book.Find("hw-1", folder.Path)).Message,
            StringComparison.Ordinal
        );
        folder.Write("checks/hw.csx", "\nExercise(\"hw-1\", answer: \"a\"");
        Assert.Contains(
            "Line 2",
            Assert.Throws<InvalidOperationException>(() => book.Find("hw-1", folder.Path)).Message,
            StringComparison.Ordinal
        );
        folder.Write(
            "checks/hw.csx",
            "Exercise(\"hw-1\", answer: \"a\", points: "
                + "2).Expects(Expect.Number(new[] { 1.0, 3 }.Sum() * Exp(0), within: 0));"
        );
        Assert.Equal(Verdict.Right, book.Find("hw-1", folder.Path).Judge(4, StudentId.Nobody).Verdict);
        Assert.Contains(
            "It has hw-1",
            Assert.Throws<ArgumentException>(() => book.Find("hw-2", folder.Path)).Message,
            StringComparison.Ordinal
        );
    }

    /// <summary>
    /// Judges the value directly, and as the grader does, after it has travelled as data. The two must agree.
    /// </summary>
    private static Feedback Judge(Expectation expected, object? value)
    {
        var exercise = new ExerciseDefinition("id", "answer", 1).Expects(expected);
        var feedback = exercise.Judge(value, StudentId.Nobody);
        Assert.Equal(feedback, exercise.Judge(AnswerJson.Read(AnswerJson.Write(value)), StudentId.Nobody));
        return feedback;
    }
}
