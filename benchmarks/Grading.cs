using PopDyn.Cli.Notebooks;

namespace PopDyn.Benchmarks;

/// <summary>popdyn grade on a class, against running each notebook in turn through nbclient.</summary>
internal static class Grading
{
    private const int Sample = 3;

    public static IEnumerable<Row> Measure(Bench bench)
    {
        var copy = new CourseCopy(bench, "grading");
        copy.Popdyn("assign", "08", "--feedback", "all", "--out", "assignment");
        var solved = NotebookFile.Read(copy["assignment/solutions.ipynb"]);
        var students = Enumerable.Range(0, bench.IsQuick ? 2 : 60).Select(i => $"student{i:00}").ToArray();
        foreach (var id in students)
        {
            // No two are alike, so none can borrow another's marks.
            var work = solved with { Cells = [.. solved.Cells, Cell.Code($"var author = \"{id}\";")] };
            work.Write(copy[$"submissions/{id}.ipynb"]);
            work.Write(copy[$"assignment/release/{id}.ipynb"]);
        }

        var (result, seconds) = copy.Popdyn("grade", "assignment", "submissions", "--out", "grades");
        var marks = File.ReadLines(copy["grades/grades.csv"])
            .Select(line => line.Split(','))
            .ToDictionary(row => row[0], row => (Total: row[1], Possible: row[2]));
        var right = students.Count(id => marks.TryGetValue(id, out var mark) && mark.Total == mark.Possible);
        var sample = bench.RunsEverySubmission ? students : [.. students.Take(bench.IsQuick ? 1 : Sample)];
        var inTurn =
            students.Length * sample.Average(id => copy.RunInStockTool(copy[$"assignment/release/{id}.ipynb"]).Seconds);
        var peer = sample.Length == students.Length ? "nbclient" : $"nbclient (scaled from {sample.Length})";
        var sandbox = result.Error.Contains("No sandbox", StringComparison.Ordinal) ? "no sandbox" : "in the sandbox";
        yield return Row.Race(
            $"Grading {students.Length} submissions of chapter 08, {sandbox}",
            seconds,
            2,
            (peer, inTurn)
        ) with
        {
            Check = $"{right} were run and have full marks",
            IsSound =
                right == students.Length
                && result.Output.Contains($"of which {students.Length} had to be run", StringComparison.Ordinal),
        };
    }
}
