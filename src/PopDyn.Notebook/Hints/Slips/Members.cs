using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Slips in what follows a dot, in the labels of inputs, and in the brackets of calls and lists.</summary>
internal static class Members
{
    private const string SymbolThenValue = "A symbol and its value are given as two inputs, with a comma between them.";
    private const int MostGuesses = 3;
    private const string TwoClocks = "A `Map` has `Simulate` with `steps:`, and a `Flow` has `Solve` with `until:`.";

    public static IEnumerable<Mend> Propose(SlipSite site) =>
        Unknown(site).Concat(Labels(site)).Concat(Brackets(site)).Concat(Uncalled(site));

    public static IEnumerable<string> NamesOf(ITypeSymbol? type, int position, SlipSite site) =>
        type is null or IErrorTypeSymbol
            ? []
            : site
                .Cell.Model.LookupSymbols(position, type, includeReducedExtensionMethods: true)
                .Select(member => member.Name)
                .Distinct();

    /// <summary>The methods or constructors that a call may mean.</summary>
    public static IMethodSymbol[] Candidates(SyntaxNode? call, SlipSite site) =>
        call switch
        {
            InvocationExpressionSyntax method =>
            [
                .. site.Cell.Model.GetMemberGroup(method.Expression).OfType<IMethodSymbol>(),
            ],
            ObjectCreationExpressionSyntax made when site.Cell.TypeOf(made) is INamedTypeSymbol type =>
            [
                .. type.Constructors.Where(constructor => constructor.DeclaredAccessibility == Accessibility.Public),
            ],
            _ => [],
        };

    private static IEnumerable<Mend> Unknown(SlipSite site)
    {
        var access = site.Node.FirstAncestorOrSelf<MemberAccessExpressionSyntax>();
        if (!site.Is("CS1061", "CS0117", "CS1929", "CS0122", "CS0411") || access is null)
        {
            yield break;
        }

        var typed = access.Name.Identifier.Text;
        var owner = site.Cell.TypeOf(access.Expression);
        var call = access.Parent as InvocationExpressionSyntax;
        var known = NamesOf(owner, access.SpanStart, site).ToArray();
        var reason = $"{Mend.Quote(access.Expression)} has nothing called `{typed}`.";
        if (call is not null && typed is "Simulate" or "Solve")
        {
            var (meant, label, wrongLabel) =
                typed == "Solve" ? ("Simulate", "steps:", "until:") : ("Solve", "until:", "steps:");
            var inputs = call.ArgumentList.ToString().Replace(wrongLabel, label, StringComparison.Ordinal);
            yield return Mend.Of(call, $"{access.Expression}.{meant}{inputs}", TwoClocks);
        }

        var plural = typed.EndsWith('y') ? typed[..^1] + "ies" : typed;
        var plurals = known.Where(member => member != typed && Spelling.DifferInCapitalsOnly(member, plural));
        foreach (var meant in Spelling.Nearest(typed, known).Take(MostGuesses).Union(plurals))
        {
            yield return Mend.Of(
                access.Name,
                meant,
                Spelling.DifferInCapitalsOnly(typed, meant) ? "Capitals matter in names." : reason
            );
        }

        foreach (var meant in owner.IsList() || owner.IsA("Trajectory") ? Phrasebook.OfList(typed) : [])
        {
            yield return Mend.Of((SyntaxNode?)call ?? access, $"{access.Expression}.{meant}", reason);
        }

        if (Phrasebook.Member(typed) is { } other && known.Contains(other))
        {
            yield return Mend.Of(access.Name, other, reason);
        }

        if (site.Cell.TypeOfVariable(typed, access.SpanStart).IsQuantity())
        {
            yield return owner.IsQuantity()
                ? Mend.Of(access, $"{access.Expression}*{typed}", "C# multiplies with a star, not with a dot.")
                : Mend.Of(
                    access,
                    $"{access.Expression}[{typed}]",
                    "A symbol's values are picked out with square brackets."
                );
        }
    }

    private static IEnumerable<Mend> Labels(SlipSite site)
    {
        var call = site
            .Node.AncestorsAndSelf()
            .FirstOrDefault(node => node is InvocationExpressionSyntax or ObjectCreationExpressionSyntax);
        var inputs = call?.ChildNodes().OfType<ArgumentListSyntax>().SelectMany(list => list.Arguments) ?? [];
        return inputs.SelectMany(argument => Label(argument, call, site));
    }

    private static IEnumerable<Mend> Label(ArgumentSyntax argument, SyntaxNode? call, SlipSite site)
    {
        var labels = Candidates(call, site)
            .SelectMany(method => method.Parameters)
            .Select(input => input.Name)
            .ToArray();
        if (site.Is("CS1739") && argument.NameColon?.Name is { } label && label == site.Node)
        {
            var typed = label.Identifier.Text;
            foreach (var meant in Spelling.Nearest(typed, labels).Take(MostGuesses))
            {
                yield return Mend.Of(label, meant, $"No input here has the label `{typed}`.");
            }

            if (typed is "steps" or "until")
            {
                yield return Mend.Of(label, typed == "steps" ? "until" : "steps", TwoClocks);
            }

            if (site.Cell.TypeOfVariable(typed, label.SpanStart).IsSymbol())
            {
                yield return Mend.Of(argument, $"{typed}, {argument.Expression}", SymbolThenValue);
            }
        }

        if (argument.Expression is AssignmentExpressionSyntax { Left: IdentifierNameSyntax name } setting)
        {
            if (
                site.Cell.TypeOf(name).IsSymbol()
                && call is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax }
            )
            {
                yield return Mend.Of(setting, $"{name}, {setting.Right}", SymbolThenValue);
            }

            foreach (
                var meant in Spelling
                    .Nearest(name.Identifier.Text, labels)
                    .Prepend(name.Identifier.Text)
                    .Intersect(labels)
            )
            {
                yield return Mend.Of(
                    setting,
                    $"{meant}: {setting.Right}",
                    "An input's label ends with a colon, not with `=`."
                );
            }

            if (site.Node == name && setting.Right.DescendantTokens().Any(token => token.Text == name.Identifier.Text))
            {
                yield return Mend.Of(
                    setting,
                    $"{name} => {setting.Right}",
                    "A function without a name is written with the arrow `=>`."
                );
            }
        }
    }

    private static IEnumerable<Mend> Brackets(SlipSite site)
    {
        if (site.Is("CS1955", "CS0149") && site.Node.FirstAncestorOrSelf<InvocationExpressionSyntax>() is { } call)
        {
            var inputs = call.ArgumentList;
            if (
                site.Cell.TypeOfVariable($"{call.Expression}", call.SpanStart).IsSymbol()
                && inputs.Arguments.Count == 2
            )
            {
                yield return Mend.Of(call, $"{call.Expression}.In{inputs}", "A range is written with `In`.");
            }

            yield return inputs.Arguments.Count == 0
                ? Mend.Of(
                    call,
                    $"{call.Expression}",
                    $"{Mend.Quote(call.Expression)} is a value, not an action, so it takes no brackets."
                )
                : Mend.Of(
                    inputs,
                    $"[{inputs.Arguments}]",
                    "Square brackets pick an item out of a list or a result."
                ) with
                {
                    Note =
                        inputs.Arguments[0].Expression is LiteralExpressionSyntax
                            ? "Positions are counted from 0."
                            : null,
                };
        }

        if (site.Is("CS0022", "CS1501") && site.Node.FirstAncestorOrSelf<ElementAccessExpressionSyntax>() is { } item)
        {
            if (item.Parent is ElementAccessExpressionSyntax outer)
            {
                var both = $"{item.Expression}[{item.ArgumentList.Arguments}, {outer.ArgumentList.Arguments}]";
                yield return Mend.Of(outer, both, "A matrix takes its row and its column in one pair of brackets.");
            }

            var apart = string.Concat(item.ArgumentList.Arguments.Select(index => $"[{index}]"));
            yield return Mend.Of(item.ArgumentList, apart, "Here each position has brackets of its own.");
        }
    }

    private static IEnumerable<Mend> Uncalled(SlipSite site) =>
        from access in site.Cell.Root.DescendantNodes(site.Lines).OfType<MemberAccessExpressionSyntax>()
        where site.Cell.Parses && access.Parent is not InvocationExpressionSyntax
        where site.Cell.Model.GetMemberGroup(access).OfType<IMethodSymbol>().Any()
        let hasLength = access.Name.Identifier.Text == "Count"
            && site.Cell.TypeOf(access.Expression) is IArrayTypeSymbol
        select hasLength
            ? Mend.Of(access.Name, "Length", "The number of items in an array is its `Length`.")
            : Mend.Of(access, $"{access}()", $"`{access.Name}` is an action, so round brackets must follow it.");
}
