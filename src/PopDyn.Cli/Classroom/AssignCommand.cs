using System.CommandLine;
using PopDyn.Cli.Classroom.Authoring;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Course;
using PopDyn.Cli.Platform;
using PopDyn.Cli.Running;
using PopDyn.Reporting;

namespace PopDyn.Cli.Classroom;

/// <summary>popdyn assign.</summary>
internal static class AssignCommand
{
    public static Command Create()
    {
        var source = new Argument<string>("SOURCE")
        {
            Description = "A chapter (08), exercises (8.2,13-doubling,9), or your own notebook with nbgrader's marks.",
        };
        var folder = new Option<string>("--out")
        {
            Description = "A new folder for the assignment.",
            HelpName = "DIR",
            Required = true,
        };
        var roster = new Option<string>("--roster")
        {
            Description = "The class list. Each student on it gets their own numbers.",
            HelpName = "FILE",
        };
        var feedback = new Option<string>("--feedback")
        {
            Description =
                "Exercises whose checks students get, as in 8.1,8.2 or all. A student can read such a check. "
                + "A chapter's are otherwise hidden.",
            HelpName = "EXERCISES",
        };
        var hide = new Option<string>("--hide")
        {
            Description = "Exercises whose checks stay hidden, whatever --feedback or your notebook says.",
            HelpName = "EXERCISES",
        };
        var name = new Option<string>("--name")
        {
            Description = "Names the notebook and the gradebook's column. Another name gives other numbers.",
            HelpName = "NAME",
        };
        var extra = new Option<string>("--extra-credit")
        {
            Description = "Questions whose points add to a total, but not to the points possible.",
            HelpName = "QUESTIONS",
        };
        var deadline = new DeadlineOptions();
        var timeout = new TimeoutOption();
        var command = new Command("assign", "Make an assignment, and prove that it can be marked.")
        {
            source,
            folder,
            roster,
            feedback,
            hide,
            name,
            extra,
            timeout,
        };
        deadline.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                string[] List(Option<string> option) =>
                    parsed.GetValue(option)?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [];
                var draft = Read(parsed.GetRequiredValue(source)).With(List(feedback), List(hide));
                draft = draft.WithExtraCredit(List(extra)) with
                {
                    Name = parsed.GetValue(name) ?? draft.Name,
                    Deadline = deadline.Read(parsed)?.Invoke(Deadline.None),
                };
                if (!Assignment.IsName(draft.Name))
                {
                    throw new UsageException(
                        $"\"{draft.Name}\" cannot name an assignment. "
                            + "Give --name up to 80 letters, digits, spaces and dashes, as in --name week-3."
                    );
                }

                var path = parsed.GetRequiredValue(folder);
                var assigner = new Assigner(
                    draft,
                    parsed.GetValue(roster),
                    new(parsed.GetValue(timeout)),
                    parsed.InvocationConfiguration.Error
                );
                Summarise(
                    await assigner.WriteAsync(path, cancellation),
                    path,
                    assigner.Roster,
                    parsed.InvocationConfiguration.Output
                );
            }
        );
        return command;
    }

    private static AssignmentDraft Read(string source) =>
        File.Exists(source) && !source.All(char.IsAsciiDigit) ? NotebookSource.Read(source)
        : source.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase)
            ? throw new UsageException($"There is no notebook at {source}.")
        : CourseSource.Read(CourseFolder.Find(), source);

    private static void Summarise(AssignmentFolder folder, string path, Roster? roster, TextWriter output)
    {
        var assignment = folder.Assignment;
        var width = folder.Assignment.Questions.Max(question => question.Id.Length);
        output.WriteLine(
            $"{assignment.Title}: {Words.Count(assignment.Questions.Count, "question")}, "
                + $"{StoredFormat.Number(assignment.Possible)} points in all."
        );
        foreach (var question in assignment.Questions)
        {
            var kind =
                question.IsWritten ? "marked by you"
                : question.Hidden ? "hidden check"
                : "visible check";
            var extra = question.Extra ? ", extra credit" : "";
            var varies =
                roster is null || question.Varies.Count == 0
                    ? ""
                    : $", own {Words.List(question.Varies.Select(number => number.Name))}";
            output.WriteLine(
                $"  {question.Id.PadRight(width)}  {StoredFormat.Number(question.Points), 4}  {kind}{varies}{extra}"
            );
        }

        var isVaried = roster is not null && assignment.Exercises.Any(exercise => exercise.Varies.Count > 0);
        string?[] lines =
        [
            "The solutions earn full "
                + $"marks{(isVaried ? $" for each of {Words.Count(roster!.People.Count, "student")}" : "")}, "
                + "and the blank earns none.",
            isVaried
                ? $"Students type their {Assigner.WordForId(roster)}"
                    + (roster!.IsAnonymous ? "." : $", such as {roster.People[0].Id}.")
                : "Every student has the same numbers.",
            assignment.Deadline?.Describe() is { Length: > 0 } deadline ? deadline : null,
            assignment.Exercises.All(exercise => exercise.Hidden)
                ? assignment.Exercises.Any()
                    ? "Every check is hidden. To give hints as students work, use --feedback."
                    : null
                : "A student can read a visible check, and so its answer.",
            folder.DataFiles.Count > 0 ? $"The release includes {Words.List(folder.DataFiles)}." : null,
            $"Give students {Path.Combine(path, AssignmentFolder.ReleaseName)}.zip, and keep the "
                + $"rest of {path} to yourself.",
        ];
        output.WriteLine(string.Join(output.NewLine, lines.OfType<string>()));
    }
}
