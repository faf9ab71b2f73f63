using Microsoft.CodeAnalysis;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace PopDyn.Notebook.Hosting;

/// <summary>One run of a cell. It passes the cell's outputs to a listener, and cuts those that flood.</summary>
internal sealed class RunningCell(ICellListener listener, CancellationToken stop) : IDisposable
{
    // Past these, a browser takes seconds to lay out one cell.
    private const int MostLines = 5_000;
    private const int MostCharacters = 1_000_000;
    private const int MostDisplays = 1_000;
    private const long MostDisplayedCharacters = 30_000_000;

    // .NET Interactive keeps every display until the cell ends, so a flood of them must be ended as well as cut.
    private const int MostDisplaysKept = 50_000;
    private const long MostCharactersKept = 100_000_000;

    // Printing that is cut costs nothing, so it is ended only at a size that no loop with an end would reach.
    private const long MostWritesCut = 20_000_000;
    private const long MostCharactersCut = 200_000_000;

    private static readonly AsyncLocal<RunningCell?> Ambient = new();

    private readonly Lock gate = new();
    private readonly CancellationTokenSource stopping = CancellationTokenSource.CreateLinkedTokenSource(stop);
    private long lines;
    private long characters;
    private long writesCut;
    private long charactersCut;
    private long displays;
    private long eventsKept;
    private long displayedCharacters;
    private bool isTextCut;
    private bool areDisplaysCut;
    private bool isOver;

    /// <summary>The cell whose code is running on this thread, or started this task.</summary>
    public static RunningCell? Current
    {
        get => Ambient.Value;
        set => Ambient.Value = value;
    }

    public CancellationToken Stop => stopping.Token;

    /// <summary>Whether it was stopped for showing too much.</summary>
    public bool HasFlooded { get; private set; }

    public string? Ask(string prompt, bool isSecret) => isOver ? null : listener.Ask(prompt, isSecret, Stop);

    public void Write(string text, bool isError)
    {
        lock (gate)
        {
            if (isOver || text == "")
            {
                return;
            }

            if (isTextCut)
            {
                writesCut++;
                charactersCut += text.Length;
                StopIf(writesCut > MostWritesCut || charactersCut > MostCharactersCut);
                return;
            }

            var length = LengthThatFits(text);
            listener.Wrote(text[..length], isError);
            if (length < text.Length)
            {
                isTextCut = true;
                Note(
                    "\nThe rest of this cell's printing is left out: "
                        + $"it passed {MostLines} lines or a million characters."
                );
            }
        }
    }

    /// <summary>Says something in the kernel's own voice, which is never cut.</summary>
    public void Note(string note)
    {
        lock (gate)
        {
            if (!isOver)
            {
                listener.Wrote(note + "\n", isError: true);
            }
        }
    }

    public void Pass(KernelEvent happened)
    {
        switch (happened)
        {
            case StandardOutputValueProduced printed:
                Write(TextOf(printed), isError: false);
                break;
            case StandardErrorValueProduced printed:
                Note(TextOf(printed).TrimEnd('\n'));
                break;
            case ErrorProduced error:
                Note(error.Message);
                break;
            case ReturnValueProduced { Value: DisplayedValue }:
                break;
            case DisplayEvent shown:
                Display(shown);
                break;
            case DiagnosticsProduced produced:
                Warn(produced);
                break;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isOver = true;
            stopping.Dispose();
        }
    }

    private static string TextOf(DisplayEvent printed) =>
        string.Concat(printed.FormattedValues.Select(value => value.Value));

    private void StopIf(bool isFlood)
    {
        if (isFlood)
        {
            HasFlooded = true;
            stopping.Cancel();
        }
    }

    private int LengthThatFits(string text)
    {
        var length = 0;
        while (length < text.Length && lines < MostLines && characters < MostCharacters)
        {
            lines += text[length] == '\n' ? 1 : 0;
            characters++;
            length++;
        }

        return length < text.Length && char.IsLowSurrogate(text[length]) ? length + 1 : length;
    }

    private void Warn(DiagnosticsProduced produced)
    {
        foreach (var warning in produced.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Warning))
        {
            var start = warning.LinePositionSpan.Start;
            var place = $"({start.Line + 1},{start.Character + 1}): warning {warning.Code}: ";
            listener.Warned(warning.Code == CellReview.WarningCode ? warning.Message : place + warning.Message);
        }
    }

    private void Display(DisplayEvent shown)
    {
        var formats = shown
            .FormattedValues.DistinctBy(value => value.MimeType)
            .ToDictionary(value => value.MimeType, value => value.Value ?? "");
        var size = formats.Values.Sum(text => (long)text.Length);
        var kind = shown switch
        {
            ReturnValueProduced => DisplayKind.Result,
            DisplayedValueUpdated => DisplayKind.Update,
            _ => DisplayKind.Display,
        };
        lock (gate)
        {
            if (isOver)
            {
                return;
            }

            // An update takes the place of what it updates, so an animation is no flood. Nor is a cell's one result.
            displays += kind == DisplayKind.Display ? 1 : 0;
            displayedCharacters += size;
            var fits =
                kind == DisplayKind.Display
                    ? displays <= MostDisplays && displayedCharacters <= MostDisplayedCharacters
                    : size <= MostDisplayedCharacters;
            if (fits)
            {
                listener.Displayed(formats, kind, shown.ValueId);
            }
            else if (!areDisplaysCut)
            {
                areDisplaysCut = true;
                Note(
                    "The rest of what this cell shows is left out: "
                        + $"it passed {MostDisplays} items or 30 million characters."
                );
            }

            eventsKept++;
            StopIf(
                kind != DisplayKind.Result
                    && (eventsKept > MostDisplaysKept || displayedCharacters > MostCharactersKept)
            );
        }
    }
}
