using Plotly.NET;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures;

public static partial class Plot
{
    /// <summary>
    /// The graph of a formula, as in <c>Plot.Function(r * x * (1 - x), x.In(0, 1))</c>. The line breaks at poles and
    /// jumps.
    /// </summary>
    public static GenericChart Function(Expr formula, SymbolRange range, SymbolRange? slider = null) =>
        Function([formula], range, slider);

    /// <summary>The graphs of several formulas. Follow it with <c>.Named("a", "b")</c> for names of your own.</summary>
    public static GenericChart Function(IEnumerable<Expr> formulas, SymbolRange range, SymbolRange? slider = null)
    {
        Expr[] all = AtMost(MostSeries, formulas, "formulas");
        var others = Tree.Inputs(all).Where(input => !input.Equals(range.Symbol)).ToArray();
        if (others.FirstOrDefault(input => input is not Parameter && !input.Equals(slider?.Symbol)) is { } loose)
        {
            throw new ArgumentException(
                $"The graph runs over {range.Symbol}, but the formula also uses {loose}. "
                    + $"Give it a value first, with .Substitute({loose}, 1)."
            );
        }

        if (slider is not null && !others.Contains(slider.Symbol))
        {
            throw new ArgumentException(
                $"The slider would change nothing: choose a symbol that the formula uses, other than {range.Symbol}."
            );
        }

        var tapes = Array.ConvertAll(all, formula => new Tape([formula], [range.Symbol, .. others]));
        GenericChart Draw(double slid)
        {
            double[] inputs =
            [
                0,
                .. others.Select(input => input.Equals(slider?.Symbol) ? slid : ((Parameter)input).Value),
            ];
            Func<double, double> Evaluate(Tape tape) =>
                at =>
                {
                    inputs[0] = at;
                    return tape.Evaluate(inputs)[0];
                };

            var variable = Labels.Of(range.Symbol);
            var names = Array.ConvertAll(all, formula => Labels.Of(formula));
            var sketch = new Sketch(
                variable,
                names is [var only] && !only.EndsWith('…') ? only : "y",
                $"The graph of {Words.List(names)}, for {Labels.Span(range)}."
            );
            return Graphs(
                sketch,
                range.ToExtent(),
                tapes.Select((tape, i) => (all.Length > 1 ? names[i] : null, Evaluate(tape)))
            );
        }

        return slider is null
            ? Draw(0)
            : Slider(slider, Draw, others.OfType<Parameter>().FirstOrDefault(slider.Symbol.Equals)?.Value);
    }

    /// <summary>The graph of a C# function, as in <c>Plot.Function(t => 2 * Math.Exp(t), 0, 5)</c>.</summary>
    public static GenericChart Function(Func<double, double> function, double from, double to) =>
        Function(function, new Variable("x").In(from, to));

    /// <summary>The graph of a C# function over the range of a symbol, which names the axis.</summary>
    public static GenericChart Function(Func<double, double> function, SymbolRange range) =>
        Graphs(
            new Sketch(Labels.Of(range.Symbol), "y", $"The graph of a function, for {Labels.Span(range)}."),
            range.ToExtent(),
            [(null, function)]
        );

    private static GenericChart Graphs(
        Sketch sketch,
        Extent range,
        IEnumerable<(string? Name, Func<double, double> Function)> functions
    )
    {
        var graphs = functions.Select(one => (one.Name, Graph: new Graph(one.Function, range))).ToList();
        foreach (var (name, graph) in graphs)
        {
            sketch
                .Curve(graph.X, graph.Y, name)
                .Note(graph.IsEmpty ? $"{name ?? "The function"} is undefined all along this range." : null);
        }

        return sketch
            .YRange(
                graphs.Exists(one => one.Graph.HasPole)
                    ? graphs.Select(one => one.Graph.View).Aggregate(Extent.Union)
                    : null
            )
            .ToChart();
    }
}
