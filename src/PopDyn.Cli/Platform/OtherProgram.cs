using System.ComponentModel;
using System.Diagnostics;

namespace PopDyn.Cli.Platform;

/// <summary>How another program ended, and what it wrote.</summary>
internal sealed record ProgramResult(bool Succeeded, string Output, string Error);

/// <summary>Starts the programs that popdyn relies on.</summary>
internal static class OtherProgram
{
    public static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception problem)
        {
            throw new CommandException(
                $"{start.FileName} could not be started: {new Win32Exception(problem.NativeErrorCode).Message}. "
                    + "Install it again."
            );
        }
    }

    /// <summary>Runs a program to its end, or stops it at the limit.</summary>
    public static ProgramResult Run(ProcessStartInfo start, TimeSpan limit)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Start(start);
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (Task.WaitAll([output, error, process.WaitForExitAsync()], limit))
        {
            return new(process.ExitCode == 0, output.Result, error.Result);
        }

        process.Kill(entireProcessTree: true);
        return new(false, "", $"{start.FileName} was stopped after {limit.TotalMinutes} minutes.");
    }

    /// <summary>The start of what a program said, on one line, to quote in a message.</summary>
    public static string Excerpt(string text)
    {
        var line = string.Join(
            ' ',
            text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Take(4)
        );
        return line.Length > 600 ? line[..600] + "..." : line;
    }
}
