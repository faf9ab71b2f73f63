using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using PopDyn.Notebook.Editing;
using PopDyn.Notebook.Formatting;
using PopDyn.Notebook.Hosting.Magics;
using PopDyn.Notebook.Stopping;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Hosting;

/// <summary>
/// The course's one kernel: .NET Interactive's C# kernel inside this process. Jupyter, the runner, the book and the
/// grader differ only in how cells reach it.
/// </summary>
internal sealed class CourseKernel : IDisposable
{
    private const string WillNotStop =
        "Stop cannot reach into the code that is running now, which is neither the cell's own nor the course's. "
        + "The cell will stop when that code returns. "
        + "To end it sooner, restart the kernel, which forgets the variables.";

    /// <summary>The names that the stock tool gives every cell.</summary>
    private const string Helpers = """
        using static Microsoft.DotNet.Interactive.Kernel;
        static string input(string prompt = "") => GetInputAsync(prompt).GetAwaiter().GetResult();
        static Microsoft.DotNet.Interactive.PasswordString password(string prompt = "") =>
            GetPasswordAsync(prompt).GetAwaiter().GetResult();
        """;

    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(1.5);

    private readonly CompositeKernel root = new() { DefaultKernelName = "csharp" };
    private readonly CSharpKernel csharp = new();

    private CourseKernel(KernelOptions options)
    {
        CellConsole.Install();
        Formatter.SetPreferredMimeTypesFor(typeof(string), "text/plain");
        csharp.UseSharedReferences();
        StoppableCells.AddTo(csharp);
        new Packages(csharp, options.MayFetch).Enable();
        root.Add(csharp.UseValueSharing(), ["c#", "C#"]);
        root.Add(new KeyValueStoreKernel(httpClient: options.MayFetch ? null : new(new NoNetwork())).UseWho());
        root.UseImportMagicCommand();
        SmallMagics.AddTo(root, csharp);
        StockLanguage.AddAllTo(root, options);
        root.RegisterCommandHandler<RequestInput>(AskAsync);
        root.SetDefaultTargetKernelNameForCommand(typeof(RequestInput), root.Name);
    }

    /// <summary>
    /// Makes a kernel and starts its compiler, which takes seconds that should not count against a cell.
    /// </summary>
    public static Task<CourseKernel> StartAsync(KernelOptions options) =>
        Task.Run(async () =>
        {
            var kernel = new CourseKernel(options);
            await kernel.root.SendAsync(new SubmitCode(Helpers + "\n" + Checkpoints.Declare()));
            return kernel;
        });

    /// <summary>Does the work of a notebook's first cell, for a run whose figures nobody will see.</summary>
    public void LoadLibrary() => Startup.Prepare(csharp, Path.GetFullPath("lib"));

    /// <summary>Runs a cell, and returns null if it succeeded.</summary>
    public async Task<CellError?> RunAsync(string code, ICellListener listener, CancellationToken stop = default)
    {
        using var cell = new RunningCell(listener, stop);
        RunningCell.Current = cell;
        using var interruption = Interruption.By(cell.Stop);
        using var subscription = root.KernelEvents.Subscribe(cell.Pass);
        using var reminder = new Timer(_ => cell.Note(WillNotStop));
        using var onStop = cell.Stop.Register(() => reminder.Change(StopGrace, Timeout.InfiniteTimeSpan));

        // The kernel is not given the token: it would abandon the cell, which would run on unseen.
        var result = await root.SendAsync(new SubmitCode(code), CancellationToken.None);
        if (cell.HasFlooded)
        {
            return new(
                "The cell showed too much and was stopped. Look for a loop that prints without end.",
                CellErrorKind.Stopped
            );
        }

        if (stop.IsCancellationRequested)
        {
            return new(
                "Stopped. Your variables are kept, with the values that they had reached.",
                CellErrorKind.Stopped
            );
        }

        return result.Events.OfType<CommandFailed>().LastOrDefault() switch
        {
            null => null,
            { Exception: CodeSubmissionCompilationErrorException } failed => new(
                failed.Message,
                CellErrorKind.CompileError
            ),
            { Exception: { } thrown } => new(ErrorText.Describe(thrown), CellErrorKind.Exception),
            var failed => new(failed.Message, CellErrorKind.Exception),
        };
    }

    /// <summary>The names that could finish the word at a position of a cell.</summary>
    public async Task<Completions> CompleteAsync(string code, int position)
    {
        await RunDeferredAsync();
        return Completions.OfMagic(code, position, SmallMagics.NamesIn(root))
            ?? Completions.At(csharp.ModelOfNext(EditedCell.WithoutMagics(code)), position);
    }

    /// <summary>The signature and doc comment of the name or call at a position of a cell, or null.</summary>
    public async Task<string?> HelpAsync(string code, int position)
    {
        await RunDeferredAsync();
        return SymbolHelp.At(csharp.ModelOfNext(EditedCell.WithoutMagics(code)), position);
    }

    public void Dispose() => root.Dispose();

    private static Task AskAsync(RequestInput request, KernelInvocationContext context)
    {
        if (RunningCell.Current?.Ask(request.Prompt ?? "", request.IsPassword) is { } line)
        {
            context.Publish(new InputProduced(line, request));
        }
        else
        {
            context.Fail(context.Command, message: "The cell waits for the keyboard, and nobody is there.");
        }

        return Task.CompletedTask;
    }

    /// <summary>
    /// The first cell leaves its usings to be run before the next command, so this sends an empty one.
    /// </summary>
    private Task<KernelCommandResult> RunDeferredAsync() =>
        root.SendAsync(new SubmitCode("", csharp.Name) { Handler = (_, _) => Task.CompletedTask });

    private sealed class NoNetwork : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        ) => throw new InvalidOperationException("The address was not read: nothing is fetched during grading.");
    }
}
