using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using PopDyn.Cli.Book;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;
using PopDyn.Cli.Setup;

namespace PopDyn.Cli;

/// <summary>The popdyn command. It exits with 0 for success, 1 for failure and 2 for wrong usage.</summary>
internal static class Commands
{
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var root = new Command("popdyn", "A course in population dynamics, as C# notebooks.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            LabCommand.Create(),
            NewCommand.Create(),
            DoctorCommand.Create(),
            Jupyter.KernelCommand.Create(),
            BookCommand.Create(),
            RunCommand.Create(),
            Data.DataCommand.Create(),
            Classroom.AssignCommand.Create(),
            Classroom.GradeCommand.Create(),
        };

        // A file may well be named @something.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction
                ? throw new UsageException(
                    string.Join('\n', parsed.Errors.Select(problem => problem.Message))
                        + $"\nSee: {HelpFor(parsed.CommandResult)}"
                )
                : await parsed.InvokeAsync(
                    new InvocationConfiguration
                    {
                        Output = output,
                        Error = error,
                        EnableDefaultExceptionHandler = false,
                    }
                );
        }
        catch (OperationCanceledException)
        {
            await error.WriteLineAsync("Stopped.");
            return 130;
        }
        catch (Exception problem)
            when (problem
                    is UsageException
                        or CommandException
                        or IOException
                        or InvalidDataException
                        or UnauthorizedAccessException
            )
        {
            await error.WriteLineAsync(problem.Message);
            return problem is UsageException ? 2 : 1;
        }
    }

    private static string HelpFor(CommandResult command) =>
        command.Parent is null ? "popdyn --help" : $"popdyn {command.Command.Name} --help";
}
