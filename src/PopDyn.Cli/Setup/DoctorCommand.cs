using System.CommandLine;

namespace PopDyn.Cli.Setup;

/// <summary>popdyn doctor.</summary>
internal static class DoctorCommand
{
    public static Command Create()
    {
        var folder = new CourseArgument();
        var command = new Command("doctor", "Check the set-up, and say how to mend it. Changes nothing.") { folder };
        command.SetAction(parsed =>
        {
            var output = parsed.InvocationConfiguration.Output;
            var problems = 0;
            foreach (var finding in new Doctor(folder.Read(parsed), parsed.GetValue(folder)).Examine())
            {
                output.WriteLine($"{Label(finding.Health), -9}{finding.Link, -12}{Indent(finding.Text)}");
                if (finding.Mend is not null)
                {
                    output.WriteLine($"{"", -9}{"To mend:", -12}{Indent(finding.Mend)}");
                }

                problems += finding.Health == Health.Broken ? 1 : 0;
            }

            output.WriteLine(
                problems switch
                {
                    0 => "\nEverything works.",
                    1 => "\nThere is one problem. Mend it, then run this again.",
                    _ => $"\nThere are {problems} problems. Mend the first, then run this again.",
                }
            );
            return problems == 0 ? 0 : 1;
        });
        return command;
    }

    private static string Label(Health health) =>
        health switch
        {
            Health.Sound => "ok",
            Health.Broken => "PROBLEM",
            Health.Note => "note",
            _ => "not run",
        };

    private static string Indent(string text) => text.ReplaceLineEndings(Environment.NewLine + new string(' ', 21));
}
