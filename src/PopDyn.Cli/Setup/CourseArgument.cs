using System.CommandLine;
using PopDyn.Cli.Course;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Setup;

/// <summary>The copy of the course that the user works in.</summary>
internal sealed class CourseArgument : Argument<string?>
{
    public CourseArgument()
        : base("DIR")
    {
        Description = "The course's folder. [default: the one that you are in]";
        Arity = ArgumentArity.ZeroOrOne;
    }

    /// <summary>What the user types to run this program.</summary>
    public static string Popdyn => CourseFolder.Packed is null ? "dotnet run --project src/PopDyn.Cli --" : "popdyn";

    public static string HowToGetOne => $"Go to the course's folder first, or make one with: {Popdyn} new my-course";

    /// <summary>Never the installed tool's own copy, where work would be lost at the next update.</summary>
    public CourseFolder? Read(ParseResult parsed) =>
        parsed.GetValue(this) switch
        {
            null => CourseFolder.Around(Directory.GetCurrentDirectory())
                ?? (CourseFolder.Packed is null ? CourseFolder.Shipped : null),
            ['-', ..] option => throw new UsageException(
                $"There is no option {option}. See: popdyn {parsed.CommandResult.Command.Name} --help"
            ),
            var folder => (Directory.Exists(folder) ? CourseFolder.Around(Path.GetFullPath(folder)) : null)
                ?? throw new UsageException(
                    $"There is no course at \"{folder}\". To make one there: {Popdyn} new \"{folder}\""
                ),
        };
}
