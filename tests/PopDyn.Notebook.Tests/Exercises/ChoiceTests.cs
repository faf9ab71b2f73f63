using PopDyn.Notebook.Exercises;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Tests.Exercises;

/// <summary>Words, as the course's own checks judge them.</summary>
public class ChoiceTests
{
    private static readonly ExerciseBook Course = new();

    [Theory]
    [InlineData("05-loops", "imprimitive (but irreducible), primitive, reducible")]
    [InlineData("05-loops", "Imprimitive, but irreducible; primitive; and reducible.")]
    [InlineData("05-loops", "1. imprimitive 2. primitive 3. reducible")]
    [InlineData("05-loops", "(a) imprimitive, (b) primitive, (c) reducible")]
    [InlineData("05-loops", "3: reducible, 1: imprimitive, 2: primitive")]
    [InlineData("05-grandmothers", "Option (d).")]
    [InlineData("09-name", "period doubling, saddle-node, transcritical")]
    [InlineData("09-name", "flip (period doubling), a fold and a transcritical bifurcation")]
    [InlineData("09-name", "flip/fold/transcritical")]
    [InlineData("09-name", "(flip) (fold) (transcritical)")]
    [InlineData("09-name", "[flip, fold, transcritical]")]
    [InlineData("09-name", "i) flip\nii) fold\niii) transcritical")]
    [InlineData("16-portraits", "saddle, stable focus, stable node")]
    [InlineData("16-portraits", "saddle point, focus (stable) and node (stable)")]
    [InlineData("17-signs", "commensalism, competition, parasitism")]
    [InlineData("17-signs", "commensalism, competition, predation or parasitism")]
    [InlineData("21-outcomes", "B, bistable, coexistence")]
    [InlineData("21-outcomes", "Game 1: B dominates. Game 2: bistability. Game 3: coexistence.")]
    public void The_lessons_words_pass_in_any_form_of_list(string id, string answer) =>
        Assert.Equal(Verdict.Right, Judge(id, answer).Verdict);

    [Theory]
    [InlineData(
        "05-loops",
        "imprimative, primitive, reducible",
        "`imprimative` is not understood. Did you mean imprimitive?"
    )]
    [InlineData(
        "05-loops",
        "irreducible, primitive, reducible",
        "The choices are primitive, imprimitive and reducible."
    )]
    [InlineData("05-loops", "not primitive, primitive, reducible", "`not` is not understood")]
    [InlineData("05-loops", "(im)primitive, primitive, reducible", "Decide on one")]
    [InlineData("05-loops", "1. primitive, 2. primitive, 3. reducible", "Two breeding classes")]
    [InlineData("05-grandmothers", "d or a", "Decide on one")]
    [InlineData("05-grandmothers", "d and a", "Decide on one")]
    [InlineData("05-grandmothers", "d (a)", "Decide on one")]
    [InlineData("05-grandmothers", "d/a", "Decide on one")]
    [InlineData("05-grandmothers", "not d", "`not` is not understood")]
    [InlineData("09-name", "flip, fold, transcritcal", "`transcritcal` is not understood")]
    [InlineData("09-name", "flip, fold, transcritcal", "fold, flip, pitchfork and transcritical")]
    [InlineData("09-name", "flip or fold, transcritical", "Decide on one")]
    [InlineData("09-name", "flip (fold), transcritical", "Decide on one")]
    [InlineData("09-name", "flip, fold/transcritical", "Decide on one")]
    [InlineData("09-name", "flip, fold, transcritical or pitchfork", "Decide on one")]
    [InlineData("09-name", "1. flip and fold, 2. transcritical", "Decide on one")]
    [InlineData("09-name", "flip, fold, transcritical, pitchfork", "Give 3 choices")]
    [InlineData("09-name", "period doubling, saddle-node, saddle-node", "there is no jump")]
    [InlineData("16-portraits", "saddle, unstable focus, node", "`unstable` is not understood")]
    [InlineData("21-outcomes", "A or B, bistable, coexistence", "Decide on one")]
    public void Other_words_and_hedges_fail_and_are_named(string id, string answer, string hint)
    {
        var feedback = Judge(id, answer);

        Assert.Equal(Verdict.Wrong, feedback.Verdict);
        Assert.Contains(hint, feedback.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_letter_that_is_also_a_symbol_needs_its_quotes() =>
        Assert.Contains("`\"d\"`", Judge("05-grandmothers", new Variable("d")).Message, StringComparison.Ordinal);

    [Fact]
    public void Choices_that_the_author_has_not_listed_are_not_given_away()
    {
        var exercise = new ExerciseDefinition("id", "answer", 1).Expects(Expect.Choices(["flip", "fold"]));

        Assert.Equal(Verdict.Right, exercise.Judge("1. flip and 2. fold", StudentId.Nobody).Verdict);
        Assert.DoesNotContain("fold", exercise.Judge("flip, flod", StudentId.Nobody).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_author_is_told_of_words_that_cannot_work()
    {
        Assert.Throws<ArgumentException>(() => Expect.Choice("flip").Among("fold", "pitchfork"));
        Assert.Throws<ArgumentException>(() => Expect.Choice("flip").Among("flip", "fold").Synonyms("flip", "Fold"));
        Assert.Throws<InvalidOperationException>(() => Expect.Number(1, within: 0).Synonyms("one", "1"));
    }

    private static Feedback Judge(string id, object answer) =>
        Course.Find(id, Path.Combine(Machine.Checkout, "notebooks")).Judge(answer, StudentId.Nobody);
}
