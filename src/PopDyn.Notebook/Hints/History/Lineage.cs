using System.Collections.Immutable;

namespace PopDyn.Notebook.Hints.History;

/// <summary>A call of Given, by its two inputs.</summary>
internal sealed record GivenCall(string Exercise, string Name);

/// <summary>A symbol or a plain number that went into a value.</summary>
/// <param name="Variable">Its name in the code.</param>
/// <param name="Value">The symbol, or the number as a double.</param>
/// <param name="Declaration">The code that made it.</param>
/// <param name="Cell">When its cell first ran, counted in cells.</param>
/// <param name="Givens">The student's own numbers that went into it in turn.</param>
internal sealed record Ingredient(
    string Variable,
    object Value,
    string Declaration,
    int Cell,
    ImmutableHashSet<GivenCall> Givens
);

/// <summary>A symbol whose name now stands for something else.</summary>
/// <param name="Variable">Its name in the code.</param>
/// <param name="Name">Its name in formulas.</param>
/// <param name="Hint">The cause and the mend.</param>
internal sealed record ReplacedSymbol(string Variable, string Name, string Hint);

/// <summary>What went into a variable's value, through all the variables that it was worked out from.</summary>
internal sealed record Lineage
{
    public static Lineage None { get; } = new();

    /// <summary>The hints for the pitfalls on the way.</summary>
    public ImmutableList<string> Pitfalls { get; init; } = [];

    public ImmutableHashSet<ReplacedSymbol> Replaced { get; init; } = [];

    public ImmutableHashSet<GivenCall> Givens { get; init; } = [];

    /// <summary>Without the symbols that were given another value on the way, as by With.</summary>
    public ImmutableHashSet<Ingredient> Ingredients { get; init; } = [];

    /// <summary>The hints for quiet pitfalls in its own statement. They are not passed on.</summary>
    public ImmutableList<string> Doubts { get; init; } = [];

    /// <summary>The numbers that are written out in its own cell. They are not passed on.</summary>
    public ImmutableHashSet<double> Numerals { get; init; } = [];

    /// <summary>When its own cell first ran.</summary>
    public int Cell { get; init; }

    public Lineage Inherit(Lineage other) =>
        this with
        {
            Pitfalls = [.. Pitfalls.Union(other.Pitfalls)],
            Replaced = Replaced.Union(other.Replaced),
            Givens = Givens.Union(other.Givens),
            Ingredients = Ingredients.Union(other.Ingredients),
        };
}
