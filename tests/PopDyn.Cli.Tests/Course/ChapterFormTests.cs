using System.Text.RegularExpressions;
using PopDyn.Cli.Notebooks;
using PopDyn.Notebook.Exercises.Marking;

namespace PopDyn.Cli.Tests.Course;

/// <summary>What every chapter must have, as far as it shows without running it.</summary>
public class ChapterFormTests
{
    [Theory]
    [MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public void A_chapter_has_the_parts_of_a_lesson(string number)
    {
        var chapter = Lessons.Read(number);
        var cells = chapter.Notebook.Cells;
        Lessons.AssertNone(chapter.Faults());
        Assert.Equal("#!import setup.csx", cells.First(cell => cell.IsCode).Source);
        Assert.All(cells, cell =>
            Assert.True(
                cell.Outputs.Count == 0 && cell.ExecutionCount is null,
                "A chapter is committed without outputs."
            )
        );
        Assert.All(cells.Where(cell => cell.IsCode), cell =>
            Assert.Equal("csharp", (string?)cell.Metadata["polyglot_notebook"]?["kernelName"])
        );
        Assert.Matches(@"(?s)\?.*\*You need:\*.*\*Time:\*.*minutes", cells[0].Source);
        var prose = string.Join('\n', cells.Where(cell => cell.Kind == CellKind.Markdown).Select(cell => cell.Source));
        Assert.Matches(@"(?s)## Summary.*\*\*For discussion\.\*\*.*## Further reading", prose);
        Assert.True(chapter.Exercises.Count >= 5, "A chapter has at least five exercises.");
        Assert.Equal(
            chapter.Exercises.Select((_, i) => $"{(number[0] == '0' ? number[1..] : number)}.{i + 1}"),
            chapter.Exercises.Select(exercise => exercise.Number)
        );
    }

    [TheoryWith(Needs.Slow)]
    [MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public void A_chapters_exercises_match_its_checks(string number)
    {
        var chapter = Lessons.Read(number);
        var checks = ExerciseBook.FromScript(File.ReadAllText(chapter.ChecksFile), chapter.ChecksFile).Exercises;
        Assert.Equal(chapter.Exercises.Select(exercise => exercise.Id), checks.Select(check => check.Id));
        Assert.True(checks.Count(check => check.Variations.Count > 0) >= 2, "At least two exercises vary by student.");
        Assert.All(chapter.Exercises.Zip(checks), pair =>
        {
            var (exercise, check) = pair;
            Assert.StartsWith(number + "-", check.Id, StringComparison.Ordinal);
            Assert.True(check.HasCheck && check.Points > 0);
            Assert.Contains($"var {check.AnswerName} = Unanswered;", exercise.Answer.Source, StringComparison.Ordinal);
            Assert.All(check.Variations, variation =>
                Assert.Contains(
                    $"Given(\"{check.Id}\", \"{variation.Name}\")",
                    exercise.Answer.Source,
                    StringComparison.Ordinal
                )
            );

            // A grader reads the variable at the end, so the lesson may neither need it nor overwrite it.
            Assert.DoesNotContain(chapter.Notebook.Cells, cell =>
                cell.IsCode
                && cell != exercise.Answer
                && Regex.IsMatch(cell.Source, $@"(?<![\w""-]){check.AnswerName}\b")
            );
        });
    }

    [Fact]
    public void No_two_exercises_share_a_variable_so_any_can_share_an_assignment() =>
        Lessons.AssertNone(
            Lessons
                .All.SelectMany(chapter => chapter.Exercises)
                .GroupBy(exercise => Regex.Match(exercise.Answer.Source, @"var (\w+) = Unanswered;").Groups[1].Value)
                .Where(sharing => sharing.Count() > 1)
                .Select(sharing =>
                    $"{sharing.Key} is the answer of {string.Join(" and ", sharing.Select(exercise => exercise.Id))}."
                )
        );
}
