using PopDyn.Demography;

namespace PopDyn.Notebook.Figures.LifeCycles;

/// <summary>One arrow of a life cycle.</summary>
internal sealed record Transition(int From, int To, double Value, bool IsBirth)
{
    public int Upper => Math.Min(From, To);

    public int Lower => Math.Max(From, To);

    /// <summary>
    /// 0 for the straight step to the next stage; 1 (right) for a move back; −1 (left) for staying or skipping ahead.
    /// </summary>
    public int Side =>
        To == From + 1 && !IsBirth ? 0
        : To < From || (To == From && IsBirth) ? 1
        : -1;
}

/// <summary>An arrow's path and the place of its number, which is null when there is no room for it.</summary>
internal sealed record Route(Transition Transition, (double X, double Y)[] Path, (double X, double Y)? Label);

/// <summary>
/// Lays the stages out in a column, where their names fit even on a phone, with arrows in lanes on each side. Lengths
/// are in pixels.
/// </summary>
internal static class LifeCycleLayout
{
    public const double HalfWidth = 275;
    public const double BoxHalfWidth = 64;
    public const double BoxHalfHeight = 20;
    public const double Pitch = 78;
    public const double LabelHalfWidth = 23;
    public const double LabelHalfHeight = 8;

    private const double WidestLane = 48;
    private const double LoopReach = 28;
    private const int Samples = 60;

    public static double Level(int stage) => -stage * Pitch;

    public static IReadOnlyList<Route> Routes(ProjectionMatrix matrix)
    {
        var (births, survival, stages) = (matrix.Births, matrix.Survival, Enumerable.Range(0, matrix.Size));
        Transition[] all =
        [
            .. stages
                .SelectMany(from =>
                    stages.SelectMany(to =>
                        new Transition[]
                        {
                            new(from, to, survival[to, from], false),
                            new(from, to, births[to, from], true),
                        }
                    )
                )
                .Where(arrow => arrow.Value > 0)
                .OrderBy(arrow => arrow.Lower - arrow.Upper),
        ];
        var lanes = Lanes(all);
        var paths = all.Select(arrow => PathOf(arrow, all, lanes)).ToArray();
        List<Route> routes = [];
        foreach (var (arrow, path) in all.Zip(paths))
        {
            var others = paths.Where(other => other != path).SelectMany(other => other).ToArray();
            bool IsFree((double X, double Y) at) =>
                (arrow.Side == 0 || Math.Abs(at.X) > BoxHalfWidth + LabelHalfWidth)
                && !others.Any(point => IsNear(point, at, 1))
                && !routes.Any(route => route.Label is { } taken && IsNear(taken, at, 2.8));
            routes.Add(new(arrow, path, Places(arrow, path).Where(IsFree).Cast<(double, double)?>().FirstOrDefault()));
        }

        return routes;
    }

    private static bool IsNear((double X, double Y) a, (double X, double Y) b, double halves) =>
        Math.Abs(a.X - b.X) < halves * LabelHalfWidth && Math.Abs(a.Y - b.Y) < halves * LabelHalfHeight;

    // Shorter arrows come first, and each runs outside all those that it passes. A loop takes two lanes: one is for its
    // number.
    private static Dictionary<Transition, double> Lanes(Transition[] all)
    {
        Dictionary<Transition, double> lanes = [];
        foreach (var arrow in all)
        {
            var passed = lanes.Where(other =>
                other.Key.Side == arrow.Side && other.Key.Upper < arrow.Lower && other.Key.Lower > arrow.Upper
            );
            lanes[arrow] =
                arrow.From == arrow.To ? 1.3 : 1 + passed.Select(other => other.Value).DefaultIfEmpty().Max();
        }

        return lanes;
    }

    private static (double X, double Y)[] PathOf(
        Transition arrow,
        Transition[] all,
        Dictionary<Transition, double> lanes
    )
    {
        var shares = Enumerable.Range(0, Samples + 1).Select(i => (double)i / Samples);
        if (arrow.Side == 0)
        {
            return
            [
                .. shares.Select(share =>
                    (0.0, Level(arrow.From) - BoxHalfHeight - share * (Pitch - 2 * BoxHalfHeight))
                ),
            ];
        }

        if (arrow.From == arrow.To)
        {
            return
            [
                .. shares.Select(share =>
                    (
                        arrow.Side * (BoxHalfWidth + LoopReach * Math.Sin(Math.PI * share)),
                        Level(arrow.From)
                            + 5 * Math.Cos(Math.PI * share)
                            + 5 * Math.Sin(Math.Tau * share) * Math.Sin(Math.PI * share)
                    )
                ),
            ];
        }

        // Inner arrows meet a box nearer its corner, so that those which share a stage do not cross.
        double Port(int stage, int other)
        {
            var sharing = all.Where(one =>
                    one.Side == arrow.Side && one.From != one.To && (other > stage ? one.Upper : one.Lower) == stage
                )
                .ToList();
            return Level(stage)
                + Math.Sign(stage - other) * (17 - 13.0 * sharing.IndexOf(arrow) / Math.Max(2, sharing.Count - 1));
        }

        var outermost = lanes.Where(lane => lane.Key.Side == arrow.Side).Max(lane => lane.Value);
        var reach = lanes[arrow] * Math.Min(WidestLane, (HalfWidth - BoxHalfWidth - LabelHalfWidth) / outermost);
        var (start, end) = (Port(arrow.From, arrow.To), Port(arrow.To, arrow.From));
        return
        [
            .. shares.Select(share =>
                (
                    arrow.Side * (BoxHalfWidth + reach * Math.Sin(Math.PI * share)),
                    start + (end - start) * (1 - Math.Cos(Math.PI * share)) / 2
                )
            ),
        ];
    }

    private static IEnumerable<(double X, double Y)> Places(Transition arrow, (double X, double Y)[] path)
    {
        var middle = path[Samples / 2];
        return arrow.Side == 0 ? [(middle.X + LabelHalfWidth + 8, middle.Y)]
            : arrow.From == arrow.To ? [(middle.X + arrow.Side * LabelHalfWidth, middle.Y)]
            : Enumerable
                .Range(Samples / 8, 3 * Samples / 4)
                .OrderBy(i => Math.Abs(i - Samples / 2))
                .Select(i => path[i]);
    }
}
