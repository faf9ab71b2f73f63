using System.CommandLine;
using PopDyn.Cli.Course;
using PopDyn.Cli.Jupyter.Registration;
using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Setup;

/// <summary>popdyn lab.</summary>
internal static class LabCommand
{
    public static Command Create()
    {
        var folder = new CourseArgument();
        var vsCode = new Option<bool>("--vscode") { Description = "Open VS Code, even if Jupyter is installed." };
        var setupOnly = new Option<bool>("--setup-only")
        {
            Description = "Set up the kernel and the library, and open nothing.",
        };
        var noBrowser = new Option<bool>("--no-browser")
        {
            Description = "Start Jupyter and print its address, but open no browser.",
        };
        var port = new Option<ushort?>("--port")
        {
            Description = "The port for Jupyter, on 127.0.0.1.",
            HelpName = "NUMBER",
        };
        var stock = new Option<bool>("--stock-kernel")
        {
            Description = "Register Microsoft's dotnet-interactive in place of the course's kernel.",
        };
        var command = new Command("lab", "Set up the kernel, and open the course in Jupyter or VS Code.")
        {
            folder,
            vsCode,
            setupOnly,
            noBrowser,
            port,
            stock,
        };

        // Synchronous, so that the parser leaves Ctrl+C to Jupyter.
        command.SetAction(parsed =>
        {
            var progress = parsed.InvocationConfiguration.Error;
            string?[] given =
            [
                parsed.GetValue(noBrowser) ? "--no-browser" : null,
                parsed.GetValue(port) is { } number ? $"--port={number}" : null,
            ];
            var options = given.OfType<string>().ToArray();
            if (
                new[] { parsed.GetValue(vsCode), parsed.GetValue(setupOnly), options.Length > 0 }.Count(chosen =>
                    chosen
                ) > 1
            )
            {
                throw new UsageException(
                    "Choose one of --vscode, --setup-only, and Jupyter's options --no-browser and --port."
                );
            }

            var course = folder.Read(parsed);
            if (course is null && !parsed.GetValue(setupOnly))
            {
                throw new CommandException($"There is no course here. {CourseArgument.HowToGetOne}");
            }

            if (course is not null && CourseLibrary.AddTo(course.Notebooks) > 0)
            {
                progress.WriteLine($"Put the library in {Path.Combine(course.Notebooks, CourseLibrary.FolderName)}");
            }

            var spec = parsed.GetValue(stock)
                ? Registrar.RegisterStock(Computer.This, progress)
                : Registrar.RegisterOwn(Computer.This, progress);
            parsed.InvocationConfiguration.Output.WriteLine(
                $"The kernel {KernelSpec.DisplayName} is ready: {spec.Location}"
            );
            if (course is not null && !parsed.GetValue(setupOnly))
            {
                Open(course, spec, parsed.GetValue(vsCode), options, progress);
            }
        });
        return command;
    }

    private static void Open(
        CourseFolder course,
        KernelSpec spec,
        bool wantsVSCode,
        string[] jupyterOptions,
        TextWriter progress
    )
    {
        bool opened;
        if (!wantsVSCode && Editors.Jupyter is { } jupyter)
        {
            progress.WriteLine(
                "Starting Jupyter. Keep this window open while you work. "
                    + "To stop, save your notebooks and press Ctrl+C here twice."
            );
            opened = Editors.OpenJupyter(jupyter, course, spec, jupyterOptions);
        }
        else if (jupyterOptions.Length == 0 && Editors.VSCode is { } code)
        {
            progress.WriteLine(
                "Opening VS Code. Trust the folder, install the Jupyter extension (and not .NET "
                    + "Interactive) if it asks, and choose "
                    + $"{KernelSpec.DisplayName}."
            );
            opened = Editors.OpenVSCode(code, course);
        }
        else
        {
            var missing =
                wantsVSCode ? "VS Code was not"
                : jupyterOptions.Length > 0 ? "Jupyter was not"
                : "Neither Jupyter nor VS Code was";
            throw new CommandException(
                $"{missing} found. {Editors.HowToGetOne}\nThen run this again. "
                    + $"If you have one already, open {course.Root} in it."
            );
        }

        if (!opened)
        {
            throw new CommandException(
                "It stopped with an error, which is shown above. For a check of the set-up, run: "
                    + $"{CourseArgument.Popdyn} doctor"
            );
        }
    }
}
