using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Notebook.Figures.Graphs;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.OneVariable;

/// <summary>What the figures of a model with one variable have in common.</summary>
internal static class OneVariableModel
{
    /// <summary>Refuses a model that the named kind of figure cannot show.</summary>
    public static void RequireFor(string figure, Model model, SymbolRange range)
    {
        if (model.Variables is not [var variable])
        {
            throw new ArgumentException(
                $"A {figure} needs a model of one variable, and this one has {Words.List(model.Variables)}. "
                    + "Use Plot.PhasePlane or Plot.Orbit."
            );
        }

        if (!variable.Equals(range.Symbol))
        {
            throw new ArgumentException(
                $"A {figure} needs a range of {variable}, as in {variable}.In(0, 1), not of {range.Symbol}."
            );
        }

        if (model.Structure.Delays.Length > 0 || model.Structure.UsesClock)
        {
            throw new ArgumentException(
                $"A {figure} cannot show a model that uses a delay or the time. Use Plot.TimeSeries or Plot.DelayPlot."
            );
        }
    }

    public static Func<double, double> RightSide(Model model)
    {
        var inputs = model.Inputs([0]);
        var result = new double[1];
        return x =>
        {
            inputs[0] = x;
            model.Structure.RightSides(inputs, result);
            return result[0];
        };
    }

    /// <summary>Draws a map's graph and the diagonal, on square axes.</summary>
    public static void DrawWithDiagonal(Sketch sketch, Model map, Extent range, int samples)
    {
        var graph = new FunctionGraph(RightSide(map), range, samples);

        // The axes match, unless the hump rises a little above the range.
        var top = Math.Clamp(Extent.Of(graph.Y)?.High ?? range.High, range.High, range.At(1.5));
        sketch
            .Curve(range.ToArray(), range.ToArray(), colour: Palette.Grey, width: 1.3, role: Role.Fixed)
            .Curve(graph.X, graph.Y, colour: Palette.Blue)
            .XRange(range.Padded(0.025))
            .YRange(new Extent(range.Low, top).Padded(0.025))
            .Aspect(Panel.Square);
    }

    public static PlanePoint OnDiagonal(IReadOnlyList<double> state) => new(state[0], state[0]);
}
