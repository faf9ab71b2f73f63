using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Equilibria;
using PopDyn.Notebook.Figures.Graphs;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Figures.OneVariable;

/// <summary>The graph of a map applied several times, with its fixed points.</summary>
internal static class IterateFigure
{
    public const int MostTimes = 12;

    // Each application can double the number of humps.
    private const int SamplesPerLap = 8;
    private const int MostLargeMarks = 6;

    public static Sketch Of(Map map, SymbolRange range, int times)
    {
        Require.InRange(times, 1, MostTimes, "The number of an iterate");

        // The iterate is built once, not at each position of a slider.
        var built = map.Structure.Derived((nameof(IterateFigure), times), () => map.Iterated(times));
        var iterate = built.WithValues([.. built.Structure.Parameters.Select(parameter => map[parameter])]);
        var fixedPoints = EquilibriumMarks.Of(iterate, range);

        var name = times == 1 ? "f" : $"f<sup>{times}</sup>";
        var variable = Labels.Of(range.Symbol);
        var sketch = new Sketch(
            variable,
            $"{name}({variable})",
            $"The graph of {name} crosses the diagonal at {Words.Count(fixedPoints.Points.Count, "point")}."
        );
        var samples = Math.Max(FunctionGraph.UsualSamples, SamplesPerLap << times);
        OneVariableModel.DrawWithDiagonal(sketch, iterate, range.ToExtent(), samples);
        fixedPoints.Draw(sketch, OneVariableModel.OnDiagonal, small: fixedPoints.Points.Count > MostLargeMarks);
        return sketch;
    }
}
