using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Notebook.Hints.History;
using PopDyn.Notebook.Hints.Slips;

namespace PopDyn.Notebook.Hints.Explaining;

/// <summary>Explains an error by what came before it: a cell that failed, or a symbol that was replaced.</summary>
internal sealed class EarlierCauses(CellHistory history)
{
    public string? Explain(SlipSite site)
    {
        if (!site.Cell.Parses)
        {
            return null;
        }

        if (
            site.Is("CS0103")
            && history.FailedToSet(site.Node.ToString())
            && !site.Cell.Declarations($"{site.Node}").Any()
            && site.Node.Parent is not AssignmentExpressionSyntax
        )
        {
            return $"`{site.Node}` does not exist, because the cell that makes it has an error. "
                + "Mend that cell, and run it first.";
        }

        var names = site.Lexemes.Where(lexeme => lexeme.IsName).Select(lexeme => lexeme.Text).Distinct();
        return names
            .Select(name => ReplacedEarlier(name, site) ?? ReplacedHere(name, site))
            .FirstOrDefault(hint => hint is not null);
    }

    /// <summary>A replaced symbol is the cause if the error goes away when the name is a symbol again.</summary>
    private string? ReplacedEarlier(string name, SlipSite site)
    {
        if (
            history.Replacement(name) is not { } hint
            || !site.Cell.Model.Compilation.ScriptClass!.GetMembers(name).IsEmpty
        )
        {
            return null;
        }

        string[] kinds = ["Parameter", "Variable"];
        return kinds.Any(kind => LosesError(site, $"PopDyn.Symbolic.{kind} {name} = null; {site.Cell.Text}"))
            ? hint
            : null;
    }

    private static string? ReplacedHere(string name, SlipSite site)
    {
        var made = site.Cell.Declarations(name).FirstOrDefault(each => each.Parent?.Parent is FieldDeclarationSyntax);
        if (
            site.Is("CS0102")
            || made is not { Initializer.Value: var value }
            || !site.Cell.TypeInEarlierCells(name).IsSymbol()
            || site.Cell.TypeOf(value).IsSymbol()
        )
        {
            return null;
        }

        var renamed = site.Cell.Text.Remove(made.SpanStart, name.Length).Insert(made.SpanStart, Mend.OwnName(name));
        var asSymbol = site.Cell.With(renamed);
        var start = site.Error.Location.SourceSpan.Start;
        var moved = start > made.SpanStart ? start + renamed.Length - site.Cell.Text.Length : start;
        var isGone = !asSymbol.Errors.Any(other =>
            other.Id == site.Error.Id && other.Location.SourceSpan.Start == moved
        );
        return isGone
            ? $"{Mend.Quote($"var {made};")} replaces the symbol `{name}`, which this cell still needs. "
                + "Take another name, as in "
                + $"{Mend.Quote($"var {Mend.OwnName(name)} = {value};")}, and use that wherever "
                + "you mean your own value."
            : null;
    }

    private static bool LosesError(SlipSite site, string withPrefix)
    {
        var position = site.Error.Location.SourceSpan.Start + withPrefix.Length - site.Cell.Text.Length;
        var errors = site.Cell.With(withPrefix).Errors;
        return errors.Count < site.Cell.Errors.Count
            && errors.All(error => error.Location.SourceSpan.Start != position);
    }
}
