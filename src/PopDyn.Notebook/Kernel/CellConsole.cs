using System.Globalization;
using System.Reactive.Disposables;
using System.Runtime.ExceptionServices;
using System.Text;
using Microsoft.DotNet.Interactive.Utility;
using PopDyn.Notebook.Formatting;

namespace PopDyn.Notebook.Hosting;

/// <summary>
/// Connects the console to the running cell. .NET Interactive's own console keeps every write in memory until the cell
/// ends, and goes silent after an exception inside one.
/// </summary>
internal static class CellConsole
{
    private static readonly Lock Gate = new();
    private static IDisposable? claim;

    public static void Install()
    {
        lock (Gate)
        {
            if (claim is null)
            {
                var output = Console.Out;
                var error = Console.Error;

                // .NET Interactive takes the console whenever it goes from no subscriber to one, so it is given one for
                // good.
                claim = ConsoleOutput.Subscribe(_ => Disposable.Empty);
                Console.SetOut(new CellWriter(output, isError: false));
                Console.SetError(new CellWriter(error, isError: true));
                ConnectKeyboard();
                ExceptionHandling.SetUnhandledExceptionHandler(ReportToCell);
            }
        }
    }

    public static void ConnectKeyboard() => Console.SetIn(new CellReader());

    /// <summary>An exception on a thread that a cell started would end the kernel, and Stop throws one there.</summary>
    private static bool ReportToCell(Exception thrown)
    {
        if (thrown is not OperationCanceledException)
        {
            RunningCell.Current?.Note($"A thread of this cell stopped with an error. {ErrorText.Describe(thrown)}");
        }

        return RunningCell.Current is not null;
    }

    private sealed class CellWriter(TextWriter outsideCells, bool isError) : TextWriter
    {
        public override Encoding Encoding => Encoding.Unicode;

        public override IFormatProvider FormatProvider => CultureInfo.CurrentCulture;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void Write(string? value)
        {
            if (RunningCell.Current is { } cell)
            {
                cell.Write(value ?? "", isError);
            }
            else
            {
                outsideCells.Write(value);
            }
        }

        public override void WriteLine(string? value) => Write(value + NewLine);
    }

    private sealed class CellReader : TextReader
    {
        private readonly Queue<char> typed = [];

        public override int Peek() => typed.TryPeek(out var next) ? next : -1;

        public override int Read()
        {
            if (typed.Count == 0 && RunningCell.Current?.Ask("", isSecret: false) is { } line)
            {
                foreach (var character in line + "\n")
                {
                    typed.Enqueue(character);
                }
            }

            return typed.TryDequeue(out var next) ? next : -1;
        }
    }
}
