using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.Planes;

/// <summary>Draws a phase plane, layer on layer.</summary>
internal static class PhasePortrait
{
    private const int FieldArrows = 15;
    private const int MostChosenOrbits = 10;
    private const int MostSaddles = 20;

    /// <summary>
    /// <paramref name="duration"/> is the time or the number of steps; with null for it or for the starts, they are
    /// chosen here.
    /// </summary>
    public static GenericChart Of(
        Plane plane,
        IReadOnlyList<IReadOnlyList<double>>? starts,
        double? duration,
        PhaseLayers layers
    )
    {
        var (x, y, model) = (plane.X.Symbol, plane.Y.Symbol, plane.Model);
        var note =
            plane.IsAutonomous || layers == PhaseLayers.None
                ? null
                : "This model uses the time or a delay, so it has no fixed field or nullclines, "
                    + "and its orbits may cross.";
        layers = plane.IsAutonomous ? layers : PhaseLayers.None;
        var found =
            (layers & (PhaseLayers.Equilibria | PhaseLayers.Separatrices)) != 0
                ? Landmarks.Of(model, plane.X, plane.Y)
                : null;
        var marked = layers.HasFlag(PhaseLayers.Equilibria) ? found : null;
        var sketch = new Sketch(
            Labels.Of(x, model),
            Labels.Of(y, model),
            $"The phase plane of {Labels.Of(x)} and {Labels.Of(y)}. {marked?.Summary}".TrimEnd()
        );
        if (layers.HasFlag(PhaseLayers.Field))
        {
            sketch.Arrows(
                plane.Grid(FieldArrows).Select(spot => FieldArrow(plane, spot)),
                Palette.Tint(Palette.Grey, 0.75),
                size: 6.5,
                width: 1
            );
        }

        if (layers.HasFlag(PhaseLayers.Nullclines))
        {
            string Name(Symbol variable) =>
                model is Map ? $"Δ{Labels.Of(variable)} = 0" : $"{Labels.Rate(variable)} = 0";
            Line(
                sketch,
                Nullclines.Of(spot => plane.Change(spot).X, plane.Box),
                Name(x),
                Palette.Vermilion,
                width: 2.4,
                Role.Fixed
            );
            Line(
                sketch,
                Nullclines.Of(spot => plane.Change(spot).Y, plane.Box),
                Name(y),
                Palette.Green,
                width: 2.4,
                Role.Fixed
            );

            // An axis that belongs to both is striped in both colours.
            var shared = Nullclines.SharedAxes(spot => plane.Change(spot).X, spot => plane.Change(spot).Y, plane.Box);
            Line(sketch, shared, null, Palette.Vermilion, width: 2.4, Role.Fixed, "7px,7px");
        }

        var separatrices = layers.HasFlag(PhaseLayers.Separatrices)
            ? found!
                .Points.Where(point => point.Type == EquilibriumType.Saddle)
                .Take(MostSaddles)
                .SelectMany(point => Separatrices.Of(plane, point.State))
                .ToList()
            : [];
        foreach (var (inward, path) in separatrices)
        {
            Line(
                sketch,
                path,
                inward ? "into saddle" : "out of saddle",
                Palette.Purple,
                width: 2,
                Role.Fixed,
                inward ? Dash.Solid : Dash.Dashed
            );
            sketch.Arrows(plane.Box.Arrowheads(path, 1), Palette.Purple, size: 13, shafts: false);
        }

        if (starts is null && model is Flow && plane.IsAutonomous)
        {
            ChooseOrbits(sketch, plane, duration, [.. separatrices.SelectMany(one => one.Path)]);
        }
        else
        {
            foreach (var start in starts ?? [.. plane.Grid(2).Select(plane.StateOf)])
            {
                Orbit(sketch, plane, start, duration);
            }
        }

        marked?.Draw(sketch, plane.SpotOf);
        var view = plane.Box.Padded(0.025);
        return sketch.XRange(view.X).YRange(view.Y).WithoutGrid().Aspect(Panel.Square).Note(note).ToChart();
    }

    private static Arrow FieldArrow(Plane plane, Spot spot)
    {
        var (change, half) = (plane.Change(spot), 0.28 / FieldArrows / plane.Speed(spot));
        return new(
            spot.X - (half * change.X),
            spot.Y - (half * change.Y),
            spot.X + (half * change.X),
            spot.Y + (half * change.Y)
        );
    }

    private static void Line(
        Sketch sketch,
        List<Spot> path,
        string? name,
        string colour,
        double width,
        Role role,
        string dash = Dash.Solid
    )
    {
        if (path.Count > 1)
        {
            sketch.Curve(path.Select(spot => spot.X), path.Select(spot => spot.Y), name, colour, dash, width, role);
        }
    }

    private static void Orbit(Sketch sketch, Plane plane, IReadOnlyList<double> start, double? duration)
    {
        var run = plane.Model is Map map
            ? MapRun.Of(map, start, (int)duration!)
            : plane.Follow(start, duration ?? 50 * plane.CrossingTime(), leeway: 1000);
        var path = plane.Path(run);
        if (plane.Model is Flow)
        {
            Line(sketch, path, null, Palette.Blue, width: 1.7, Role.Data);
            sketch.Arrows(plane.Box.Arrowheads(path, 3), Palette.Blue, size: 13, shafts: false);
        }
        else
        {
            sketch
                .Steps(path.Select(spot => spot.X), path.Select(spot => spot.Y), colour: Palette.Blue)
                .Last.Set("marker.size", path.Count <= 250 ? 5 : 2.6);
            var firstSteps = path.Zip(path.Skip(1), (from, to) =>
                    new Arrow(from.X, from.Y, (from.X + to.X) / 2, (from.Y + to.Y) / 2)
                )
                .Take(path.Count <= 250 ? 1 : 0);
            sketch.Arrows(
                firstSteps.Where(_ => plane.Box.Distance(path[0], path[1]) > 0.05),
                Palette.Blue,
                size: 12,
                shafts: false
            );
        }

        sketch
            .Start(path[0], Palette.Blue)
            .Note(run.Warning is null ? null : $"From {Labels.State(start)}: {run.Warning}");
    }

    // Each orbit passes through the spot that is furthest from all that is drawn so far.
    private static void ChooseOrbits(Sketch sketch, Plane plane, double? until, List<Spot> drawn)
    {
        var seeds = plane.Grid(10).Where(spot => plane.Speed(spot) is > 0 and < double.PositiveInfinity).ToArray();
        var room = Array.ConvertAll(seeds, seed =>
            0.5 - (0.3 * plane.Box.Distance(seed, new(plane.Box.X.At(0.68), plane.Box.Y.At(0.72))))
        );
        var time = until ?? 30 * plane.CrossingTime();
        HashSet<(int, int)> taken = [];
        (int, int) Cell(Spot spot) =>
            (
                (int)(70 * (spot.X - plane.Box.X.Low) / plane.Box.X.Length),
                (int)(70 * (spot.Y - plane.Box.Y.Low) / plane.Box.Y.Length)
            );
        for (var count = 0; count < MostChosenOrbits && seeds.Length > 0; count++)
        {
            for (var i = 0; i < seeds.Length; i++)
            {
                for (var j = 0; j < drawn.Count; j += 3)
                {
                    room[i] = Math.Min(room[i], plane.Box.Distance(seeds[i], drawn[j]));
                }
            }

            if (room.Max() < 0.11)
            {
                return;
            }

            var start = plane.StateOf(seeds[Array.IndexOf(room, room.Max())]);
            List<Spot> Half(bool backwards)
            {
                // Orbits that wind round and round would bury the figure, so a long one ends where it joins an earlier
                // one.
                var path = plane.Path(
                    plane.Follow(start, time, backwards, leeway: 0.3, mostSteps: 1500),
                    backwards ? 1.5
                        : count == 0 ? 8
                        : 3
                );
                return path.Count < 160
                    ? path
                    : [.. path.TakeWhile((spot, i) => i < 30 || !taken.Contains(Cell(spot)))];
            }

            drawn = [.. Enumerable.Reverse(Half(backwards: true)), .. Half(backwards: false).Skip(1)];
            taken.UnionWith(drawn.Select(Cell));
            Line(sketch, drawn, null, Palette.Blue, width: 1.3, Role.Data);
            sketch.Arrows(plane.Box.Arrowheads(drawn, 2), Palette.Blue, size: 12, shafts: false);
        }
    }
}
