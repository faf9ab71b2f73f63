using System.ComponentModel;
using System.Diagnostics;
using System.Text;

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

    /// <summary>Starts a program whose input and outputs are ours to write and read.</summary>
    public static Process StartPiped(ProcessStartInfo start)
    {
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        return Start(start);
    }

    /// <summary>Starts one of ours, or the stock tool: both talk in UTF-8, whatever the console's code page.</summary>
    public static Process StartTalking(ProcessStartInfo start)
    {
        start.StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        start.StandardOutputEncoding = start.StandardInputEncoding;
        return StartPiped(start);
    }

    /// <summary>Runs a program to its end, or stops it at the limit.</summary>
    public static ProgramResult Run(ProcessStartInfo start, TimeSpan limit, CancellationToken cancellation = default)
    {
        using var process = StartPiped(start);
        try
        {
            process.StandardInput.Close();
            var output = process.StandardOutput.ReadToEndAsync(cancellation);
            var error = process.StandardError.ReadToEndAsync(cancellation);
            Task.WhenAll(output, error, process.WaitForExitAsync(cancellation))
                .WaitAsync(limit, cancellation)
                .GetAwaiter()
                .GetResult();
            return new(process.ExitCode == 0, output.Result, error.Result);
        }
        catch (TimeoutException)
        {
            return new(false, "", $"{start.FileName} was stopped after {limit.TotalSeconds} seconds.");
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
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
