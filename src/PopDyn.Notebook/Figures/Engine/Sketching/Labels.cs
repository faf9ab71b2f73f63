using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Notebook.Figures.Engine.Sketching;

/// <summary>The names of a model's quantities, for axes and legends.</summary>
internal static class Labels
{
    private const int LongestTitle = 36;
    private const int MostValuesInState = 5;

    /// <summary>
    /// A symbol with its Greek letter and subscript, to which <paramref name="index"/> is added; or a formula, cut if
    /// long.
    /// </summary>
    public static string Of(Expr quantity, string index = "")
    {
        if (quantity is not Symbol symbol)
        {
            var text = quantity.ToString();
            return text.Length <= LongestTitle ? text : text[..(LongestTitle - 1)] + "…";
        }

        var name = SymbolName.Of(symbol.Name);
        var subscript = string.Join(',', new[] { name.Subscript, index }.Where(part => part.Length > 0));
        return subscript.Length == 0 ? name.Stem : $"{name.Stem}<sub>{subscript}</sub>";
    }

    /// <summary>The name with its meaning and unit, when the model gives them and they are short.</summary>
    public static string Of(Expr quantity, Model model) =>
        quantity is Symbol symbol
        && model.Notes?.Meanings.GetValueOrDefault(symbol) is { Length: <= LongestTitle } meaning
            ? $"{Of(symbol)}: {meaning}"
            : Of(quantity);

    public static string Rate(Expr variable) => $"d{Of(variable)}/dt";

    /// <summary>"0.5" or "(4, 2.75)".</summary>
    public static string State(IReadOnlyList<double> state)
    {
        if (state is [var only])
        {
            return Words.Number(only);
        }

        var values = string.Join(", ", state.Take(MostValuesInState).Select(value => Words.Number(value, 4)));
        return state.Count > MostValuesInState ? $"({values}, …)" : $"({values})";
    }

    /// <summary>
    /// "at x = 0.5" or "at (x, y) = (4, 2.75)". More than three names would crowd a legend, and are left out.
    /// </summary>
    public static string At(Model model, IReadOnlyList<double> state) =>
        model.Variables switch
        {
            [var only] => $"at {Of(only)} = {State(state)}",
            { Count: <= 3 } few => $"at ({string.Join(", ", few.Select(variable => Of(variable)))}) = {State(state)}",
            _ => $"at {State(state)}",
        };

    /// <summary>"x from 0 to 1".</summary>
    public static string Span(SymbolRange range) =>
        $"{Of(range.Symbol)} from {Words.Number(range.Low)} to {Words.Number(range.High)}";
}
