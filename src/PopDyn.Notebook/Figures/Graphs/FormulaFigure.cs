using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures.Graphs;

/// <summary>The graphs of formulas over one symbol, compiled once for every position of a slider.</summary>
internal sealed class FormulaFigure
{
    private readonly SymbolRange range;
    private readonly Symbol? slid;
    private readonly Expr[] otherInputs;
    private readonly string[] names;
    private readonly Tape[] tapes;

    public FormulaFigure(Expr[] formulas, SymbolRange range, Symbol? slid)
    {
        this.range = range;
        this.slid = slid;
        otherInputs = [.. Tree.Inputs(formulas).Where(input => !input.Equals(range.Symbol))];
        RequireValues();
        names = Array.ConvertAll(formulas, formula => Labels.Of(formula));
        tapes = Array.ConvertAll(formulas, formula => new Tape([formula], [range.Symbol, .. otherInputs]));
    }

    /// <summary>The value that the formulas give the slider's symbol, if it is a parameter.</summary>
    public double? SlidValue => otherInputs.OfType<Parameter>().FirstOrDefault(input => input.Equals(slid))?.Value;

    /// <summary>Adds a graph for each function, and keeps the vertical axis from following a pole.</summary>
    public static Sketch Draw(
        Sketch sketch,
        Extent range,
        IEnumerable<(string? Name, Func<double, double> Function)> functions
    )
    {
        List<FunctionGraph> graphs = [];
        foreach (var (name, function) in functions)
        {
            var graph = new FunctionGraph(function, range);
            sketch.Curve(graph.X, graph.Y, name);
            sketch.NoteIf(graph.IsEmpty, $"{name ?? "The function"} is undefined all along this range.");
            graphs.Add(graph);
        }

        var hasPole = graphs.Exists(graph => graph.HasPole);
        return hasPole ? sketch.YRange(graphs.Select(graph => graph.View).Aggregate(Extent.Union)) : sketch;
    }

    public GenericChart At(double slidValue)
    {
        double ValueOf(Expr input) => input.Equals(slid) ? slidValue : ((Parameter)input).Value;
        double[] inputs = [0, .. otherInputs.Select(ValueOf)];
        Func<double, double> FunctionOf(Tape tape) =>
            x =>
            {
                inputs[0] = x;
                return tape.Evaluate(inputs)[0];
            };

        var yTitle = names is [var only] && !only.EndsWith('…') ? only : "y";
        var description = $"The graph of {Words.List(names)}, for {Labels.Span(range)}.";
        var functions = tapes.Select((tape, i) => (names.Length > 1 ? names[i] : null, FunctionOf(tape)));
        return Draw(new Sketch(Labels.Of(range.Symbol), yTitle, description), range.ToExtent(), functions).ToChart();
    }

    private void RequireValues()
    {
        if (Array.Find(otherInputs, input => input is not Parameter && !input.Equals(slid)) is { } loose)
        {
            throw new ArgumentException(
                $"The graph runs over {range.Symbol}, but the formula also uses {loose}. "
                    + $"Give it a value first, with .Substitute({loose}, 1)."
            );
        }

        if (slid is not null && !otherInputs.Contains(slid))
        {
            throw new ArgumentException(
                $"The slider would change nothing: choose a symbol that the formula uses, other than {range.Symbol}."
            );
        }
    }
}
