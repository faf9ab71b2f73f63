using PopDyn.Reporting;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>Lays out the verdicts on several exercises.</summary>
internal static class ProgressTable
{
    public static Report Of(IReadOnlyList<(string Id, string Variable, Verdict Verdict)> exercises)
    {
        var counts = exercises.CountBy(exercise => exercise.Verdict).ToDictionary();
        Verdict[] order = [Verdict.Right, Verdict.Wrong, Verdict.Withheld, Verdict.NotAnswered];
        var totals = order.Where(counts.ContainsKey).Select(verdict => $"{counts[verdict]} {InWords(verdict)}");
        var rows = exercises.Select(exercise => new[] { exercise.Id, exercise.Variable, InWords(exercise.Verdict) });
        return Report
            .Empty.Text($"{Words.Count(exercises.Count, "exercise")}: {Words.List(totals)}.")
            .Table(["exercise", "answer", "state"], rows);
    }

    private static string InWords(Verdict verdict) =>
        verdict switch
        {
            Verdict.Right => "right",
            Verdict.Wrong => "wrong",
            Verdict.Withheld => "answered",
            _ => "untried",
        };
}
