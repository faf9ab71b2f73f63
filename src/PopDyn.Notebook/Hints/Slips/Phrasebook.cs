namespace PopDyn.Notebook.Hints.Slips;

/// <summary>What C# calls the things that paper and other languages call otherwise.</summary>
internal static class Phrasebook
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψω";
    private const string LookAlikes = "аеорсухАВЕКМНОРСТХΑΒΕΗΚΜΝΡΤΧ";
    private const string LookedLike = "aeopcyxABEKMHOPCTXABEHKMNPTX";

    private static readonly string[] GreekNames = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
        + "upsilon phi chi psi omega"
    ).Split(' ');

    private static readonly Dictionary<string, string> Functions = Table(
        ("Log", "ln log loge"),
        ("Exp", "exp e"),
        ("Sqrt", "sqrt sqr root squareroot"),
        ("Pow", "pow power"),
        ("Abs", "abs fabs"),
        ("Sin", "sin"),
        ("Cos", "cos"),
        ("Tanh", "tanh"),
        ("Min", "min minimum pmin"),
        ("Max", "max maximum pmax"),
        ("If", "ifelse iif where"),
        ("Math.Log10", "log10 lg"),
        ("Math.Acos", "arccos acos"),
        ("Math.Asin", "arcsin asin"),
        ("Math.Atan", "arctan atan"),
        ("Math.Ceiling", "ceil ceiling"),
        ("Console.WriteLine", "print println disp cat echo")
    );

    private static readonly Dictionary<string, string> Constants = Table(
        ("Math.PI", "pi π"),
        ("Math.E", "e"),
        ("true", "true"),
        ("false", "false"),
        ("double.PositiveInfinity", "inf infinity")
    );

    private static readonly Dictionary<string, string> ListMembers = Table(
        ("Length Count Count()", "len length size numel count"),
        ("Sum()", "sum total"),
        ("Average()", "mean average avg"),
        ("Max()", "max maximum"),
        ("Min()", "min minimum")
    );

    private static readonly Dictionary<string, string> OtherMembers = Table(
        ("Add", "append push"),
        ("Derivative", "diff differentiate deriv"),
        ("Evaluate", "eval"),
        ("Substitute", "subs"),
        ("Equilibria", "equilibrium fixedpoints fixedpoint steadystates"),
        ("Simulate", "run iterate"),
        ("PI", "π")
    );

    public static IReadOnlyList<string> TypeWords { get; } = ["var", "double", "int", "string", "bool"];

    public static string? Function(string typed) => Functions.GetValueOrDefault(typed);

    public static string? Constant(string typed) => Constants.GetValueOrDefault(typed);

    /// <summary>The members of a list, with any brackets, that may do what this word does elsewhere.</summary>
    public static string[] OfList(string typed) => ListMembers.GetValueOrDefault(typed)?.Split(' ') ?? [];

    public static string? Member(string typed) =>
        OtherMembers.GetValueOrDefault(typed) ?? Function(typed)?.Split('.')[^1];

    public static bool IsMathLibrary(string typed) =>
        typed is "np" or "numpy" or "math" or "Maths" or "maths" or "MATH";

    public static bool IsForeignType(string typed) =>
        typed.ToUpperInvariant() is "NUMBER" or "NUM" or "NUMERIC" or "REAL" or "INTEGER" or "STR" or "TEXT";

    /// <summary>
    /// A name with Greek letters spelt out, and with letters that only look like Latin ones, or like 0, made so.
    /// </summary>
    public static string[] InLatinLetters(string typed)
    {
        string Spelt(char c) => GreekLetters.IndexOf(c == 'µ' ? 'μ' : c) is >= 0 and var i ? GreekNames[i] : $"{c}";
        char Latin(char c) => LookAlikes.IndexOf(c) is >= 0 and var i ? LookedLike[i] : c;
        return
        [
            string.Concat(typed.Select(Spelt)),
            string.Concat(typed.Select(Latin)),
            typed[..1] + typed[1..].Replace('O', '0').Replace('o', '0'),
        ];
    }

    private static Dictionary<string, string> Table(params (string InCSharp, string Elsewhere)[] rows) =>
        rows.SelectMany(row => row.Elsewhere.Split(' ').Select(word => (word, row.InCSharp)))
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
}
