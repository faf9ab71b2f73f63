using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Json;
using MathNet.Numerics.Statistics;
using PopDyn.Cli.Platform;

namespace PopDyn.Benchmarks;

/// <summary>
/// What the groups share: the options, a scratch folder, the clock, and the means to run other programs.
/// </summary>
internal sealed class Bench(bool isQuick, bool runsEverySubmission) : IDisposable
{
    /// <summary>Debian's, which sees Debian's packages.</summary>
    public const string Python = "/usr/bin/python3";

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("popdyn-bench-");

    public bool IsQuick => isQuick;

    public bool RunsEverySubmission => runsEverySubmission;

    /// <summary>The seconds for which a call is repeated.</summary>
    public double Budget => isQuick ? 0 : 0.7;

    /// <summary>The numbers of the cores that this process may use.</summary>
    public static int[] Cores =>
        OperatingSystem.IsLinux() && (ulong)Process.GetCurrentProcess().ProcessorAffinity is var mask
            ? [.. Enumerable.Range(0, BitOperations.Log2(mask) + 1).Where(core => (mask >> core & 1) == 1)]
            : throw new BenchException("Holding a process to one core needs Linux.");

    public static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

    public static string[] OnCore(int core, params string[] command) => ["taskset", "-c", $"{core}", .. command];

    public static (T Result, double Seconds) Once<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>Runs a program to its end, which must be a success.</summary>
    public static ProgramResult Run(string folder, params string[] command)
    {
        var result = OtherProgram.Run(
            new(command[0], command[1..]) { WorkingDirectory = folder },
            TimeSpan.FromHours(1)
        );
        return result.Succeeded
            ? result
            : throw new BenchException($"{string.Join(' ', command)} failed: {result.Error}");
    }

    public string Scratch(params string[] names) => Path.Combine([scratch.FullName, .. names]);

    /// <summary>The median time of a call, after as long again spent in warming it up.</summary>
    public double Warm(Func<object> work)
    {
        Repeat(work);
        return Repeat(work).Median();
    }

    /// <summary>Runs one of the peers' scripts, which prints its times and results as JSON.</summary>
    public T Peer<T>(string script, params string[] arguments)
    {
        var program = Path.GetExtension(script) == ".R" ? "Rscript" : Python;
        return JsonSerializer.Deserialize<T>(
            Run(Scratch(), [program, Beside($"peers/{script}"), .. arguments]).Output,
            JsonSerializerOptions.Web
        )!;
    }

    public string Describe()
    {
        const string CpuInfo = "/proc/cpuinfo";
        var processor = File.Exists(CpuInfo)
            ? File.ReadLines(CpuInfo).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        var bits =
            Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : 128;
        var python = Version(Python, Beside("peers/versions.py"));
        var r = Version(
            "Rscript",
            "-e",
            "cat('R ', format(getRversion()), ', deSolve ', packageDescription('deSolve')$Version, sep = '')"
        );
        return $"{processor?.Split(':')[1].Trim() ?? $"{RuntimeInformation.ProcessArchitecture}"}, "
            + $"{Environment.ProcessorCount} cores, {bits}-bit vectors, "
            + $"{GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e9:0} GB; {RuntimeInformation.OSDescription}.\n"
            + $"{RuntimeInformation.FrameworkDescription}; {python}; {r}."
            + (
                isQuick
                    ? "\n\n**A quick run: the sizes are smaller than the labels say, and the figures mean nothing.**"
                    : ""
            );
    }

    public void Dispose() => scratch.Delete(recursive: true);

    private string Version(params string[] command)
    {
        try
        {
            return Run(Scratch(), command).Output.Trim();
        }
        catch (Exception problem) when (problem is BenchException or CommandException)
        {
            return $"{command[0]} or one of its packages is missing";
        }
    }

    private List<double> Repeat(Func<object> work)
    {
        var times = new List<double>();
        var clock = Stopwatch.StartNew();
        do
        {
            times.Add(Once(work).Seconds);
        } while (clock.Elapsed.TotalSeconds < Budget);

        return times;
    }
}
