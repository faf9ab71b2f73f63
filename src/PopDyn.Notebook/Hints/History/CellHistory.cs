using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Notebook.Hints.Pitfalls;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hints.History;

/// <summary>
/// Where each of a notebook's variables got its value. It keeps names and hints, never syntax or a compilation.
/// </summary>
internal sealed class CellHistory
{
    private readonly Dictionary<string, Lineage> lineages = [];
    private readonly Dictionary<string, Ingredient> symbols = [];
    private readonly Dictionary<GivenCall, (int FirstCell, string? Variable)> givens = [];
    private readonly Dictionary<int, int> firstRuns = [];
    private readonly HashSet<string> failed = [];
    private HashSet<string>? lessonDeclarations;

    public Lineage Of(string variable) => lineages.GetValueOrDefault(variable, Lineage.None);

    /// <summary>The hint for a name that was a symbol's and is so no more, or null.</summary>
    public string? Replacement(string variable) =>
        Of(variable).Replaced.FirstOrDefault(replaced => replaced.Variable == variable)?.Hint;

    /// <summary>Whether the last cell that would have set this variable did not compile.</summary>
    public bool FailedToSet(string variable) => failed.Contains(variable);

    /// <summary>The variable that holds one of the student's own numbers.</summary>
    public string? VariableOf(GivenCall call) => givens.GetValueOrDefault(call).Variable;

    /// <summary>Tells it the lesson's own cells, where they are known.</summary>
    public void KnowLesson(IEnumerable<string> cells) =>
        lessonDeclarations = [.. cells.SelectMany(cell => DataFlow.Steps(DataFlow.Parse(cell))).Select(Declaration)];

    /// <summary>
    /// Whether the lesson made a symbol. Where its cells are not known, those that ran before the student first saw
    /// their number are taken to be the lesson's.
    /// </summary>
    public bool IsOfLesson(Ingredient symbol, GivenCall call) =>
        lessonDeclarations?.Contains(symbol.Declaration)
        ?? (!givens.TryGetValue(call, out var given) || symbol.Cell < given.FirstCell);

    public void RecordFailure(CompilationUnitSyntax cell)
    {
        // The parser makes variables out of stray words too, but those have no value.
        var steps = DataFlow.Steps(cell).Where(step => step is not VariableDeclaratorSyntax { Initializer: null });
        failed.UnionWith(steps.SelectMany(DataFlow.Declared));
    }

    /// <summary>Takes in a cell that has run, and returns a warning for each symbol that it replaced.</summary>
    public IReadOnlyList<(TextSpan Span, string Hint)> Record(
        CompilationUnitSyntax cell,
        IReadOnlyList<Pitfall> pitfalls,
        Func<string, object?> valueOf
    )
    {
        var text = cell.ToFullString();
        var key = text.GetHashCode(StringComparison.Ordinal);
        firstRuns.TryAdd(key, firstRuns.Count);
        var own = new Lineage { Cell = firstRuns[key], Numerals = Numerals(cell) };
        var source = SourceText.From(text);
        var warnings = new List<(TextSpan, string)>();
        foreach (var step in DataFlow.Steps(cell))
        {
            var lineage = LineageOf(step, own, pitfalls, valueOf);
            foreach (var (variable, isWhole) in DataFlow.Changed(step))
            {
                failed.Remove(variable);
                lineages[variable] = isWhole
                    ? lineage with
                    {
                        Replaced = lineage.Replaced.Union(Of(variable).Replaced),
                    }
                    : lineage.Inherit(Of(variable));
            }

            foreach (var variable in DataFlow.Declared(step))
            {
                var isMeant = PitfallFinder.IsOnPurpose(source, step.SpanStart);
                if (Declare(variable, step, lineage, valueOf(variable), isMeant) is { } hint)
                {
                    warnings.Add((step.Span, hint));
                }
            }
        }

        return warnings;
    }

    private static string Declaration(SyntaxNode step) =>
        step.Parent is VariableDeclarationSyntax made ? $"{made.Type} {step};" : step.ToString();

    private static ImmutableHashSet<double> Numerals(SyntaxNode cell) =>
        [.. cell.DescendantTokens().Select(token => AsNumber(token.Value)).OfType<double>()];

    private static double? AsNumber(object? value) => value is int whole ? whole : value as double?;

    private Lineage LineageOf(
        SyntaxNode step,
        Lineage own,
        IReadOnlyList<Pitfall> pitfalls,
        Func<string, object?> valueOf
    )
    {
        var read = DataFlow.Read(step).ToArray();
        var here = pitfalls.Where(pitfall => step.Span.Contains(pitfall.Mend.Span.Start)).ToArray();
        var calls = DataFlow.Givens(step).ToArray();
        foreach (var (call, variable) in calls)
        {
            var first = givens.TryGetValue(call, out var earlier) ? earlier.FirstCell : own.Cell;
            givens[call] = (first, variable ?? earlier.Variable);
        }

        var lineage = own with
        {
            Pitfalls = [.. here.Where(pitfall => !pitfall.IsQuiet).Select(pitfall => pitfall.Hint).Distinct()],
            Doubts = [.. here.Where(pitfall => pitfall.IsQuiet).Select(pitfall => pitfall.Hint)],
            Givens = [.. calls.Select(given => given.Call)],
        };
        lineage = read.Aggregate(lineage, (all, name) => all.Inherit(Of(name.Identifier.Text)));
        var setAside = read.Where(DataFlow.SetsAside)
            .Select(name => name.Identifier.Text)
            .Where(name => valueOf(name) is Symbol)
            .ToHashSet();
        return lineage with { Ingredients = [.. lineage.Ingredients.Where(each => !setAside.Contains(each.Variable))] };
    }

    /// <summary>Returns the warning, if the variable was a symbol and now is not.</summary>
    private string? Declare(string variable, SyntaxNode step, Lineage lineage, object? value, bool isMeant)
    {
        failed.Remove(variable);
        if ((value as Symbol ?? (object?)AsNumber(value)) is { } plain)
        {
            var ingredient = new Ingredient(variable, plain, Declaration(step), lineage.Cell, lineage.Givens);
            lineage = lineage with { Ingredients = lineage.Ingredients.Add(ingredient) };
            if (value is Symbol)
            {
                symbols[variable] = ingredient;
            }
        }

        string? hint = null;

        // A cell that throws leaves its later variables null, which nobody chose.
        if (value is not (Expr or null) && !isMeant && symbols.TryGetValue(variable, out var symbol))
        {
            hint = ReplacementHint(symbol, step, value);
            lineage = lineage with
            {
                Replaced =
                [
                    .. lineage.Replaced.Where(other => other.Variable != variable),
                    new(variable, ((Symbol)symbol.Value).Key, hint),
                ],
            };
        }

        lineages[variable] = lineage;
        return hint;
    }

    private static string ReplacementHint(Ingredient symbol, SyntaxNode step, object? value)
    {
        var name = symbol.Variable;
        var kind = AsNumber(value) is null ? "another value" : "a plain number";
        var mend = step is VariableDeclaratorSyntax { Initializer.Value: var given }
            ? $"Take another name, as in {Mend.Quote($"var {Mend.OwnName(name)} = {given};")}, and"
            : "Take another name, and";
        return $"{Mend.Quote(Declaration(step))} replaced the symbol `{name}` by {kind}, and the lesson's "
            + "formulas need the symbol. "
            + $"{mend} bring the symbol back by running {Mend.Quote(symbol.Declaration)} again.";
    }
}
