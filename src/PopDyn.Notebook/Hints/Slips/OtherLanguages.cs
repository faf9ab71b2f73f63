using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>The signs and words of R, Python, MATLAB, spreadsheets and plain English.</summary>
internal static class OtherLanguages
{
    private const string CommentReason = "A comment begins with `//` in C#.";
    private const string Assigning = "C# gives a variable its value with one `=`.";
    private const string Loop = "C# writes a loop as `for (start; condition; step) { … }`.";
    private const string Function = "C# writes a function with the types of its result and its inputs.";
    private const string Lambda = "C# writes a function without a name with the arrow `=>`.";
    private const string Signs = "C# writes arithmetic with the signs + - * and /.";
    private const string Comparing = "C# compares with `==`, `!=`, `<=` and `>=`.";
    private const string Cast = "To change a number's type, C# puts the type in brackets before it.";
    private const string Between = @"(?<=[\w)\]] +)";

    private static readonly Rewrite[] Rewrites =
    [
        new(@"(?<=^ *(?:\w+ +)?[\w.]+(?:\[[^\]\n]*\])? *)(?:<<?-|:=|= +=)", "=", Assigning),
        new(@"(?<=\bvar +\w+ *)(?:==|:|=>|\bis\b)", "=", Assigning),
        new(@"^( *)=(?!=) *", "$1", "A calculation does not begin with `=`, as it does in a spreadsheet."),
        new(@"\.([*/])", "$1", Signs),
        new(@"%\*%", "*", Signs),
        new(@"%%|" + Between + @"mod\b", "%", "C# writes a remainder with `%`."),
        new(Between + @"times\b", "*", Signs),
        new(Between + @"plus\b", "+", Signs),
        new(Between + @"minus\b", "-", Signs),
        new(Between + @"(?:over|divided by|out of)\b", "/", Signs),
        new(@"(?<=[\w)\]]) +squared\b", "^2", Powers.Reason),
        new(@"(?<=[\d)] *)\\(?= *[\w(])", "/", "C# divides with `/`, which leans forward."),
        new(@"(?<=\bvar +\w+ *=[^?\n]*[\w)] ):(?= [\w(])", "/", "C# divides with `/`."),
        new(@"(?<![\w.])(?:double|float|as\.numeric)\(([\w.]+)\)", "(double)$1", Cast),
        new(@"(?<![\w.])(?:double|float|as\.numeric)(?=\()", "(double)", Cast),
        new(@"(?<![\w.])(?:int|as\.integer)(?=\()", "(int)", Cast),
        new(@"(?<![\w.])(?!Math\b)([a-z]\w*)\.Pow\(", "Pow($1, ", Powers.Reason),
        new(
            @"\bPow(\((?:[^(),\n]|\([^()\n]*\))*)\) *\^ *([\w.]+)",
            "Pow$1, $2)",
            "`Pow` takes the number and then its power."
        ),
        new(
            @"(?<=[(,:] *)([\d.-]+) *<=? *(\w+) *<=? *([\d.]+)(?= *[,)])",
            "$2.In($1, $3)",
            "A range is written with `In`."
        ),
        new(@"\b(ln|log|exp|sqrt)[\[{]([^\[\]{}\n]*)[\]}]", "$1($2)", "A function's inputs stand in round brackets.")
        {
            IsCertain = true,
        },
        new(@"\bconsole\.log\b|\bSystem\.out\.println\b", "Console.WriteLine", "C# prints with `Console.WriteLine`."),
        new(@"(?<=\bif *\(.*\)) *then\b", "", "C# has no `then`."),
        new(
            @"(?<![\w.])(\w+) *([<>]=?) *([\w.]+) *(?:&&?|\band\b) *([<>]=?)",
            "$1 $2 $3 && $1 $4",
            "Each comparison needs both its sides."
        ),
        new("~=|<>|=/=", "!=", Comparing),
        new("=<|< +=", "<=", Comparing),
        new("> +=", ">=", Comparing),
        new("===", "==", Comparing),
        new(@"(?<=\b(?:if|while|If) *\([^()\n]*)=>", ">=", Comparing),
        new(@"(?<=\w *)(?:->|= +>)", "=>", Lambda),
        new(@"\blambda +(\w+) *:", "$1 =>", Lambda),
        new(@"(?:\bfunction *|@)\((\w+)\)(?= *[^ {])", "$1 =>", Lambda),
        new(@"\bvar +(\w+) *= *(\w+) *=>", "double $1(double $2) =>", Function),
        new(@"(?<=^ *)(?:var +)?(\w+)\(([A-Za-z]\w*)\) *=(?![=>])", "double $1(double $2) =>", Function),
        new(@"\bdef +(\w+)\((\w+)\) *:\s*return +([^;\n]*[^;\s]);?", "double $1(double $2) => $3;", Function),
        new(@"(?<=^ *)(?:var +)?(\w+) *(?:=|<-) *function *\((\w+)\)", "double $1(double $2)", Function),
        new(@"\bfunction +(\w+) *\((\w+)\)", "double $1(double $2)", Function),
        new(@"\b(?:elif|elseif|elsif)\b", "else if", "C# writes `else if` as two words."),
        new(
            @"\bfor *\(? *(?:var +)?(\w+) +in +range\(([^,()\n]+)\)(?: *[):])?",
            "for (var $1 = 0; $1 < $2; $1++)",
            Loop
        ),
        new(
            @"\bfor *\(? *(?:var +)?(\w+) +in +range\(([^,()\n]+), *([^,()\n]+)\)(?: *[):])?",
            "for (var $1 = $2; $1 < $3; $1++)",
            Loop
        ),
        new(
            @"\bfor *\(? *(?:var +)?(\w+) *(?:\bin\b|=) *(\w+) *(?::|\bto\b) *([\w.]+)(?: *\))?",
            "for (var $1 = $2; $1 <= $3; $1++)",
            Loop
        ),
        new(
            @"\bfor(?:each)? *\(? *(?:var +)?(\w+) +in +([\w.]+)(?: *[):])?(?! *\()",
            "foreach (var $1 in $2)",
            "C# goes through a list with `foreach (var item in list) { … }`."
        ),
        new(
            @"\bfor *\(([^,;\n]+)[,;]([^,;\n]+)[,;]([^,;\n]+)\)",
            "for ($1;$2;$3)",
            "Semicolons part the three parts of a `for`."
        ),
        new(
            @"\b(if|while) +(?!\()([^{:\n]*[^{:\s])(?: *:| +then\b|(?= *\{| *$))",
            "$1 ($2)",
            "The condition after `$1` stands in round brackets, with no colon."
        ),
        new(
            @"(?<=\b(?:if|while|for) *\(.*\)|\belse) *:",
            "",
            "C# puts no colon here. Braces { } hold the lines that follow."
        ),
        new(@"(?<=^ *)end(?:for|if)?;?(?= *$)", "", "C# has no `end`. Braces { } hold the lines of a loop or an `if`."),
        new(@"(?<=\w)\$(?=[A-Za-z])", ".", "C# asks for a part of something with a dot."),
        new(@"\|([^|\n]+)\|", "Abs($1)", "C# writes an absolute value with `Abs`."),
        new(
            @"(?<=\bIn\( *[\w.-]+) *(?:\.\.|:|\bto\b) *",
            ", ",
            "A range takes its two ends, with a comma between them."
        ),
        new(@"\bIn\(?\[([^\[\]\n]+)\]\)?", "In($1)", "A range takes its two ends in round brackets."),
        new(@"(?<=[(,:] *)(\w+) +in +[(\[]([^()\[\]\n]+)[)\]]", "$1.In($2)", "A range is written with `In`."),
        new(@"(?<=\w)\.in(?= *[(\[])", ".In", "Capitals matter in names."),
        new(@"(?<=\[)end(?=\])", "^1", "The last item of a list is `[^1]`."),
    ];

    private static readonly Rewrite[] Comments =
    [
        new(@"#+(?![!]|r |load )", "//", CommentReason) { IsCertain = true },
        new(@"(?<=^ *|; *)(?:%+|--(?= )|\\\\|/(?= *[A-Za-z]+ +[A-Za-z]))", "//", CommentReason),
    ];

    /// <summary>These come before all other rules, which would take a comment's words for code.</summary>
    public static IEnumerable<Mend> CommentSigns(SlipSite site) => Rewrite.Propose(Comments, site);

    /// <summary>Words of English on a line of their own, or after an instruction.</summary>
    public static IEnumerable<Mend> Prose(SlipSite site) =>
        from match in site.Matches(@"(?<=^ *|; +)([A-Za-z]+)(?: [A-Za-z]+){1,}[A-Za-z0-9 ,.:']*$")
        where
            site.Lexemes.Any(first =>
                first.Start == match.Index && first.IsName && !first.Is("var") && !site.IsKnown(first)
            )
        select new Mend(
            new(match.Index, match.Length),
            "// " + site.Text(match),
            "Words that are not code need `//` before them."
        );

    public static IEnumerable<Mend> Propose(SlipSite site) => Rewrite.Propose(Rewrites, site).Concat(Logic(site));

    private static IEnumerable<Mend> Logic(SlipSite site)
    {
        var onSymbols = site.Lexemes.Any(lexeme => site.TypeOf(lexeme).IsFormula());
        var (and, or) = onSymbols ? ("&", "|") : ("&&", "||");
        var reason =
            $"Conditions{(onSymbols ? " on symbols" : "")} are joined with `{and}` for \"and\", and `{or}` for \"or\".";
        foreach (var word in site.Lexemes)
        {
            if (word.Is("and", "AND", "And", "&&") && word.Previous.EndsOperand)
            {
                yield return Mend.Of(word, and, reason);
            }
            else if (word.Is("or", "OR", "Or", "||") && word.Previous.EndsOperand)
            {
                yield return Mend.Of(word, or, reason);
            }
            else if (word.Is("not") && word.Enclosing?.Partner is { } closer)
            {
                var condition = Operands.AsArgument(site.Cell.Text, word.Next, closer.Previous);
                if (!word.Through(closer).Any(lexeme => lexeme.Is("and", "or", "&&", "||", ",")))
                {
                    yield return new(word.To(closer.Previous), $"!({condition})", "C# writes \"not\" as `!`.");
                }
            }
        }
    }
}
