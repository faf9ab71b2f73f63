using System.Globalization;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Classroom.Marking;

/// <summary>What one submission may use.</summary>
/// <param name="Seconds">For each cell.</param>
/// <param name="Megabytes">For the kernel and the student's data together.</param>
internal sealed record GradingLimits(double Seconds, int Megabytes = GradingLimits.UsualMegabytes)
{
    public const int UsualMegabytes = 2048;
    public const int LeastMegabytes = 512;

    /// <summary>A whole notebook, replays included, may take as long as this many cells.</summary>
    public const int CellsWorth = 10;

    public SessionOptions ForSession() =>
        new()
        {
            CellTimeLimit = TimeSpan.FromSeconds(Seconds),
            CellOutputLimit = 16_000_000,
            MayFetch = false,
            MemoryLimit = (long)Megabytes << 20,

            Environment = new Dictionary<string, string?>
            {
                // Told of a limit, the collector tidies up before it is reached. The runtime and the compiler take the
                // rest.
                ["DOTNET_GCHeapHardLimit"] = ((Megabytes - 256L) << 20).ToString("X", CultureInfo.InvariantCulture),

                // A worker lives for seconds, so only its hottest code is worth compiling twice. The number is
                // hexadecimal.
                ["DOTNET_TC_CallCountThreshold"] = "4000",
            },
        };

    /// <summary>A heap that is full stays full, so the session is as good as over.</summary>
    public static bool IsOutOfMemory(CellFailure failure) =>
        failure.Kind == FailureKind.OutOfMemory
        || (
            failure.Kind != FailureKind.CompileError
            && (
                failure.Message.Contains(nameof(OutOfMemoryException), StringComparison.Ordinal)
                || failure.Message.Contains("Out of memory", StringComparison.Ordinal)
            )
        );

    /// <summary>Why a cell failed, in a few lines that name the limit.</summary>
    public string Explain(CellFailure failure)
    {
        var message = failure.Message.Length > 600 ? failure.Message[..600] + "…" : failure.Message;
        return failure.Kind switch
        {
            _ when IsOutOfMemory(failure) => $"The cell needed more than the limit of {Megabytes} MB of memory.",
            FailureKind.TimedOut => $"The cell was still running at the limit of {StoredFormat.Number(Seconds)} s.",
            FailureKind.CompileError => $"The cell does not compile. {message.Trim()}",
            FailureKind.Exception => $"The cell stopped with an error. {message.Trim()}",
            _ => message,
        };
    }
}
