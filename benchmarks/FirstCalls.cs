using MathNet.Numerics.Statistics;
using Plotly.NET;
using PopDyn.Cli.Platform;
using PopDyn.Notebook.Figures;
using static PopDyn.Benchmarks.Workloads;

namespace PopDyn.Benchmarks;

/// <summary>
/// From writing a model to its figure's HTML, in a new process on one core, so with all the loading and compiling.
/// </summary>
internal static class FirstCalls
{
    public const string ChildCommand = "--time-first-call";

    private static readonly (string Label, Func<Workloads, GenericChart> Draw)[] Figures =
    [
        (Sweeps.LogisticOrbits, work => Plot.OrbitDiagram(work.LogisticOrbits())),
        (Sweeps.RickerOrbits, work => Plot.OrbitDiagram(work.RickerOrbits())),
        (Sweeps.Exponents, work => Plot.LyapunovCurve(work.Exponents())),
        (Sweeps.Outcomes, work => Plot.OutcomeMap(work.Outcomes())),
        (Sweeps.Basins, work => Plot.Basins(work.Basins())),
        ("Slider over an orbit, logistic", work =>
            Plot.CobwebAndTimeSeries(work.Logistic, X.In(0, 1), start: 0.1, steps: 30, slider: R.In(2, 4))
        ),
        ("Slider over an orbit, Lotka–Volterra", work =>
            Plot.Orbit(work.LotkaVolterra, [10, 10], until: 50, slider: A.In(0.5, 2))
        ),
        ("Slider over a phase plane, Lotka–Volterra", work =>
            Plot.PhasePlane(work.LotkaVolterra, X.In(0, 20), Y.In(0, 10), slider: A.In(0.5, 2))
        ),
    ];

    public static IEnumerable<Row> Measure(Bench bench)
    {
        foreach (var (index, (label, _)) in Figures.Index())
        {
            var command = Bench.OnCore(
                Bench.Cores[^1],
                DotnetHost.Executable,
                typeof(FirstCalls).Assembly.Location,
                ChildCommand,
                $"{index}",
                $"{bench.IsQuick}"
            );
            var seconds = Enumerable
                .Range(0, bench.IsQuick ? 1 : 3)
                .Select(_ => double.Parse(Bench.Run(bench.Scratch(), command).Output, null))
                .Median();
            yield return new(label, Row.Time(seconds), Target: "under 1 s", IsMet: seconds < 1);
        }
    }

    public static void TimeInThisProcess(int index, bool isQuick) =>
        Console.WriteLine(Bench.Once(() => FigureHtml.Render(Figures[index].Draw(new(isQuick)))).Seconds);
}
