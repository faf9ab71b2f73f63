using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Tests.Course;

public sealed class ChapterTests : IDisposable
{
    private readonly ScratchCourse scratch = new(withLibrary: false);

    public ChapterTests() =>
        scratch.Write(
            "08-cobwebs",
            Cell.Markdown("# 08 Cobwebs\n\nAn opening."),
            Cell.Markdown("### Exercise 8.1: The slope\n\nFind it."),
            Cell.Code("var slope = Unanswered;"),
            Cell.Code("Check(\"08-slope\")"),
            Cell.Markdown("### Exercise 8.2: No check"),
            Cell.Code("var other = Unanswered;")
        );

    private Chapter Chapter => Assert.Single(scratch.Course.ReadChapters("8"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Knows_its_title_part_and_exercises()
    {
        var exercise = Assert.Single(Chapter.Exercises);

        Assert.Equal(
            ("08", "Cobwebs", "Part III: One species, nonlinear"),
            (Chapter.Number, Chapter.Title, Chapter.Part)
        );
        Assert.Equal(
            ("08-slope", "8.1", "The slope", 2),
            (exercise.Id, exercise.Number, exercise.Title, exercise.AnswerIndex)
        );
    }

    [Fact]
    public void Fills_each_answer_cell_with_its_solution()
    {
        scratch.Folder.Write(
            "notebooks/solutions/08.md",
            "# Solutions\r\n\r\n## 08-slope\r\n\r\nWhy.\r\n```cs\r\n## not a heading\r\n```\r\n```csharp\r\nvar r "
                + "= 2.5;\r\nvar slope = 2 - r;\r\n```\r\n"
        );

        Assert.Equal("var r = 2.5;\nvar slope = 2 - r;", Chapter.WithSolutions().Cells[2].Source);
        Assert.StartsWith("Why.", Chapter.ReadSolutions()["08-slope"].Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("## 08-slope\nNo code.", "exactly one")]
    [InlineData("## 08-slope\n```csharp\n1\n```\n```csharp\n2\n```", "exactly one")]
    [InlineData("## 08-slope\n```csharp\n1\n```\n## 08-slope\n```csharp\n2\n```", "two solutions")]
    [InlineData("## 08-other\n```csharp\n1\n```", "no solution headed \"## 08-slope\"")]
    public void Refuses_solutions_that_do_not_fit(string solutions, string reason)
    {
        scratch.Folder.Write("notebooks/solutions/08.md", solutions);

        Assert.Contains(
            reason,
            Assert.Throws<InvalidDataException>(Chapter.WithSolutions).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Tells_its_author_of_broken_exercises_and_stray_solutions()
    {
        scratch.Folder.Write("notebooks/solutions/08.md", "## 08-other\n```csharp\n1\n```");

        Assert.Collection(
            Chapter.Faults(),
            fault => Assert.StartsWith("Cell 5 must", fault, StringComparison.Ordinal),
            fault => Assert.Equal("The exercise 08-slope has no solution.", fault),
            fault => Assert.Equal("The solution 08-other has no exercise.", fault)
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("notebooks")]
    [InlineData("docs/deep")]
    public void The_course_is_found_from_anywhere_inside_it(string start) =>
        Assert.Equal(scratch.Course, CourseFolder.Around(scratch.Folder[start]));
}
