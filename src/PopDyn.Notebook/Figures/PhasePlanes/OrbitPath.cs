using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.PhasePlanes;

/// <summary>Turns a run into the points of a line. Lengths are shares of the viewport's sides.</summary>
internal static class OrbitPath
{
    private const double SpacingInView = 0.008;
    private const double SpacingOutside = 0.1;
    private const double MarginOfView = 0.1;

    // A step may go this much further than the spacing, and grow by as much from one point to the next.
    private const double Slack = 1.5;

    // As parts of the run's duration. The shortest is near the rounding of its times.
    private const double FirstStepsInRun = 1e4;
    private const double FewestStepsInRun = 400;
    private const double ShortestStep = 1e-12;

    private const int MostTries = 5 * Sketch.MostOnCurve;

    /// <summary>
    /// A run's points. Those of a flow are close enough for a smooth curve however its speed varies, and end after a
    /// given length.
    /// </summary>
    public static List<PlanePoint> Of(PlanarSystem system, Trajectory run, double longest = double.PositiveInfinity) =>
        system.Model is Map
            ? [.. run[system.X.Symbol].Zip(run[system.Y.Symbol], (x, y) => new PlanePoint(x, y))]
            : system.View.Simplify(SampleEvenly(system, run, longest));

    private static List<PlanePoint> SampleEvenly(PlanarSystem system, Trajectory run, double longest)
    {
        List<PlanePoint> path = [system.PointOf(run.At(0))];
        var near = system.View.Padded(MarginOfView);
        var time = 0.0;
        var length = 0.0;
        var step = run.EndTime / FirstStepsInRun;
        for (var tries = 0; time < run.EndTime && length < longest && tries < MostTries; tries++)
        {
            Interruption.ThrowIfRequested();
            var point = system.PointOf(run.At(Math.Min(run.EndTime, time + step)));
            var moved = system.View.Distance(path[^1], point);
            var spacing = near.Contains(point) || near.Contains(path[^1]) ? SpacingInView : SpacingOutside;
            if (moved > Slack * spacing && step > ShortestStep * run.EndTime)
            {
                step /= 2;
                continue;
            }

            path.Add(point);
            time += step;
            length += near.Contains(point) ? moved : 0;
            step = Math.Min(step * Math.Min(Slack, spacing / moved), run.EndTime / FewestStepsInRun);
        }

        return path;
    }
}
