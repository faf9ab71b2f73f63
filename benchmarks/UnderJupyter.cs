using System.Collections.Concurrent;
using MathNet.Numerics.Statistics;
using PopDyn.Cli.Course;
using PopDyn.Cli.Notebooks;

namespace PopDyn.Benchmarks;

/// <summary>The first figure and whole chapters in the course's kernel, against 1 + 1 in the stock tool.</summary>
internal static class UnderJupyter
{
    private const string Peer = "stock `1 + 1`";

    /// <summary>What Binder guarantees.</summary>
    private const double MostBytes = 450e6;

    private const string FirstFigure = """
        var x = new Variable("x");
        var logistic = new Map { [x] = 3.2 * x * (1 - x) };
        Plot.TimeSeries(logistic.Simulate([0.1], steps: 30))
        """;

    public static IEnumerable<Row> Measure(Bench bench)
    {
        var copy = new CourseCopy(bench, "jupyter");
        var chapters = copy.Course.ReadChapters().Take(bench.IsQuick ? 1 : int.MaxValue).ToArray();
        var bare = Write("bare", [Cell.Code("1 + 1")]);
        var figure = Write("figure", [Cell.Code($"#!import {CourseFolder.SetupFile}"), Cell.Code(FirstFigure)]);
        yield return StartUp("Kernel start to the first figure", Pairs(core: null));

        var onOneCore = Pairs(Bench.Cores[0]);
        yield return StartUp("The same on one core", onOneCore);

        var baseline = onOneCore.Select(pair => pair.Stock.Seconds).Median();
        var runs = OnOneCoreEach(
            copy,
            [.. chapters.Select(chapter => Write($"solved-{chapter.Number}", chapter.WithSolutions().Cells))]
        );
        var median = runs.Select(run => run.Seconds).Median();
        yield return Relative($"Median of {chapters.Length} solved chapters, on one core", median, baseline, 3);

        var peak = runs.Max(run => run.PeakBytes);
        var peerPeak = Row.Megabytes(onOneCore[0].Stock.PeakBytes);
        yield return new(
            "Largest peak memory",
            Row.Megabytes(peak),
            $"{Peer} {peerPeak}",
            "",
            $"under {Row.Megabytes(MostBytes)}",
            peak < MostBytes
        );
        foreach (var (chapter, run) in chapters.Zip(runs))
        {
            var cost = $"{Row.Time(run.Seconds)}, {Row.Megabytes(run.PeakBytes)}";
            yield return new($"{chapter.Number} {chapter.Title}", cost, Ratio: Row.Times(run.Seconds / baseline))
            {
                Check = $"{run.Figures} figures",
            };
        }

        Pair[] Pairs(int? core) =>
            [
                .. Enumerable
                    .Range(0, bench.IsQuick ? 1 : 3)
                    .Select(_ => new Pair(copy.RunInStockTool(bare, core), copy.RunInOwnKernel(figure, core))),
            ];

        string Write(string name, IReadOnlyList<Cell> cells)
        {
            var path = copy[$"notebooks/{name}.ipynb"];
            (chapters[0].Notebook with { Cells = cells }).Write(path);
            return path;
        }
    }

    private static Row StartUp(string label, Pair[] pairs)
    {
        var seconds = pairs.Select(pair => pair.Own.Seconds).Median();
        var baseline = pairs.Select(pair => pair.Stock.Seconds).Median();
        return Relative(label, seconds, baseline, 1) with
        {
            Check = "a figure is drawn",
            IsSound = pairs.All(pair => pair.Own.Figures == 1),
        };
    }

    private static Row Relative(string label, double seconds, double baseline, double most) =>
        new(
            label,
            Row.Time(seconds),
            $"{Peer} {Row.Time(baseline)}",
            $"{Row.Times(seconds / baseline)} as long",
            $"at most {Row.Times(most)}",
            seconds <= most * baseline
        );

    /// <summary>Two at a time, each held with its nbclient to a core of its own.</summary>
    private static CourseCopy.KernelRun[] OnOneCoreEach(CourseCopy copy, string[] notebooks)
    {
        var runs = new CourseCopy.KernelRun[notebooks.Length];
        var waiting = new ConcurrentQueue<int>(Enumerable.Range(0, notebooks.Length));
        Task.WhenAll(Bench.Cores.Take(2).Select(core => Task.Run(() => RunWaiting(core)))).GetAwaiter().GetResult();
        return runs;

        void RunWaiting(int core)
        {
            while (waiting.TryDequeue(out var next))
            {
                runs[next] = copy.RunInOwnKernel(notebooks[next], core);
            }
        }
    }

    private sealed record Pair(CourseCopy.KernelRun Stock, CourseCopy.KernelRun Own);
}
