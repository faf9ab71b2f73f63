using Plotly.NET;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Graphs;
using PopDyn.Symbolic;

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
        var all = FigureInput.AtMost(FigureInput.MostSeries, formulas, "formulas");
        var figure = new FormulaFigure(all, range, slider?.Symbol);
        return slider is null ? figure.At(0) : Slider(slider, figure.At, figure.SlidValue);
    }

    /// <summary>The graph of a C# function, as in <c>Plot.Function(t => 2 * Math.Exp(t), 0, 5)</c>.</summary>
    public static GenericChart Function(Func<double, double> function, double from, double to) =>
        Function(function, new Variable("x").In(from, to));

    /// <summary>The graph of a C# function over the range of a symbol, which names the axis.</summary>
    public static GenericChart Function(Func<double, double> function, SymbolRange range)
    {
        var sketch = new Sketch(Labels.Of(range.Symbol), "y", $"The graph of a function, for {Labels.Span(range)}.");
        return FormulaFigure.Draw(sketch, range.ToExtent(), [(null, function)]).ToChart();
    }
}
