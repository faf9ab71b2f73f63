using System.Text;
using PopDyn.Dynamics;
using PopDyn.Notebook.Hosting;

namespace PopDyn.Notebook.Tests.Hosting;

/// <summary>A kernel in the tests' own process, with the mathematics loaded. Its cells run one at a time.</summary>
public sealed class OpenNotebook : IAsyncLifetime
{
    internal CourseKernel Kernel { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Kernel = await CourseKernel.StartAsync(new() { MayFetch = false });
        await ShowsAsync(
            $"""
            #r "{typeof(Map).Assembly.Location}"
            using PopDyn.Analysis; using PopDyn.Dynamics; using PopDyn.Symbolic;
            var x = new Variable("x");
            var outbreak = new Map {"{ [x] = 3.7 * x * (1 - x) }"};
            """
        );
    }

    public Task DisposeAsync()
    {
        Kernel.Dispose();
        return Task.CompletedTask;
    }

    /// <summary>Stop is pressed a moment after the cell prints "go".</summary>
    internal async Task<Transcript> RunAsync(string code, params string[] typedLines)
    {
        using var transcript = new Transcript(typedLines);
        transcript.Error = await Kernel.RunAsync(code, transcript, transcript.Stop).WaitAsync(TimeSpan.FromMinutes(2));
        return transcript;
    }

    /// <summary>What a cell that must succeed prints.</summary>
    internal async Task<string> ShowsAsync(string code)
    {
        var transcript = await RunAsync(code);
        Assert.Null(transcript.Error);
        return transcript.Text;
    }

    internal sealed class Transcript(string[] typedLines) : ICellListener, IDisposable
    {
        private readonly StringBuilder text = new();
        private readonly Queue<string> keyboard = new(typedLines);
        private readonly CancellationTokenSource button = new();

        public CancellationToken Stop => button.Token;

        public string Text => text.ToString().ReplaceLineEndings("\n");

        public List<string> Warnings { get; } = [];

        public CellError? Error { get; set; }

        public void Wrote(string written, bool isError)
        {
            text.Append(written);
            if (written == "go")
            {
                button.CancelAfter(TimeSpan.FromMilliseconds(50));
            }
        }

        public void Displayed(IReadOnlyDictionary<string, string> formats, DisplayKind kind, string? id) =>
            text.AppendLine(formats.GetValueOrDefault("text/plain") ?? formats.Values.First());

        public void Warned(string warning) => Warnings.Add(warning);

        public string? Ask(string prompt, bool isSecret, CancellationToken stop) =>
            keyboard.TryDequeue(out var line) ? line : null;

        public void Dispose() => button.Dispose();
    }
}
