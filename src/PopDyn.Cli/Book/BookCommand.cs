using System.CommandLine;
using PopDyn.Cli.Course;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Book;

/// <summary>popdyn book.</summary>
internal static class BookCommand
{
    public static Command Create()
    {
        var folder = new Option<string>("--out")
        {
            Description = "Where to write the site. [default: book]",
            HelpName = "DIR",
        };
        var noSolutions = new Option<bool>("--no-solutions") { Description = "Leave the worked solutions out." };
        var only = new Option<string>("--only")
        {
            Description = "Build only these chapters, as in --only 08,13.",
            HelpName = "NUMBERS",
        };
        var timeout = new TimeoutOption();
        var command = new Command("book", "Run the course and write it as a static site.")
        {
            folder,
            noSolutions,
            only,
            timeout,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var course = CourseFolder.Find();
                var numbers = parsed
                    .GetValue(only)
                    ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
                if (numbers is [])
                {
                    throw new UsageException("--only takes chapter numbers, as in --only 08,13.");
                }

                var options = new BookOptions(parsed.GetValue(folder) ?? DefaultFolder(course))
                {
                    WithSolutions = !parsed.GetValue(noSolutions),
                    Only = numbers ?? [],
                    Session = timeout.Read(parsed),
                };
                var frontPage = await BookBuilder.BuildAsync(
                    course,
                    options,
                    parsed.InvocationConfiguration.Error,
                    cancellation
                );
                await parsed.InvocationConfiguration.Output.WriteLineAsync(frontPage);
            }
        );
        return command;
    }

    private static string DefaultFolder(CourseFolder course) =>
        course == CourseFolder.Around(Directory.GetCurrentDirectory()) ? Path.Combine(course.Root, "book") : "book";
}
