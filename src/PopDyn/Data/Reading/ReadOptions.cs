namespace PopDyn.Data.Reading;

/// <summary>
/// What the user has said about a file; null leaves the choice to the reader. The public Read methods explain each.
/// </summary>
internal sealed record ReadOptions(
    char? DecimalMark = null,
    char? Separator = null,
    int? HeaderRow = null,
    string? Sheet = null,
    string? Encoding = null
)
{
    /// <summary>Whether advice is written as flags, and not as C#.</summary>
    public bool OnCommandLine { get; init; }

    public string? Range { get; init; }

    public string? Skip { get; init; }

    public string? Missing { get; init; }

    public string? Zero { get; init; }

    public string? Keep { get; init; }

    public string? Time { get; init; }

    public double? Step { get; init; }

    public DateOrder? Dates { get; init; }

    public string? Language { get; init; }

    public string[]? Columns { get; init; }

    public string? GroupBy { get; init; }

    public string? Stack { get; init; }

    public string? Average { get; init; }

    public string? Age { get; init; }

    public string? Alive { get; init; }

    public string? Deaths { get; init; }

    public string? Survival { get; init; }

    public string? Births { get; init; }

    public double? AgeStep { get; init; }

    /// <summary>The items of a list such as "strain, dose". If it has semicolons, only they separate.</summary>
    public static string[] Items(string? list) =>
        list?.Split(
            list.Contains(';') ? ';' : ',',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        )
        ?? [];

    /// <summary>A list that <see cref="Items"/> takes apart again.</summary>
    public static string ListOf(IEnumerable<string> items)
    {
        var all = items.Distinct().ToArray();
        var hasCommas = all.Any(item => item.Contains(','));
        return hasCommas && all.Length == 1 ? $"{all[0]};" : string.Join(hasCommas ? "; " : ", ", all);
    }

    /// <summary>Refuses what no file could make sense of.</summary>
    public void Check()
    {
        var fault = this switch
        {
            { DecimalMark: not (null or '.' or ',') } => $"The decimal mark must be '.' or ',', not '{DecimalMark}'.",
            { HeaderRow: < 0 } => "The header row is counted from 1, or is 0 if there is none.",
            { Separator: '"' or '\r' or '\n' or '\0' } =>
                "The separator cannot be a quotation mark or the end of a line.",
            _ when !IsInterval(Step) || !IsInterval(AgeStep) =>
                "A step must be a number above 0. In C#, 1 / 4 is 0: write 0.25.",
            { Time: not null, Step: not null } =>
                "Name the time or give a step, not both: a step is for a file that has no time.",
            { Stack: not null, Average: not null } => "Stack the replicates or average them, not both.",
            _ when new[] { Alive, Deaths, Survival }.Count(name => name is not null) > 1 =>
                "Name the column of those alive, of deaths or of survival, not two: each follows from the others.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException(fault);
        }
    }

    private static bool IsInterval(double? step) => step is null or (> 0 and < double.PositiveInfinity);
}
