using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Notebook.Hints.Explaining;
using PopDyn.Notebook.Hints.History;
using PopDyn.Notebook.Hints.Pitfalls;

namespace PopDyn.Notebook.Hints;

/// <summary>A hint for a piece of a cell that ran.</summary>
internal sealed record CellWarning(LinePositionSpan Place, string Hint);

/// <summary>The hints for a cell that does not compile.</summary>
/// <param name="Hints">Each begins with "Hint". There may be none.</param>
/// <param name="Mended">The whole cell as the hints would have it, if it then compiles.</param>
internal sealed record Advice(IReadOnlyList<string> Hints, string? Mended);

/// <summary>
/// Tells slips of C# from mistakes in the mathematics, for one notebook. A kernel tells it of each cell; it needs only
/// the compiler, and runs nothing.
/// </summary>
/// <param name="valueOf">The present value of a notebook's variable, or null.</param>
internal sealed class CellAdvisor(Func<string, object?> valueOf)
{
    private const string Heading = "Hint: ";
    private const int MostWarnings = 5;

    /// <summary>No beginner's cell is longer, and the search for mends grows with the length.</summary>
    private const int LongestCell = 10_000;

    /// <summary>Syntax is walked by recursion, which a deeper cell could exhaust.</summary>
    private const int DeepestSyntax = 200;

    public CellHistory History { get; } = new();

    /// <summary>For a cell that the compiler refused.</summary>
    /// <param name="code">The cell as it was typed.</param>
    /// <param name="compile">Compiles it after the cells that have run.</param>
    public Advice Refused(string code, Func<Compilation> compile)
    {
        var root = DataFlow.Parse(code);
        History.RecordFailure(root);
        if (!IsModest(root) || new CompiledCell(compile()) is not { Errors.Count: > 0 } cell)
        {
            return new([], null);
        }

        var search = new MendSearch(new EarlierCauses(History), valueOf);
        return new([.. search.Run(cell).Select(hint => Heading + hint)], search.Mended);
    }

    /// <summary>For a cell that has run. It is compiled only if its syntax gives cause.</summary>
    /// <inheritdoc cref="Refused"/>
    public IReadOnlyList<CellWarning> Ran(string code, Func<Compilation> compile)
    {
        var root = DataFlow.Parse(code);
        Pitfall[] pitfalls =
            IsModest(root) && PitfallFinder.MayBeIn(root, valueOf)
                ? [.. PitfallFinder.In(new(compile()), valueOf)]
                : [];
        var replaced = History.Record(root, pitfalls, valueOf);
        var lines = SourceText.From(code).Lines;
        return
        [
            .. pitfalls
                .Where(pitfall => !pitfall.IsQuiet)
                .Select(pitfall => (pitfall.Mend.Span, pitfall.Hint))
                .Concat(replaced)
                .DistinctBy(warning => warning.Hint)
                .Take(MostWarnings)
                .Select(warning => new CellWarning(lines.GetLinePositionSpan(warning.Span), Heading + warning.Hint)),
        ];
    }

    /// <summary>For a cell that threw: the symbols that it needed, if an earlier cell has replaced them.</summary>
    public IReadOnlyList<string> Threw(string code)
    {
        var steps = DataFlow.Steps(DataFlow.Parse(code)).ToArray();
        var read = steps
            .SelectMany(DataFlow.Read)
            .Select(name => name.Identifier.Text)
            .Except(steps.SelectMany(DataFlow.Declared));
        return
        [
            .. read.SelectMany(name => History.Of(name).Replaced)
                .Distinct()
                .Select(replaced => Heading + replaced.Hint),
        ];
    }

    private static bool IsModest(SyntaxNode root) =>
        root.FullSpan.Length <= LongestCell
        && !root.DescendantNodes().Any(node => node.Ancestors().Skip(DeepestSyntax).Any());
}
