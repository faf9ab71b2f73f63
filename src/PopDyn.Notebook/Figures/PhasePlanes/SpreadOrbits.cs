using PopDyn.Notebook.Figures.Engine.Geometry;

namespace PopDyn.Notebook.Figures.PhasePlanes;

/// <summary>
/// Chooses orbits that fill a flow's plane evenly, by farthest-point seeding: each passes through the place that is
/// furthest from all that is drawn so far. Lengths are shares of the viewport's sides.
/// </summary>
internal sealed class SpreadOrbits(PlanarSystem system, double duration)
{
    private const int MostOrbits = 10;
    private const int SeedsAlongSide = 10;

    // With no more room than this around any seed, the plane is full.
    private const double LeastRoom = 0.11;

    // Every third point of a line is near enough to measure the room by.
    private const int RoomStride = 3;

    // The first orbit is the longest, so that it can show a limit cycle.
    private const double FirstLength = 8;
    private const double ForwardLength = 3;
    private const double BackwardLength = 1.5;

    // Orbits that wind round and round would bury the figure, so one of LongPath points or more ends where it enters a
    // cell that an earlier one has crossed, once it is under way.
    private const int LongPath = 160;
    private const int PointsToGetUnderWay = 30;
    private const int CellsAlongSide = 70;

    private readonly Viewport view = system.View;
    private readonly HashSet<(int, int)> crossedCells = [];

    /// <summary>The orbits, which keep away from the lines <paramref name="alreadyDrawn"/>.</summary>
    public IEnumerable<List<PlanePoint>> Choose(List<PlanePoint> alreadyDrawn)
    {
        var seeds = system.Grid(SeedsAlongSide).Where(Moves).ToArray();
        var room = Array.ConvertAll(seeds, RoomInEmptyPlane);
        var latest = alreadyDrawn;
        for (var count = 0; count < MostOrbits && seeds.Length > 0; count++)
        {
            ReduceRoom(room, seeds, latest);
            var mostRoom = room.Max();
            if (mostRoom < LeastRoom)
            {
                yield break;
            }

            var start = system.StateOf(seeds[Array.IndexOf(room, mostRoom)]);
            var past = HalfOrbit(start, backwards: true, BackwardLength);
            var future = HalfOrbit(start, backwards: false, count == 0 ? FirstLength : ForwardLength);
            latest = [.. Enumerable.Reverse(past), .. future.Skip(1)];
            crossedCells.UnionWith(latest.Select(CellOf));
            yield return latest;
        }
    }

    private bool Moves(PlanePoint point) => system.Speed(point) is > 0 and < double.PositiveInfinity;

    // This favours the upper right, away from the axes and from the middle, where equilibria tend to be.
    private double RoomInEmptyPlane(PlanePoint seed) =>
        0.5 - (0.3 * view.Distance(seed, new(view.X.At(0.68), view.Y.At(0.72))));

    private void ReduceRoom(double[] room, PlanePoint[] seeds, List<PlanePoint> line)
    {
        for (var i = 0; i < seeds.Length; i++)
        {
            for (var j = 0; j < line.Count; j += RoomStride)
            {
                room[i] = Math.Min(room[i], view.Distance(seeds[i], line[j]));
            }
        }
    }

    private List<PlanePoint> HalfOrbit(double[] start, bool backwards, double longest)
    {
        var run = system.Follow(start, duration, leeway: 0.3, backwards, mostSteps: 1500);
        var path = OrbitPath.Of(system, run, longest);
        return path.Count < LongPath
            ? path
            : [.. path.TakeWhile((point, i) => i < PointsToGetUnderWay || !crossedCells.Contains(CellOf(point)))];
    }

    private (int, int) CellOf(PlanePoint point)
    {
        var column = (int)(CellsAlongSide * (point.X - view.X.Low) / view.X.Length);
        var row = (int)(CellsAlongSide * (point.Y - view.Y.Low) / view.Y.Length);
        return (column, row);
    }
}
