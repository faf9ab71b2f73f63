using PopDyn.Notebook.Hints.Code;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>Slips in the equations of a <c>Map</c> or a <c>Flow</c>.</summary>
internal static class Equations
{
    private const string Form =
        "Each equation of a model is written `[x] = …`, with only the variable in the brackets.";
    private const string Commas = "Inside a model's braces, commas part the equations, and there is no semicolon.";
    private const string Braces = "A model's equations stand between braces { }.";

    /// <summary>At the start of an equation.</summary>
    private const string Start = @"(?<=\b(?:Map|Flow)\s*(?:\(\))?\s*\{(?:[^{}]*[,\n])?\s*)";

    private const string Inside = @"(?<=\b(?:Map|Flow)\s*(?:\(\))?\s*\{[^{}]*)";
    private const string NextStep = @"(?:_?[\[({] *[nt] *\+ *1 *[\])}]|_[nt] *\+ *1|_?[nN]ext|')";

    private static readonly Rewrite[] Rewrites =
    [
        new(Start + @"\[?d(\w+) */ *dt\]? *=", "[$1] =", Form),
        new(Start + @"\[?([A-Za-z]\w*?)" + NextStep + @"\]? *=", "[$1] =", Form),
        new(Start + @"\[([A-Za-z]\w*) *\+ *1\] *=", "[$1] =", Form),
        new(Start + @"(?:\(([A-Za-z]\w*)\)|([A-Za-z]\w*)) *(?:=>|=(?!=)|:|->|<-)", "[$1$2] =", Form),
        new(Start + @"\[([A-Za-z]\w*)\] *(?:=>|==|:=|:|->|<-)", "[$1] =", Form),
        new(
            @"(?<=\bvar +\w+ *= *)d(\w+) */ *dt *= *([^;\n]+)",
            "new Flow { [$1] = $2 }",
            "A differential equation is written as a `Flow`."
        ),
        new(Start + @"[fg]\(([A-Za-z]\w*)\) *=", "[$1] =", Form),
        new(Start + @"\[([A-Za-z]\w*)\] *(?=[\w(])", "[$1] = ", Form),
        new(
            @"\[([A-Za-z]\w*)\]\((-?[\d.]+)\)",
            "[$1].Evaluate($1, $2)",
            "A formula gives its value at a point with `Evaluate`."
        ),
        new(Inside + @"(?<=[\w)]);(?=\s*\})", "", Commas),
        new(Inside + @"(?<=[\w)]);?(?=\s+\[\w+\] *=)", ",", Commas),
        new(@"\b(Map|Flow) *[(\[] *(\[\w+\] *=[^;]*?) *[)\]](?= *;| *$)", "$1 { $2 }", Braces),
        new(
            @"(?<=\bvar +\w+ *= *)(?:new +)?(?:\{ *)?(\[[A-Za-z]\w*\] *=[^;{}]*?) *\}?(?= *;)",
            "new Map { $1 }",
            "A model begins with `new Map` or `new Flow`.",
            "For a differential equation, write `Flow`."
        ),
        new(@"\b(Map|Flow) *\( *(\{[^{}]*\}) *\)", "$1 $2", Braces),
        new(@"\b(Map|Flow)(?:\(\))? *(\[\w+\] *=[^;{}]*?)(?= *;)", "$1 { $2 }", Braces),
    ];

    public static IEnumerable<Mend> Propose(SlipSite site) => Rewrite.Propose(Rewrites, site).Concat(Subscripts(site));

    private static IEnumerable<Mend> Subscripts(SlipSite site)
    {
        var pattern = @"(?<![\w.])([A-Za-z][A-Za-z0-9]*)(?:_[nt]\b|_?[\[({]([nt])(?: *- *(\d+))?[\])}])";
        foreach (var match in site.Matches(pattern))
        {
            var name = match.Groups[1].Value;
            var indexIsKnown =
                match.Groups[2].Success && site.Cell.TypeOfVariable(match.Groups[2].Value, match.Index).IsFormula();
            if (site.Cell.TypeOfVariable(name, match.Index).IsA(nameof(Variable)) && !indexIsKnown)
            {
                var lag = match.Groups[3];
                yield return new(
                    new(match.Index, match.Length),
                    lag.Success ? $"{name}.Delayed({lag.Value})" : name,
                    lag.Success
                        ? "An earlier value of a variable is written with `Delayed`."
                        : $"In a formula, `{name}` alone stands for the present value."
                );
            }
        }
    }
}
