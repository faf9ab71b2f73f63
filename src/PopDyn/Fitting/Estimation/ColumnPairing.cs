using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Fitting.Estimation;

/// <summary>Which column measures each variable; null for a variable that was not observed.</summary>
internal sealed class ColumnPairing
{
    private readonly Variable[] variables;
    private readonly bool byOrder;

    public ColumnPairing(Model model, Observations data, IReadOnlyList<(Variable Variable, string Column)>? given)
    {
        variables = model.Structure.Variables;
        Columns = new string?[variables.Length];
        if (given is { Count: > 0 })
        {
            PairAsGiven(model, data, given);
            return;
        }

        PairByName(data);
        if (variables.Length == data.Columns.Count)
        {
            var spare = new Queue<string>(data.Columns.Except(Columns.OfType<string>()));
            byOrder = spare.Count > 0;
            Columns = [.. Columns.Select(column => column ?? spare.Dequeue())];
        }
        else if (Columns.All(column => column is null))
        {
            throw new ArgumentException(
                $"The model has {Words.Count(variables.Length, "variable")} ({Words.List(variables)}) and the "
                    + $"data have {Words.Count(data.Columns.Count, "column")} "
                    + $"({Heading.List(data.Columns.Select(column => new Heading(column)))}), and no names match. "
                    + "Say which column measures which variable, as in columns: "
                    + $"[({variables[0]}, \"{data.Columns[0]}\")]."
            );
        }
    }

    public string?[] Columns { get; }

    /// <summary>The positions of the variables that have a column.</summary>
    public IEnumerable<int> Observed => Enumerable.Range(0, Columns.Length).Where(i => Columns[i] is not null);

    public override string ToString()
    {
        var pairs = Words.List(Observed.Select(i => $"{SymbolName.Of(variables[i].Name)} to \"{Columns[i]}\""));
        object[] hidden =
        [
            .. variables
                .Where((_, i) => Columns[i] is null)
                .Select(variable => SymbolName.Of(variable.Name).ToString()),
        ];
        return pairs
            + (byOrder && variables.Length > 1 ? " (paired by order)" : "")
            + (hidden.Length == 0 ? "" : $", with {Words.List(hidden)} unobserved");
    }

    private static string Find(Observations data, string name) =>
        data.Columns.First(column => data.Label(column) == data.Label(name));

    private void PairAsGiven(Model model, Observations data, IReadOnlyList<(Variable Variable, string Column)> given)
    {
        foreach (var (variable, name) in given)
        {
            var i = model.Structure.PositionOf(variable);
            var column = Find(data, name);
            if (Columns[i] is not null || Columns.Contains(column))
            {
                throw new ArgumentException(
                    $"columns: uses {(Columns[i] is null ? $"\"{column}\"" : variable)} twice. "
                        + "Pair each variable with one column of its own; "
                        + "replicates go in one column, with their times repeated."
                );
            }

            Columns[i] = column;
        }
    }

    private void PairByName(Observations data)
    {
        var named = Enumerable.Range(0, variables.Length).Where(i => data.Has(variables[i].Name));

        // Exact names first, so that n does not take the column of N.
        foreach (var i in named.OrderBy(i => !data.Columns.Contains(variables[i].Name)))
        {
            var column = Find(data, variables[i].Name);
            Columns[i] = Columns.Contains(column) ? null : column;
        }
    }
}
