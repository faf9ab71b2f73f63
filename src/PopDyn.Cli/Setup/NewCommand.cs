using System.CommandLine;
using PopDyn.Cli.Course;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Setup;

/// <summary>popdyn new.</summary>
internal static class NewCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "The folder to write. Files that are already in it are never changed.",
        };
        var solutions = new Option<bool>("--solutions")
        {
            Description = "The instructor's edition: every answer filled in, with its reasoning.",
        };
        var command = new Command("new", "Make a copy of the course that works on its own.") { folder, solutions };
        command.SetAction(parsed =>
        {
            var typed = parsed.GetRequiredValue(folder);
            if (typed.StartsWith('-') || typed.Trim() == "" || File.Exists(typed))
            {
                throw new UsageException(
                    typed.StartsWith('-')
                        ? $"There is no option {typed}. See: popdyn new --help"
                        : $"DIR is a folder, and \"{typed}\" is not one."
                );
            }

            var source = CourseFolder.Shipped
                ?? throw new CommandException(
                    "This popdyn has no course beside it. Install it again, or run it from a clone."
                );
            var target = new CourseFolder(Path.Combine(Path.GetFullPath(typed), "notebooks"));
            var (added, kept) = new Edition(source, parsed.GetValue(solutions)).WriteTo(target);

            var progress = parsed.InvocationConfiguration.Error;
            progress.WriteLine(
                $"Files added: {added}." + (kept > 0 ? $" Already there, and left as they were: {kept}." : "")
            );
            if (!CourseLibrary.IsCurrentIn(target.Notebooks))
            {
                progress.WriteLine(
                    "This copy's library is from another build. To update it, delete lib, checks and setup.csx "
                        + $"in {target.Notebooks}, and run this again."
                );
            }

            progress.WriteLine($"To open the course: {CourseArgument.Popdyn} lab \"{typed}\"");
            parsed.InvocationConfiguration.Output.WriteLine(target.Root);
        });
        return command;
    }
}
