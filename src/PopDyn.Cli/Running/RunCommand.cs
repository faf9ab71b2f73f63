using System.CommandLine;
using PopDyn.Cli.Notebooks;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Running;

/// <summary>popdyn run.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var notebooks = new Argument<string[]>("NOTEBOOK")
        {
            Description = "The .ipynb files to run.",
            Arity = ArgumentArity.OneOrMore,
        };
        var folder = new Option<string>("--out")
        {
            Description = "Save the notebooks here, and leave the originals as they are.",
            HelpName = "DIR",
        };
        var timeout = new TimeoutOption();
        var command = new Command("run", "Run notebooks and save them with their outputs.")
        {
            notebooks,
            folder,
            timeout,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var jobs = Plan(parsed.GetRequiredValue(notebooks), parsed.GetValue(folder));
                var output = TextWriter.Synchronized(parsed.InvocationConfiguration.Output);
                var error = TextWriter.Synchronized(parsed.InvocationConfiguration.Error);
                var failures = 0;
                await Parallel.ForEachAsync(jobs, cancellation, async (job, stop) =>
                {
                    if (
                        await RunAsync(job.Source, job.Target, timeout.Read(parsed), output, error, stop) is { } failure
                    )
                    {
                        Interlocked.Increment(ref failures);
                        error.WriteLine(failure);
                    }
                });
                return failures == 0 ? 0 : 1;
            }
        );
        return command;
    }

    private static (string Source, string Target)[] Plan(string[] paths, string? folder)
    {
        if (paths.FirstOrDefault(path => !File.Exists(path)) is { } missing)
        {
            throw new UsageException(
                missing.StartsWith('-') ? $"There is no option {missing}. See: popdyn run --help"
                : Directory.Exists(missing)
                    ? $"{missing} is a folder. Name the notebooks in it, as in {Path.Combine(missing, "*.ipynb")}."
                : $"There is no notebook at {missing}."
            );
        }

        if (folder is not null && (folder == "" || File.Exists(folder)))
        {
            throw new UsageException($"--out takes a folder, and \"{folder}\" is not one.");
        }

        var jobs = paths
            .DistinctBy(Path.GetFullPath)
            .Select(path =>
                (Source: path, Target: folder is null ? path : Path.Combine(folder, Path.GetFileName(path)))
            )
            .ToArray();
        return
            folder is not null
            && jobs.GroupBy(job => job.Target, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1)
                is { } clash
            ? throw new UsageException(
                $"{string.Join(" and ", clash.Select(job => job.Source))} would be saved under one name, "
                    + $"{clash.Key}. Use a folder for each."
            )
            : jobs;
    }

    /// <summary>Returns what went wrong, or null.</summary>
    private static async Task<string?> RunAsync(
        string source,
        string target,
        SessionOptions options,
        TextWriter output,
        TextWriter error,
        CancellationToken stop
    )
    {
        try
        {
            var saved = File.GetLastWriteTimeUtc(target);
            var notebook = NotebookFile.Read(source);
            if (!notebook.IsCSharp)
            {
                return $"{source} is a {notebook.Language} notebook, and popdyn runs only C#.";
            }

            error.WriteLine($"Running {source}");
            var run = await NotebookRunner.RunAsync(
                notebook,
                Path.GetDirectoryName(Path.GetFullPath(source))!,
                options,
                stop
            );
            foreach (var warning in run.Warnings)
            {
                error.WriteLine(warning.Describe(source));
            }

            if (File.GetLastWriteTimeUtc(target) != saved)
            {
                return $"{target} was saved by another program during the run, so it was left as it is. Run it again.";
            }

            run.Notebook.Write(target);
            output.WriteLine(target);
            return run.Failure?.Describe(source);
        }
        catch (Exception problem) when (problem is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return problem is InvalidDataException ? problem.Message : $"{source}: {problem.Message}";
        }
    }
}
