using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>The closed form of each variable of a <see cref="LinearSystem"/>, from one start.</summary>
public sealed class LinearSolution : IReportable
{
    private const int MostShown = 8;

    private readonly IReadOnlyList<string> names;
    private readonly Lazy<ClosedForm>[] forms;

    internal LinearSolution(IReadOnlyList<string> names, Func<int, ClosedForm> solve)
    {
        this.names = names;
        forms = [.. names.Select((_, i) => new Lazy<ClosedForm>(() => solve(i), LazyThreadSafetyMode.PublicationOnly))];
    }

    /// <summary>The formula for one variable: <c>solution[x][10]</c> is x at step 10.</summary>
    public ClosedForm this[Variable variable] => this[Positions.Of(variable.Name, names, "variable")];

    /// <summary>The formula for one variable, by its position from 0.</summary>
    public ClosedForm this[int variable] => forms[Positions.Check(variable, forms.Length, "variable")].Value;

    /// <summary>The value of every variable at step n.</summary>
    public LabelledVector At(int n) =>
        new("variable", names, $"value at step {n}", forms.Select(form => form.Value[n]));

    /// <inheritdoc/>
    public Report ToReport()
    {
        // An earlier value of a variable has the same formula, shifted.
        var own = forms
            .Where((_, i) => !names.Any(name => names[i].StartsWith($"{name}_lag", StringComparison.Ordinal)))
            .ToArray();
        var shown = own.Take(MostShown).Select(form => form.Value).ToArray();
        var report = shown
            .Aggregate(Report.Empty, (sofar, form) => sofar.Append(form.Formula()))
            .Append(ClosedForm.Remarks(shown));
        return own.Length > MostShown
            ? report.Text($"… and {Words.Count(own.Length - MostShown, "more variable")}.")
            : report;
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();
}
