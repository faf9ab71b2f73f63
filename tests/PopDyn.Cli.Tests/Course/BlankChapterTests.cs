using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Course;

/// <summary>A chapter as a student first meets it, and as they then get it wrong.</summary>
public class BlankChapterTests
{
    [TheoryWith(Needs.Slow)]
    [MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public async Task It_runs_with_described_figures_earns_nothing_and_hints_at_each_mistake(string number)
    {
        var chapter = Lessons.Read(number);
        using var session = await Session.StartAsync(chapter.Folder);
        var cells = (await Lessons.RunCleanlyAsync(chapter, chapter.Notebook, session)).Cells;
        var faults = new List<string>();

        var figures = cells
            .Skip(2)
            .Where(cell =>
                cell.Outputs.Any(output =>
                    output["text/html"]?.Contains("data-described=\"", StringComparison.Ordinal) == true
                )
            )
            .ToArray();
        Assert.True(figures.Length >= 4, "A chapter has at least four figures.");
        Assert.Contains(figures, figure => figure.Source.Contains("slider", StringComparison.OrdinalIgnoreCase));
        faults.AddRange(
            figures
                .Where(figure =>
                    figure.Outputs.Any(output =>
                        output["text/html"]?.Contains("data-described=\"default\"", StringComparison.Ordinal) == true
                    )
                )
                .Select(figure => $"This figure has no description of its own:\n{figure.Source}")
        );

        var evidence = Lessons.Evidence(chapter);
        foreach (var exercise in chapter.Exercises)
        {
            Assert.Equal(["NotAnswered"], Lessons.Verdicts(cells[exercise.CheckIndex].Outputs));
            Assert.Contains(exercise.Id, evidence.Keys);
            foreach (var mistake in evidence.Values.Where(entry => entry.Id.Split('/')[0] == exercise.Id))
            {
                var hint = mistake.Text.Split('\n')[0];
                await Lessons.RunCleanlyAsync(session, mistake.Code);
                var feedback = await Lessons.RunCleanlyAsync(session, exercise.Check.Source);
                if (
                    Lessons.Verdicts(feedback) is not ["Wrong"]
                    || !Lessons.Text(feedback).Contains(hint, StringComparison.Ordinal)
                )
                {
                    faults.Add(
                        $"{mistake.Id} should be wrong, with the hint \"{hint}\", but got: {Lessons.Text(feedback)}"
                    );
                }
            }
        }

        Lessons.AssertNone(faults);
    }
}
