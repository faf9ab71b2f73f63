using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Names that the compiler does not know: misspelt ones, and those of other languages.</summary>
internal static partial class UnknownNames
{
    private const int MostGuesses = 4;
    private const string Capitals = "Capitals matter in names.";

    /// <summary>Whose members a beginner writes without the dot.</summary>
    private static readonly string[] Owners = ["Math", "Plot", "Datasets", "Console", "Stability", "Scheme", "Draw"];

    public static IEnumerable<Mend> Propose(SlipSite site) =>
        site.Node is IdentifierNameSyntax name && (site.Is("CS0103", "CS0246") || IsGivenList(name, site))
            ? Foreign(name, site)
                .Concat(Misspelt(name, site, capitalsOnly: true))
                .Concat(Owned(name, site))
                .Concat(Products.RunTogether(site))
                .Concat(Misspelt(name, site, capitalsOnly: false))
                .Concat(AsMethod(name, site))
            : [];

    /// <summary>A function whose input has no brackets, as in "ln 2" and "sqrt2".</summary>
    public static IEnumerable<Mend> Unbracketed(SlipSite site)
    {
        const string Reason = "A function's input stands in round brackets, and its name begins with a capital.";
        foreach (var name in site.Lexemes.Where(lexeme => lexeme.IsName && !lexeme.Previous.Is(".", "var")))
        {
            var parts = FunctionAndInput().Match(name.Text);
            var input = parts.Groups[2].Value;
            if (!parts.Success || name.Next.Is("(") || site.TypeOf(name) is not null)
            {
                continue;
            }

            var function = Phrasebook.Function(parts.Groups[1].Value);
            if (input == "" && !name.EndsLine && name.Next.StartsOperand)
            {
                var last = Operands.EndOf(name.Next);
                yield return new(name.To(last), $"{function}({site.Text(name.Next, last)})", Reason);
            }
            else if (input != "" && (input.All(char.IsDigit) || site.Quantities().Contains(input)))
            {
                var last = name.Next.Is(".") && name.Next.Next.IsNumber ? name.Next.Next : name;
                var decimals = site.Cell.Text[name.End..last.End];
                yield return new(name.To(last), $"{function}({input}{decimals})", Reason);
            }
        }
    }

    /// <summary>As in Max(list).</summary>
    private static bool IsGivenList(IdentifierNameSyntax name, SlipSite site) =>
        site.Is("CS1501") && name.Identifier.Text is "Max" or "Min";

    private static IEnumerable<Mend> Foreign(IdentifierNameSyntax name, SlipSite site)
    {
        var typed = name.Identifier.Text;
        if (
            name.Parent is MemberAccessExpressionSyntax access
            && access.Expression == name
            && Phrasebook.IsMathLibrary(typed)
        )
        {
            var member = access.Name.Identifier.Text;
            var meant = Phrasebook.Constant(member) ?? Phrasebook.Function(member);
            yield return Mend.Of(
                access,
                meant ?? member,
                $"C# has no `{typed}`, and its own names begin with a capital."
            );
        }

        if (name.Parent is InvocationExpressionSyntax call && call.Expression == name)
        {
            foreach (var mend in Called(call, typed, site))
            {
                yield return mend;
            }
        }
        else if (
            Phrasebook.Constant(typed) is { } constant
            && !(typed is "e" or "E" && IsDefinedButForCapitals(name, site))
        )
        {
            yield return Mend.Of(name, constant, $"C# calls this `{constant}`.");
        }

        if (
            Phrasebook
                .InLatinLetters(typed)
                .FirstOrDefault(latin => latin != typed && site.Cell.InScope(name.SpanStart, latin).Count > 0) is
            { } known
        )
        {
            yield return Mend.Of(
                name,
                known,
                typed.All(char.IsAscii)
                    ? "That name has the digit zero in it, not the letter O."
                    : "Names in the course's code are spelt with the letters a to z and the digits."
            );
        }

        var model = name.FirstAncestorOrSelf<ObjectCreationExpressionSyntax>(made => made.Initializer is not null);
        if (typed is "t" or "n" && model?.Type.ToString() is "Map" or "Flow" && !IsDefinedButForCapitals(name, site))
        {
            var clock = model.Type.ToString() == "Map" ? "Step" : "Time";
            yield return Mend.Of(name, clock, $"Time is called `{clock}` in a `{model.Type}`.");
        }
    }

    private static bool IsDefinedButForCapitals(IdentifierNameSyntax name, SlipSite site) =>
        site.Quantities().Any(known => Spelling.DifferInCapitalsOnly(known, name.Identifier.Text));

    private static IEnumerable<Mend> Called(InvocationExpressionSyntax call, string typed, SlipSite site)
    {
        var inputs = call.ArgumentList.Arguments;
        if (inputs.Count == 0 && Phrasebook.Constant(typed) is { } constant)
        {
            yield return Mend.Of(call, constant, $"C# calls this `{constant}`.");
        }

        if (inputs is [var list] && site.Cell.TypeOf(list.Expression).IsList())
        {
            foreach (var member in Phrasebook.OfList(typed))
            {
                yield return Mend.Of(call, $"{list}.{member}", "In C# a list is asked for this with a dot.");
            }
        }

        if (Phrasebook.Function(typed) is { } function)
        {
            var reason = Spelling.DifferInCapitalsOnly(typed, function)
                ? Capitals
                : $"C# calls this function `{function}`.";
            yield return Mend.Of(call.Expression, function, reason) with
            {
                IsPlain = true,
                Note =
                    function == "Log" && !Spelling.DifferInCapitalsOnly(typed, "ln")
                        ? "That is the natural logarithm."
                        : null,
            };
        }
    }

    private static IEnumerable<Mend> Misspelt(IdentifierNameSyntax name, SlipSite site, bool capitalsOnly)
    {
        var typed = name.Identifier.Text;
        var isType = site.Is("CS0246");
        var known = site.Cell.InScope(name.SpanStart).Where(symbol => CanStandFor(symbol, name, isType));
        var declared = name.FirstAncestorOrSelf<VariableDeclaratorSyntax>()?.Identifier.Text;
        var words = known
            .Select(symbol => symbol.Name)
            .Concat(isType ? Phrasebook.TypeWords : [])
            .Where(word => word != declared);
        foreach (var meant in Spelling.Nearest(typed, words).Take(MostGuesses))
        {
            if (Spelling.DifferInCapitalsOnly(typed, meant) == capitalsOnly)
            {
                var mayBeOwn = !isType && name.Parent is not InvocationExpressionSyntax && !Owners.Contains(meant);
                yield return Mend.Of(
                    name,
                    meant,
                    capitalsOnly ? Capitals : $"Nothing is called `{typed}`, but there is `{meant}`."
                ) with
                {
                    IsPlain = capitalsOnly,
                    Note = mayBeOwn ? $"If you do mean `{typed}`, first run the cell that defines it." : null,
                };
            }
        }

        if (isType && !capitalsOnly && name.Parent is VariableDeclarationSyntax && Phrasebook.IsForeignType(typed))
        {
            yield return Mend.Of(name, "var", "A variable is made with `var`.");
        }
    }

    private static bool CanStandFor(ISymbol symbol, IdentifierNameSyntax name, bool isType)
    {
        var isOfCourse = symbol.ContainingNamespace?.ToString()?.StartsWith("PopDyn", StringComparison.Ordinal) == true;
        return symbol switch
        {
            INamedTypeSymbol => (isOfCourse || symbol.Name is "Math" or "Console" or "List" or "Enumerable")
                && (isType || name.Parent is MemberAccessExpressionSyntax or InvocationExpressionSyntax),
            IMethodSymbol => !isType && name.Parent is InvocationExpressionSyntax,
            _ => !isType && TypeKinds.OfValue(symbol) is not null,
        };
    }

    private static IEnumerable<Mend> Owned(IdentifierNameSyntax name, SlipSite site) =>
        from owner in Owners
        from type in site.Cell.InScope(name.SpanStart, owner).OfType<INamedTypeSymbol>()
        from member in type.MemberNames
        where
            site.Is("CS0103")
            && member.Length > 2
            && name.Identifier.Text != "matrix"
            && Spelling.DifferInCapitalsOnly(member, name.Identifier.Text)
        where name.Parent is InvocationExpressionSyntax || member == name.Identifier.Text
        select Mend.Of(name, $"{owner}.{member}", $"`{member}` belongs to `{owner}`, whose name must come first.");

    /// <summary>Simulate(model, …) for model.Simulate(…).</summary>
    private static IEnumerable<Mend> AsMethod(IdentifierNameSyntax name, SlipSite site)
    {
        if (name.Parent is InvocationExpressionSyntax { ArgumentList.Arguments: [var first, ..] inputs } call)
        {
            var owner = first.Expression is BinaryExpressionSyntax ? $"({first})" : first.ToString();
            var members = Members.NamesOf(site.Cell.TypeOf(first.Expression), name.SpanStart, site);
            foreach (var member in members.Where(member => Spelling.DifferInCapitalsOnly(member, name.Identifier.Text)))
            {
                var mended = $"{owner}.{member}({string.Join(", ", inputs.Skip(1))})";
                yield return Mend.Of(call, mended, $"`{member}` is asked of something with a dot.");
            }
        }
    }

    [GeneratedRegex(@"^(?i:(ln|log|exp|sqrt|sin|cos))(\d*|[A-Za-z])$", RegexOptions.CultureInvariant)]
    private static partial Regex FunctionAndInput();
}
