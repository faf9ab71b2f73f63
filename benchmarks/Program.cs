using System.CommandLine;
using System.Diagnostics;
using PopDyn.Benchmarks;

if (args is [FirstCalls.ChildCommand, var index, var isQuick])
{
    FirstCalls.TimeInThisProcess(int.Parse(index, null), bool.Parse(isQuick));
    return 0;
}

var all = new Dictionary<string, Func<Bench, IEnumerable<Row>>>
{
    ["sweeps"] = Sweeps.Measure,
    ["flows"] = Flows.Measure,
    ["first-calls"] = FirstCalls.Measure,
    ["scaling"] = Scaling.Measure,
    ["jupyter"] = UnderJupyter.Measure,
    ["book"] = BookBuilds.Measure,
    ["grading"] = Grading.Measure,
};
var groups = new Argument<string[]>("GROUPS") { Description = "What to measure. [default: all]" }.AcceptOnlyFromAmong([
    .. all.Keys,
]);
var quick = new Option<bool>("--quick")
{
    Description = "Small sizes and single runs, to try the benchmark itself. The figures mean nothing.",
};
var everySubmission = new Option<bool>("--every-submission")
{
    Description = "Run all the submissions through nbclient, not a sample.",
};
var command = new RootCommand("Times PopDyn beside its peers, checks that they agree, and prints Markdown.")
{
    groups,
    quick,
    everySubmission,
};
command.SetAction(parsed =>
{
    using var bench = new Bench(parsed.GetValue(quick), parsed.GetValue(everySubmission));
    Console.WriteLine(bench.Describe());
    var isSound = true;
    foreach (var name in parsed.GetValue(groups) is { Length: > 0 } chosen ? chosen : [.. all.Keys])
    {
        var clock = Stopwatch.StartNew();
        Console.WriteLine($"\n### {name}\n\n{Row.Heading}");
        try
        {
            foreach (var row in all[name](bench))
            {
                Console.WriteLine(row);
                isSound &= row.IsSound;
            }
        }
        catch (Exception problem) when (problem is BenchException or PopDyn.Cli.Platform.CommandException)
        {
            Console.WriteLine($"\nThis group did not finish: {problem.Message}");
            isSound = false;
        }

        Console.Error.WriteLine($"{name} took {clock.Elapsed.TotalSeconds:0} s");
    }

    // A missed target is a result; a disagreement is a fault.
    return isSound ? 0 : 1;
});
return command.Parse(args).Invoke();
