using System.CommandLine;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;
using Spectre.Console;

namespace PopDyn.Cli.Classroom;

/// <summary>popdyn grade.</summary>
internal static class GradeCommand
{
    private const int MostMegabytes = 1 << 20;
    private const int MostJobs = 256;
    private const string NoSandbox =
        "No sandbox: students' code runs with your rights, and can reach your files and the network. "
        + "docs/instructors.md shows how to grade with bubblewrap or in a container.";

    public static Command Create()
    {
        var assignment = new Argument<string>("ASSIGNMENT") { Description = "The folder that popdyn assign wrote." };
        var submissions = new Argument<string>("SUBMISSIONS")
        {
            Description =
                "A folder of notebooks named after their students, or a zip from Canvas, Moodle or Blackboard. "
                + "Leave it out to bring the grades up to date with your own marks and rulings.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var folder = new Option<string>("--out")
        {
            Description = "Where to write the grades. Give the same folder to resume or regrade.",
            HelpName = "DIR",
            Required = true,
        };
        var roster = new Option<string>("--roster")
        {
            Description = "A class list to use in place of the assignment's.",
            HelpName = "FILE",
        };
        var gradebook = new Option<string>("--gradebook")
        {
            Description = "A Canvas gradebook export or a Moodle grading worksheet to fill in. It is remembered.",
            HelpName = "FILE",
        };
        var zeroMissing = new Option<bool>("--zero-missing")
        {
            Description = "In this run's gradebook files, give 0 for missing work where the cell is empty.",
        };
        var handedIn = new Option<string>("--handed-in")
        {
            Description = "When this batch came, for work whose time no system recorded.",
            HelpName = "TIME",
        };
        var rulings = new RulingOptions();
        var timeout = new TimeoutOption();
        var memory = new Option<int>("--memory")
        {
            Description = "The megabytes that one submission may use.",
            HelpName = "MB",
            DefaultValueFactory = _ => GradingLimits.UsualMegabytes,
        };
        var jobs = new Option<int?>("--jobs")
        {
            Description = "How many submissions run at once. [default: one for each core, as memory allows]",
            HelpName = "N",
        };
        var noSandbox = new Option<bool>("--no-sandbox")
        {
            Description = "Run students' code with your own rights, even if bubblewrap is installed.",
        };
        var command = new Command("grade", "Mark submissions, and write grades, feedback and a class report.")
        {
            assignment,
            submissions,
            folder,
            roster,
            gradebook,
            zeroMissing,
            handedIn,
            timeout,
            memory,
            jobs,
            noSandbox,
        };
        rulings.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var megabytes = parsed.GetValue(memory);
                var error = parsed.InvocationConfiguration.Error;
                if (
                    megabytes is < GradingLimits.LeastMegabytes or > MostMegabytes
                    || parsed.GetValue(jobs) is < 1 or > MostJobs
                )
                {
                    throw new UsageException(
                        $"--memory takes from {GradingLimits.LeastMegabytes} to {MostMegabytes} megabytes, "
                            + $"and --jobs from 1 to {MostJobs}."
                    );
                }

                var room = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / ((long)megabytes << 20);
                var run = new GradingRun(
                    AssignmentFolder.Open(parsed.GetRequiredValue(assignment)),
                    parsed.GetValue(submissions),
                    parsed.GetRequiredValue(folder),
                    new(parsed.GetValue(timeout), megabytes)
                )
                {
                    RosterFile = parsed.GetValue(roster),
                    GradebookFile = parsed.GetValue(gradebook),
                    Rulings = rulings.Read(parsed),
                    HandedIn = parsed.GetValue(handedIn) is { } time
                        ? DeadlineOptions.ReadTime(time, handedIn.Name)
                        : null,
                    ZeroMissing = parsed.GetValue(zeroMissing),
                    Bubblewrap = parsed.GetValue(noSandbox) ? null : Sandbox.FindProgram(),
                    Jobs = parsed.GetValue(jobs) ?? (int)Math.Clamp(room, 1, Environment.ProcessorCount),
                };
                if (run is { Submissions: null, HandedIn: not null })
                {
                    throw new UsageException("--handed-in dates a batch. Give that batch as SUBMISSIONS.");
                }

                if (run.Submissions is not null)
                {
                    await error.WriteLineAsync(
                        run.Bubblewrap is null ? NoSandbox : "Students' code runs in a bubblewrap sandbox."
                    );
                }

                var outcome = await WithProgressAsync(error, progress => run.RunAsync(progress, cancellation));
                GradeSummary.Write(outcome, run.Out, parsed.InvocationConfiguration.Output, error);
            }
        );
        return command;
    }

    /// <summary>A bar on a terminal; in a log, a line for each tenth.</summary>
    private static Task<T> WithProgressAsync<T>(TextWriter error, Func<Action<int, int>, Task<T>> work)
    {
        if (error != Console.Error || Console.IsErrorRedirected)
        {
            return work(
                (done, all) =>
                    error.Write(
                        done > 0 && done * 10 / all > (done - 1) * 10 / all
                            ? $"Marked {done} of {all}{error.NewLine}"
                            : ""
                    )
            );
        }

        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(error) });
        return console
            .Progress()
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new RemainingTimeColumn())
            .StartAsync(context =>
            {
                var bar = context.AddTask("Reading");
                return work(
                    (done, all) =>
                    {
                        bar.Description = $"Marked {done} of {all}";
                        bar.MaxValue = Math.Max(all, 1);
                        bar.Value = done;
                    }
                );
            });
    }
}
