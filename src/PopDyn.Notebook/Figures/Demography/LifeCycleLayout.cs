using PopDyn.Demography;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Demography;

/// <summary>
/// Lays the stages out in a column, where their names fit even on a phone, with arrows in lanes on each side. Lengths
/// are in pixels.
/// </summary>
internal sealed class LifeCycleLayout
{
    public const double HalfWidth = 275;
    public const double BoxHalfWidth = 64;
    public const double BoxHalfHeight = 20;
    public const double Pitch = 78;
    public const double LabelHalfWidth = 23;
    public const double LabelHalfHeight = 8;

    private const double WidestLane = 48;
    private const double LoopReach = 28;
    private const double LoopHalfHeight = 5;

    // A loop takes more than one lane, to leave room for its number.
    private const double LanesOfALoop = 1.3;

    // Arrows meet a box from this far off its middle, and inwards by up to PortSpread.
    private const double OutermostPort = 17;
    private const double PortSpread = 13;

    // How far a number keeps from an arrow and from another number, in halves of its own size.
    private const double ClearOfArrows = 1;
    private const double ClearOfNumbers = 2.8;

    private const int Samples = 60;

    private readonly Transition[] arrows;
    private readonly Dictionary<Transition, double> lanes = [];

    // Shorter arrows come first, and each runs outside all those that it passes.
    private LifeCycleLayout(IEnumerable<Transition> transitions)
    {
        arrows = [.. transitions.OrderBy(arrow => arrow.Lower - arrow.Upper)];
        foreach (var arrow in arrows)
        {
            var passed = lanes.Where(other => Passes(arrow, other.Key)).Select(other => other.Value);
            lanes[arrow] = arrow.IsLoop ? LanesOfALoop : 1 + passed.DefaultIfEmpty().Max();
        }
    }

    public static double Level(int stage) => -stage * Pitch;

    public static IReadOnlyList<TransitionRoute> Routes(ProjectionMatrix matrix)
    {
        var layout = new LifeCycleLayout(TransitionsOf(matrix).Where(arrow => arrow.Value > 0));
        var paths = Array.ConvertAll(layout.arrows, layout.PathOf);
        List<TransitionRoute> routes = [];
        foreach (var (arrow, path) in layout.arrows.Zip(paths))
        {
            Interruption.ThrowIfRequested();
            var onOtherArrows = paths.Where(other => other != path).SelectMany(other => other).ToArray();
            routes.Add(new(arrow, path, FreePlaceForNumber(arrow, path, onOtherArrows, routes)));
        }

        return routes;
    }

    private static IEnumerable<Transition> TransitionsOf(ProjectionMatrix matrix)
    {
        var births = matrix.Births;
        var survival = matrix.Survival;
        for (var from = 0; from < matrix.Size; from++)
        {
            for (var to = 0; to < matrix.Size; to++)
            {
                yield return new(from, to, survival[to, from], IsBirth: false);
                yield return new(from, to, births[to, from], IsBirth: true);
            }
        }
    }

    private static bool Passes(Transition arrow, Transition other) =>
        other.Side == arrow.Side && other.Upper < arrow.Lower && other.Lower > arrow.Upper;

    private static PlanePoint? FreePlaceForNumber(
        Transition arrow,
        PlanePoint[] path,
        PlanePoint[] onOtherArrows,
        List<TransitionRoute> earlier
    )
    {
        foreach (var place in PlacesForNumber(arrow, path))
        {
            var isFree =
                (arrow.Side == 0 || Math.Abs(place.X) > BoxHalfWidth + LabelHalfWidth)
                && !onOtherArrows.Any(point => IsNear(point, place, ClearOfArrows))
                && !earlier.Any(route => route.Label is { } taken && IsNear(taken, place, ClearOfNumbers));
            if (isFree)
            {
                return place;
            }
        }

        return null;
    }

    /// <summary>Beside a straight arrow or a loop. On any other, as near its middle as may be.</summary>
    private static IEnumerable<PlanePoint> PlacesForNumber(Transition arrow, PlanePoint[] path)
    {
        var middle = path[Samples / 2];
        if (arrow.Side == 0)
        {
            return [middle with { X = middle.X + LabelHalfWidth + 8 }];
        }

        if (arrow.IsLoop)
        {
            return [middle with { X = middle.X + arrow.Side * LabelHalfWidth }];
        }

        var awayFromEnds = Enumerable.Range(Samples / 8, 3 * Samples / 4);
        return awayFromEnds.OrderBy(i => Math.Abs(i - Samples / 2)).Select(i => path[i]);
    }

    private static bool IsNear(PlanePoint a, PlanePoint b, double halves) =>
        Math.Abs(a.X - b.X) < halves * LabelHalfWidth && Math.Abs(a.Y - b.Y) < halves * LabelHalfHeight;

    /// <summary>The points of a curve whose parameter runs from 0 to 1.</summary>
    private static PlanePoint[] Sampled(Func<double, PlanePoint> curve) =>
        [.. Enumerable.Range(0, Samples + 1).Select(i => curve((double)i / Samples))];

    private static PlanePoint[] StraightDown(Transition arrow) =>
        Sampled(t => new(0, Level(arrow.From) - BoxHalfHeight - t * (Pitch - 2 * BoxHalfHeight)));

    private static PlanePoint[] Loop(Transition arrow) =>
        Sampled(t =>
        {
            var outwards = Math.Sin(Math.PI * t);
            var descent = LoopHalfHeight * Math.Cos(Math.PI * t);
            var bulge = LoopHalfHeight * Math.Sin(Math.Tau * t) * outwards;
            return new(arrow.Side * (BoxHalfWidth + LoopReach * outwards), Level(arrow.From) + descent + bulge);
        });

    private PlanePoint[] PathOf(Transition arrow) =>
        arrow switch
        {
            { Side: 0 } => StraightDown(arrow),
            { IsLoop: true } => Loop(arrow),
            _ => HalfEllipse(arrow),
        };

    private PlanePoint[] HalfEllipse(Transition arrow)
    {
        var outermost = lanes.Where(lane => lane.Key.Side == arrow.Side).Max(lane => lane.Value);
        var reach = lanes[arrow] * Math.Min(WidestLane, (HalfWidth - BoxHalfWidth - LabelHalfWidth) / outermost);
        var start = Port(arrow, arrow.From, arrow.To);
        var end = Port(arrow, arrow.To, arrow.From);
        return Sampled(t =>
        {
            var x = arrow.Side * (BoxHalfWidth + reach * Math.Sin(Math.PI * t));
            return new(x, start + (end - start) * (1 - Math.Cos(Math.PI * t)) / 2);
        });
    }

    /// <summary>
    /// The height at which an arrow meets a stage's box. Inner arrows meet it nearer its corner, so that those which
    /// share a stage do not cross.
    /// </summary>
    private double Port(Transition arrow, int stage, int otherStage)
    {
        bool SharesCorner(Transition other) =>
            other.Side == arrow.Side && !other.IsLoop && (otherStage > stage ? other.Upper : other.Lower) == stage;
        var sharing = Array.FindAll(arrows, SharesCorner);
        var offset = OutermostPort - PortSpread * Array.IndexOf(sharing, arrow) / Math.Max(2, sharing.Length - 1);
        return Level(stage) + Math.Sign(stage - otherStage) * offset;
    }
}
