using System.CommandLine;
using PopDyn.Cli.Classroom.Grades;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Classroom.Pages;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;
using PopDyn.Reporting;
using Spectre.Console;

namespace PopDyn.Cli.Classroom;

/// <summary>popdyn grade.</summary>
internal static class GradeCommand
{
    private const int MostMegabytes = 1 << 20;
    private const int MostJobs = 256;

    public static Command Create()
    {
        var assignment = new Argument<string>("ASSIGNMENT") { Description = "The folder that popdyn assign wrote." };
        var submissions = new Argument<string>("SUBMISSIONS")
        {
            Description =
                "A folder of notebooks named after their students, or a zip from Canvas, Moodle or Blackboard.",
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
            Description = "A Canvas gradebook export or a Moodle grading worksheet to fill in.",
            HelpName = "FILE",
        };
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
            timeout,
            memory,
            jobs,
            noSandbox,
        };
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
                    parsed.GetRequiredValue(submissions),
                    parsed.GetRequiredValue(folder),
                    new(parsed.GetValue(timeout), megabytes)
                )
                {
                    RosterFile = parsed.GetValue(roster),
                    GradebookFile = parsed.GetValue(gradebook),
                    Bubblewrap = parsed.GetValue(noSandbox) ? null : Sandbox.FindProgram(),
                    Jobs = parsed.GetValue(jobs) ?? (int)Math.Clamp(room, 1, Environment.ProcessorCount),
                };
                await error.WriteLineAsync(
                    run.Bubblewrap is null
                        ? "No sandbox: students' code runs with your rights, and can reach your files and the network. "
                            + "docs/instructors.md shows how to grade with bubblewrap or in a container."
                        : "Students' code runs in a bubblewrap sandbox."
                );
                var (sheet, runs) = await WithProgressAsync(error, progress => run.RunAsync(progress, cancellation));
                Summarise(sheet, runs, run.Out, parsed.InvocationConfiguration.Output, error);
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

    private static void Summarise(MarkSheet sheet, int runs, string folder, TextWriter output, TextWriter error)
    {
        // A file's name may hold a terminal's control codes.
        static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
        string[] missing =
            sheet.Missing.Count == 0
                ? []
                : [$"Nothing handed in: {string.Join(", ", sheet.Missing.Select(student => student.Person.Id))}."];
        var notes = sheet.Students.SelectMany(student => student.Notes.Select(note => $"{student.Person.Id}: {note}"));
        foreach (var line in notes.Concat(missing).Concat(sheet.Remarks))
        {
            error.WriteLine(Printable(line));
        }

        var mean =
            sheet.HandedIn.Count == 0
                ? ""
                : $" The mean is {sheet.HandedIn.Average(student => student.Total):0.#} of "
                    + $"{StoredFormat.Number(sheet.Assignment.Possible)}.";
        output.WriteLine(
            $"Marked {Words.Count(sheet.HandedIn.Count, "submission")}, of which {runs} had to be run.{mean}"
        );
        output.WriteLine($"Grades: {Path.Combine(folder, "grades.csv")}, with canvas.csv and moodle.csv beside it.");
        output.WriteLine($"Report: {Path.Combine(folder, "report.html")}");
        if (sheet.Unmarked > 0)
        {
            output.WriteLine(
                $"The totals are not final. Still to mark: {Words.Count(sheet.Unmarked, "written answer")}, in "
                    + $"{Path.Combine(folder, MarkingPage.FileName)}"
            );
        }
    }
}
