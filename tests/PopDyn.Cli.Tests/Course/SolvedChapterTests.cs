using PopDyn.Cli.Course;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Course;

/// <summary>A chapter with its worked solutions filled in.</summary>
public class SolvedChapterTests
{
    private const int Classmates = 40;

    [TheoryWith(Needs.Slow)]
    [MemberData(nameof(Lessons.Numbers), MemberType = typeof(Lessons))]
    public async Task Its_solutions_pass_for_every_student_and_its_prose_agrees_with_its_cells(string number)
    {
        var chapter = Lessons.Read(number);
        using var session = await Session.StartAsync(chapter.Folder);
        var solved = await Lessons.RunCleanlyAsync(chapter, chapter.WithSolutions(), session);
        var faults = chapter
            .Exercises.Select(exercise => (exercise.Id, solved.Cells[exercise.CheckIndex].Outputs))
            .Where(check => Lessons.Verdicts(check.Outputs) is not ["Right"])
            .Select(check => $"The solution of {check.Id} got: {Lessons.Text(check.Outputs)}")
            .ToList();

        faults.AddRange(await QuotedNumbers.FaultsAsync(chapter, solved, session));
        foreach (
            var exercise in chapter.Exercises.Where(exercise =>
                exercise.Answer.Source.Contains("Given(", StringComparison.Ordinal)
            )
        )
        {
            faults.AddRange(await VariationFaultsAsync(exercise, solved.Cells[exercise.AnswerIndex].Source, session));
        }

        Lessons.AssertNone(faults);
    }

    private static async Task<List<string>> VariationFaultsAsync(Exercise exercise, string solution, Session session)
    {
        var faults = new List<string>();
        var copied = await Lessons.RunCleanlyAsync(
            session,
            $"for (var i = 0; i < {Classmates}; i++) {{ Student(\"classmate\" + i); Check(\"{exercise.Id}\"); }}"
        );
        if (Lessons.Verdicts(copied).Count(verdict => verdict == "Wrong") is < Classmates * 9 / 10 and var caught)
        {
            faults.Add(
                $"The book's answer to {exercise.Id} fails for only {caught} of {Classmates} students. "
                    + "Widen its ranges, or tighten its tolerance."
            );
        }

        foreach (var student in new[] { "student01", "student02", "student03", "student04" })
        {
            await Lessons.RunCleanlyAsync(session, $"Student(\"{student}\");\n{solution}");
            var feedback = await Lessons.RunCleanlyAsync(session, exercise.Check.Source);
            if (Lessons.Verdicts(feedback) is not ["Right"])
            {
                faults.Add($"The solution of {exercise.Id}, for {student}, got: {Lessons.Text(feedback)}");
            }
        }

        return faults;
    }
}
