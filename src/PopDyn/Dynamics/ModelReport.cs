using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Dynamics;

/// <summary>Shows a model as its typeset equations and parameter values.</summary>
internal static class ModelReport
{
    private const int MostEquations = 12;

    public static Report Of(Model model)
    {
        var report = model.Notes is { } notes ? Report.Empty.Text(notes.Title) : Report.Empty;
        if (model.Equations.Count > 0)
        {
            report = report.Append(Equations(model));
        }

        try
        {
            return report.Append(model.Notes is null ? Values(model) : Meanings(model, model.Notes));
        }
        catch (InvalidOperationException mistake)
        {
            return report.Caution(mistake.Message);
        }
    }

    private static Report Equations(Model model)
    {
        var equations = model.Equations;
        var index = model is Map ? StepLetter(model) : null;
        var tex = new TexWriter(index);
        var plain = new PlainWriter(index);
        var shown = equations.Take(MostEquations).ToArray();
        var texLines = shown.Select(equation =>
            (index is null ? $"\\frac{{d{tex.Write(equation.Variable)}}}{{dt}}" : tex.Indexed(equation.Variable, "+1"))
            + (shown.Length > 1 ? " &= " : " = ")
            + tex.Write(equation.Formula)
        );
        var plainLines = shown.Select(equation =>
            (index is null ? $"d{plain.Write(equation.Variable)}/dt" : plain.Indexed(equation.Variable, "+1"))
            + " = "
            + plain.Write(equation.Formula)
        );
        var report = Report.Empty.Equation(
            shown.Length > 1
                ? $"\\begin{{aligned}} {string.Join(" \\\\ ", texLines)} \\end{{aligned}}"
                : texLines.Single(),
            string.Join('\n', plainLines)
        );
        return equations.Count > shown.Length
            ? report.Text($"… and {Words.Count(equations.Count - shown.Length, "more equation")}.")
            : report;
    }

    /// <summary>A letter to count steps with, which no symbol of the map has taken.</summary>
    private static string StepLetter(Model map)
    {
        var inputs = Tree.Inputs([.. map.Variables, .. map.Equations.Select(equation => equation.Formula)]);
        var taken = inputs.OfType<Symbol>().Where(symbol => symbol is not Clock).Select(symbol => symbol.Name);
        string[] letters = ["n", "t", "k", "j", "i"];
        return letters.Except(taken).FirstOrDefault("n");
    }

    private static Report Values(Model model)
    {
        var values = model.Parameters.Select(parameter =>
            $"{SymbolName.Of(parameter.Name)} = {Words.Number(parameter.Value, 8)}"
        );
        return model.Parameters.Count == 0 ? Report.Empty : Report.Empty.Text($"with {Words.List(values)}");
    }

    private static Report Meanings(Model model, ModelNotes notes)
    {
        Symbol[] symbols = [.. model.Variables.Take(MostEquations), .. model.Parameters];
        var report = Report.Empty.Table(
            ["symbol", "value", "meaning"],
            symbols.Select(symbol =>
                new[]
                {
                    SymbolName.Of(symbol.Name).ToString(),
                    symbol is Parameter parameter ? Words.Number(parameter.Value, 8) : "",
                    notes.Meanings.GetValueOrDefault(symbol, ""),
                }
            )
        );
        return string.IsNullOrWhiteSpace(notes.Source) ? report : report.Text($"Source: {notes.Source}");
    }
}
