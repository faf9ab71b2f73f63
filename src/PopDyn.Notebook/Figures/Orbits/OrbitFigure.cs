using Plotly.NET;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;
using PopDyn.Stopping;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.Orbits;

/// <summary>Draws a run in a plane: points for a map, and a curve with arrows for a flow.</summary>
internal static class OrbitFigure
{
    /// <summary>A map's steps are joined only while the eye can follow them.</summary>
    public const int MostJoinedSteps = 100;

    public static GenericChart InPlane(Trajectory run, Expr across, Expr up, double discard)
    {
        var skipped = PointsDiscarded(run, discard);
        var sketch = new Sketch(
            Labels.Of(across, run.Model),
            Labels.Of(up, run.Model),
            $"An orbit in the plane of {Labels.Of(across)} and {Labels.Of(up)}."
        );
        double[] x = [.. run[across].Skip(skipped)];
        double[] y = [.. run[up].Skip(skipped)];
        return Draw(sketch, run, x, y, fromStart: skipped == 0, joinSteps: true);
    }

    public static GenericChart AgainstEarlierValue(Trajectory run, Variable variable, double lag, double discard)
    {
        var isMap = run.Model is Map;
        if (!(lag > 0) || !double.IsFinite(lag) || (isMap && !double.IsInteger(lag)))
        {
            var allowed = isMap ? "a whole number of steps, 1 or more" : "a time above 0";
            throw new ArgumentException($"The lag is {Words.Number(lag)}, but it must be {allowed}.");
        }

        var name = Labels.Of(variable);
        var now = isMap ? Labels.Of(variable, "n") : $"{name}(t)";
        var before = isMap ? Labels.Of(variable, "n−" + Words.Number(lag)) : $"{name}(t − {Words.Number(lag)})";
        var sketch = new Sketch(before, now, $"{now} against its earlier value, {before}.");

        double ValueBefore(double time)
        {
            Interruption.ThrowIfRequested();
            return run.At(Math.Max(run.StartTime, time - lag), variable);
        }

        var skipped = PointsDiscarded(run, discard + lag);
        double[] x = [.. run.Times.Skip(skipped).Select(ValueBefore)];
        double[] y = [.. run[variable].Skip(skipped)];

        // Lines between a map's points would hide the curve that they lie on.
        return Draw(sketch, run, x, y, fromStart: discard == 0, joinSteps: false);
    }

    /// <summary>
    /// How many of a run's points lie in its first <paramref name="discard"/> steps or units of time.
    /// </summary>
    public static int PointsDiscarded(Trajectory run, double discard)
    {
        var duration = run.EndTime - run.StartTime;
        if (!(discard >= 0) || (discard > duration && run.Ending == Ending.Completed))
        {
            throw new ArgumentException(
                $"The run lasts {Words.Number(duration)}, so {Words.Number(discard)} cannot be left out. "
                    + "Discard less, or run for longer."
            );
        }

        return run.Times.TakeWhile(time => time < run.StartTime + discard).Count();
    }

    private static GenericChart Draw(
        Sketch sketch,
        Trajectory run,
        double[] x,
        double[] y,
        bool fromStart,
        bool joinSteps
    )
    {
        if (run.Model is Map)
        {
            AddSteps(sketch, run, x, y, joined: joinSteps && fromStart && x.Length <= MostJoinedSteps);
        }
        else
        {
            AddCurve(sketch, run, x, y);
        }

        if (fromStart && x.Length is > 0 and <= Sketch.MostPoints)
        {
            sketch.Start(new PlanePoint(x[0], y[0]), Palette.Blue);
        }

        return sketch.Aspect(Panel.Square).Note(run.EndingMessage).ToChart();
    }

    private static void AddSteps(Sketch sketch, Trajectory run, double[] x, double[] y, bool joined)
    {
        if (joined)
        {
            sketch.Steps(x, y);
        }
        else if (run.Ending is Ending.Overflowed)
        {
            // A picture that held the last points would show nothing of the others.
            sketch.Points(x, y);
        }
        else
        {
            sketch.Cloud(x, y);
        }

        sketch.Shows(run);
    }

    private static void AddCurve(Sketch sketch, Trajectory run, double[] x, double[] y)
    {
        if (Extent.Of(x)?.Padded() is not { } across || Extent.Of(y)?.Padded() is not { } up)
        {
            return;
        }

        sketch.Curve(x, y, colour: Palette.Blue, width: 1.8).Shows(run);
        if (run.Ending is not (Ending.Overflowed or Ending.BlewUp))
        {
            PlanePoint[] path = [.. x.Zip(y, (a, b) => new PlanePoint(a, b))];
            sketch.Arrows(Arrowheads.Along(path, new Viewport(across, up)), Palette.Blue, size: 14, shafts: false);
        }

        // plotly.js leaves no margin beside a curve.
        sketch.Set("xaxis.autorangeoptions.include", across.ToArray());
    }
}
