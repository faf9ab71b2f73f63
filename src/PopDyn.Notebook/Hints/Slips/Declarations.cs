using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Slips in giving a name to a value.</summary>
internal static class Declarations
{
    private const string WithVar = "A variable is made with `var`, in small letters, before its name.";
    private const string Placeholder = "Your answer takes the place of the word `Unanswered`.";
    private const string OneWord = "A name is one word of letters and digits, which begins with a letter.";
    private const string NeedsNew = "The word `new` is needed to make a symbol, a model or a matrix.";
    private const string Type = "(?:var|double|int|string)";

    private static readonly Rewrite[] Rewrites =
    [
        new(@"(?<== *)Unanswered *\(([^\n;]+)\)(?= *;)", "$1", Placeholder),
        new(@"(?<== *)Unanswered *(?:[=:;] *)?(?=[\d""({\[.-]|new\b|(?<![;\s] *)\w| (?<!; *)\w)", "", Placeholder),
        new(@"(?<== *[^=\s][^=\n]*?) *\bUnanswered(?<![*/+(,-] *Unanswered)(?= *;)", "", Placeholder),
        new(
            @"(?<=^ *|\( *)(?:Var|VAR|let|Let|val|const|dim|Dim|auto|variable|def|set|vra|ver|va)(?= +\w+ *=)",
            "var",
            WithVar
        ),
        new(
            $@"\b(?:var +({Type}(?:\[,?\])?)|({Type}(?:\[,?\])?) +var)(?= +\w+ *=)",
            "$1$2",
            "Write `var` or a type, not both."
        ),
        new($@"(?<=\b{Type} +\w+) +(?=[\d""-]|new\b)", " = ", "An `=` stands between a variable's name and its value."),
        new(@"(?<=\bvar +\w+) *: *\w+(?= *=)", "", "With `var`, C# finds the type by itself."),
        new(
            @"(?<=\bvar +\w+ *= *)(?:[A-Za-z]\w*[*']?(?:\(\w+\*?\))? *=(?![=>]) *)(?=[^\n]*;)",
            "",
            "Only the value goes after the `=`."
        ),
        new(
            @"(?<=\bvar +\w+ *= *[^=\n{(]*(?:\([^=\n]*\))?[^=\n{(]*)(?<=[\w)]) *= *-?\d[\d.,]*(?= *;)",
            "",
            "A line has one `=`. C# works out the result itself."
        ),
        new(
            @"(?<=^ *)([\d.]+) *= *([A-Za-z]\w*)(?= *;)",
            "var $2 = $1",
            "The name stands left of the `=`, and its value right."
        ),
        new(@"(?<![\w.]|new +|class +)(Map|Flow)(?= *(?:\(\) *)?\s*\{)", "new $1", NeedsNew),
        new(@"\b(?:New|NEW)(?= +\w)", "new", "C# writes `new` in small letters."),
        new(@"\bvar *[:=] *(?=\w+ *=)", "var ", "Only a space stands between `var` and the name."),
        new(@"\bnew(Map|Flow|Variable|Parameter)\b", "new $1", "A space follows `new`."),
    ];

    public static IEnumerable<Mend> Propose(SlipSite site)
    {
        Func<SlipSite, Mend?>[] byMeaning = [WithoutVar, MadeTwice, WithoutValue, SeveralAtOnce, WithoutNew];
        var mends = byMeaning.Select(rule => rule(site)).OfType<Mend>();
        return Rewrite.Propose(Rewrites, site).Concat(BadNames(site)).Concat(mends);
    }

    private static IEnumerable<Mend> BadNames(SlipSite site)
    {
        foreach (var match in site.Matches($@"(?<=(?:^|[;(]) *{Type} +)[\w][\w .'*%-]*?(?= *=(?!=))"))
        {
            var span = new TextSpan(match.Index, match.Length);
            if (SyntaxFacts.GetKeywordKind(match.Value) != SyntaxKind.None)
            {
                var reason = $"`{match.Value}` is a word of C# itself, so it cannot be a name.";
                yield return new(span, $"{match.Value}Value", reason) { IsCertain = true };
            }
            else if (!SyntaxFacts.IsValidIdentifier(match.Value))
            {
                yield return new(span, OneName(match.Value), OneWord) { IsCertain = true };
            }
        }

        // A known name that was typed with spaces in it.
        foreach (var first in site.Lexemes.Where(lexeme => lexeme.IsWord && !lexeme.Is("var")))
        {
            var words = first
                .Onward()
                .TakeWhile(word => word.Line == first.Line && (word.IsWord || word.IsNumber))
                .ToArray();
            var joined = string.Concat(words.Select(word => word.Text));
            var known = words.Length > 1 ? site.Cell.InScope(first.Start) : [];
            if (known.FirstOrDefault(symbol => Spelling.DifferInCapitalsOnly(symbol.Name, joined)) is { } meant)
            {
                yield return new(first.To(words[^1]), meant.Name, "A name has no spaces in it.");
            }
        }
    }

    private static string OneName(string typed)
    {
        var spelt = typed.Replace("*", " star").Replace("'", " prime").Replace("%", " percent");
        var words = Regex.Split(spelt, @"\W+").Where(word => word != "");
        var name = string.Concat(words.Select((word, i) => i == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));
        return char.IsDigit(name[0]) ? $"my{name}" : name;
    }

    private static Mend? WithoutVar(SlipSite site)
    {
        var setting = site.Node.FirstAncestorOrSelf<AssignmentExpressionSyntax>();
        if (
            setting is not { Left: IdentifierNameSyntax name, Parent: ExpressionStatementSyntax or ForStatementSyntax }
            || !setting.IsKind(SyntaxKind.SimpleAssignmentExpression)
            || setting.Right.DescendantTokens().Any(token => token.Text == name.Identifier.Text)
        )
        {
            return null;
        }

        if (!site.Is("CS0103") || site.Node != name)
        {
            var isAnswer = site.Cell.TypeOf(name).IsA("NoAnswer");
            return isAnswer ? Mend.Of(name, $"var {name}", "An answer's line begins with `var`.") : null;
        }

        return name.Identifier.Text is ['v', 'a', 'r', .. var rest] && site.Cell.InScope(name.SpanStart, rest).Count > 0
            ? Mend.Of(name, $"var {rest}", "A space stands between `var` and the name.")
            : Mend.Of(name, $"var {name}", "A new variable needs `var` before its name.");
    }

    private static Mend? MadeTwice(SlipSite site)
    {
        if (
            !site.Is("CS0102", "CS0128")
            || site.Node is not VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax second } again
        )
        {
            return null;
        }

        var name = again.Identifier;
        var blank = site
            .Cell.Declarations(name.Text)
            .FirstOrDefault(made => $"{made.Initializer?.Value}" == "Unanswered");
        if (blank?.Parent?.Parent is { } line)
        {
            return Mend.Of(line, "", $"The cell makes `{name}` twice, and needs only the line with your answer.");
        }

        var reason = $"The cell makes `{name}` twice. To change a variable, leave out `{second.Type}`.";
        return new(TextSpan.FromBounds(second.SpanStart, name.Span.End), name.Text, reason);
    }

    private static Mend? WithoutValue(SlipSite site) =>
        site.Is("CS0818") && site.Node is VariableDeclaratorSyntax empty
            ? Mend.Of(empty, $"{empty} = 0.0", "A variable that is made with `var` needs a first value.")
            : null;

    private static Mend? SeveralAtOnce(SlipSite site)
    {
        var statement = site.Is("CS0819") ? site.Node.FirstAncestorOrSelf<MemberDeclarationSyntax>() : null;
        var several = statement?.DescendantNodes().OfType<VariableDeclarationSyntax>().FirstOrDefault();
        if (several is null || several.Variables.Any(variable => variable.Initializer is null))
        {
            return null;
        }

        var apart = string.Join("; ", several.Variables.Select(variable => $"var {variable}"));
        return Mend.Of(several, apart, "Each `var` makes one variable.");
    }

    private static Mend? WithoutNew(SlipSite site) =>
        site.Is("CS1955", "CS0119")
        && site.Node is IdentifierNameSyntax { Parent: InvocationExpressionSyntax } type
        && site.Cell.InScope(type.SpanStart, type.Identifier.Text) is [INamedTypeSymbol, ..]
            ? Mend.Of(type, $"new {type}", NeedsNew)
            : null;
}
