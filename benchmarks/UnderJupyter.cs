using System.Collections.Concurrent;
using MathNet.Numerics.Statistics;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Benchmarks;

/// <summary>The first figure and whole chapters in the real kernel, against a notebook that holds only 1 + 1.</summary>
internal static class UnderJupyter
{
    private const string FirstFigure = """
        var x = new Variable("x");
        var logistic = new Map { [x] = 3.2 * x * (1 - x) };
        Plot.TimeSeries(logistic.Simulate([0.1], steps: 30))
        """;

    public static IEnumerable<Row> Measure(Bench bench)
    {
        var copy = new CourseCopy(bench, "jupyter");
        var chapters = copy.Course.ReadChapters().Take(bench.IsQuick ? 1 : int.MaxValue).ToArray();
        var (bare, figure) = (
            Write("bare", "1 + 1"),
            Write("figure", $"#!import {CourseFolder.SetupFile}", FirstFigure)
        );
        var repeats = bench.IsQuick ? 1 : 3;
        var pairs = Enumerable
            .Range(0, repeats)
            .Select(_ => (Bare: copy.RunInJupyter(bare), Figure: copy.RunInJupyter(figure)))
            .ToArray();
        yield return StartUp(
            "Kernel start to the first figure",
            [.. pairs.Select(pair => pair.Figure)],
            pairs.Select(pair => pair.Bare.Seconds).Median()
        );

        var runs = OnOneCoreEach(
            copy,
            [
                .. Enumerable.Repeat(bare, repeats),
                .. Enumerable.Repeat(figure, repeats),
                .. chapters.Select(chapter => chapter.File),
            ]
        );
        var baseline = runs[..repeats].Select(run => run.Seconds).Median();
        yield return StartUp("The same on one core", runs[repeats..(2 * repeats)], baseline);

        var whole = runs[(2 * repeats)..];
        var (median, peak) = (whole.Select(run => run.Seconds).Median(), whole.Max(run => run.PeakBytes));
        yield return Relative($"Median of {chapters.Length} chapters, on one core", median, baseline, 3);
        yield return new(
            "Largest peak memory",
            Row.Megabytes(peak),
            $"`1 + 1` {Row.Megabytes(runs[0].PeakBytes)}",
            "",
            "under 1 000 MB",
            peak < 1e9
        );
        foreach (var (chapter, run) in chapters.Zip(whole))
        {
            yield return new(
                $"{chapter.Number} {chapter.Title}",
                $"{Row.Time(run.Seconds)}, {Row.Megabytes(run.PeakBytes)}",
                Ratio: Row.Times(run.Seconds / baseline)
            )
            {
                Check = $"{run.Figures} figures",
            };
        }

        string Write(string name, params string[] cells)
        {
            var path = copy[$"notebooks/{name}.ipynb"];
            (chapters[0].Notebook with { Cells = [.. cells.Select(Cell.Code)] }).Write(path);
            return path;
        }
    }

    private static Row StartUp(string label, CourseCopy.KernelRun[] runs, double baseline) =>
        Relative(label, runs.Select(run => run.Seconds).Median(), baseline, 1.6) with
        {
            Check = "a figure is drawn",
            IsSound = runs.All(run => run.Figures == 1),
        };

    private static Row Relative(string label, double seconds, double baseline, double most) =>
        new(
            label,
            Row.Time(seconds),
            $"`1 + 1` {Row.Time(baseline)}",
            $"{Row.Times(seconds / baseline)} as long",
            $"at most {Row.Times(most)}",
            seconds <= most * baseline
        );

    /// <summary>Two at a time, each held with its nbclient to a core of its own.</summary>
    private static CourseCopy.KernelRun[] OnOneCoreEach(CourseCopy copy, string[] notebooks)
    {
        var (runs, waiting) = (
            new CourseCopy.KernelRun[notebooks.Length],
            new ConcurrentQueue<int>(Enumerable.Range(0, notebooks.Length))
        );
        Task.WhenAll(
                Bench
                    .Cores.Take(2)
                    .Select(core =>
                        Task.Run(() =>
                        {
                            while (waiting.TryDequeue(out var next))
                            {
                                runs[next] = copy.RunInJupyter(notebooks[next], core);
                            }
                        })
                    )
            )
            .GetAwaiter()
            .GetResult();
        return runs;
    }
}
