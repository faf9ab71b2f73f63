using Plotly.NET;
using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Notebook.Figures.Equilibria;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.PhasePlanes;

/// <summary>Draws a phase plane, layer on layer.</summary>
internal sealed class PhasePortrait
{
    private const int FieldArrowsAlongSide = 15;
    private const int MostSaddles = 20;

    // As a share of the space between the arrows of the field.
    private const double HalfFieldArrow = 0.28;

    // Unless a time is given, an orbit is followed for so many crossings of the viewport.
    private const double CrossingsFromGivenStart = 50;
    private const double CrossingsFromChosenStart = 30;

    // An orbit from the user's own start may go far away and come back.
    private const double LeewayFromGivenStart = 1000;

    // As a share of a side.
    private const double ShortestStepWithArrow = 0.05;

    private const string NotAutonomousNote =
        "This model uses the time or a delay, so it has no fixed field or nullclines, and its orbits may cross.";

    private readonly PlanarSystem system;
    private readonly Sketch sketch;

    private PhasePortrait(PlanarSystem system, string? summary)
    {
        this.system = system;
        var x = system.X.Symbol;
        var y = system.Y.Symbol;
        var description = $"The phase plane of {Labels.Of(x)} and {Labels.Of(y)}. {summary}".TrimEnd();
        sketch = new Sketch(Labels.Of(x, system.Model), Labels.Of(y, system.Model), description);
    }

    /// <summary>
    /// <paramref name="duration"/> is the time or the number of steps; with null for it or for the starts, they are
    /// chosen here.
    /// </summary>
    public static GenericChart Of(
        PlanarSystem system,
        IReadOnlyList<IReadOnlyList<double>>? starts,
        double? duration,
        PhaseLayers wanted
    )
    {
        var layers = system.IsAutonomous ? wanted : PhaseLayers.None;
        var needsEquilibria = layers.HasFlag(PhaseLayers.Equilibria) || layers.HasFlag(PhaseLayers.Separatrices);
        var equilibria = needsEquilibria ? EquilibriumMarks.Of(system.Model, system.X, system.Y) : null;
        var marked = layers.HasFlag(PhaseLayers.Equilibria) ? equilibria : null;
        var portrait = new PhasePortrait(system, marked?.Summary);
        if (layers.HasFlag(PhaseLayers.Field))
        {
            portrait.AddField();
        }

        if (layers.HasFlag(PhaseLayers.Nullclines))
        {
            portrait.AddNullclines();
        }

        var separatrices = layers.HasFlag(PhaseLayers.Separatrices) ? portrait.AddSeparatrices(equilibria!) : [];
        portrait.AddOrbits(starts, duration, separatrices);
        marked?.Draw(portrait.sketch, system.PointOf);

        var view = system.View.Padded(0.025);
        portrait.sketch.XRange(view.X).YRange(view.Y).WithoutGrid().Aspect(Panel.Square);
        return portrait.sketch.NoteIf(layers != wanted, NotAutonomousNote).ToChart();
    }

    private void AddField()
    {
        var arrows = system.Grid(FieldArrowsAlongSide).Select(FieldArrow);
        sketch.Arrows(arrows, Palette.Tint(Palette.Grey, 0.75), size: 6.5, width: 1);
    }

    private Arrow FieldArrow(PlanePoint centre)
    {
        var change = system.Change(centre);
        var scale = HalfFieldArrow / FieldArrowsAlongSide / system.Speed(centre);
        var across = scale * change.X;
        var up = scale * change.Y;
        return new(new(centre.X - across, centre.Y - up), new(centre.X + across, centre.Y + up));
    }

    private void AddNullclines()
    {
        const double Width = 2.4;
        double ChangeAcross(PlanePoint point) => system.Change(point).X;
        double ChangeUp(PlanePoint point) => system.Change(point).Y;
        string NameOf(SymbolRange axis) =>
            system.Model is Map ? $"Δ{Labels.Of(axis.Symbol)} = 0" : $"{Labels.Rate(axis.Symbol)} = 0";

        AddLine(Nullclines.Of(ChangeAcross, system.View), NameOf(system.X), Palette.Vermilion, Width, Role.Fixed);
        AddLine(Nullclines.Of(ChangeUp, system.View), NameOf(system.Y), Palette.Green, Width, Role.Fixed);

        // An axis that belongs to both is striped in both colours.
        var shared = Nullclines.SharedAxes(ChangeAcross, ChangeUp, system.View);
        AddLine(shared, name: null, Palette.Vermilion, Width, Role.Fixed, dash: "7px,7px");
    }

    /// <summary>Gives the points of all that it drew.</summary>
    private List<PlanePoint> AddSeparatrices(EquilibriumMarks equilibria)
    {
        List<PlanePoint> drawn = [];
        var saddles = equilibria.Points.Where(point => point.Type == EquilibriumType.Saddle).Take(MostSaddles);
        foreach (var (isInward, path) in saddles.SelectMany(saddle => Separatrices.Of(system, saddle.State)))
        {
            var name = isInward ? "into saddle" : "out of saddle";
            AddLine(path, name, Palette.Purple, width: 2, Role.Fixed, isInward ? Dash.Solid : Dash.Dashed);
            AddArrowheads(path, most: 1, Palette.Purple, size: 13);
            drawn.AddRange(path);
        }

        return drawn;
    }

    private void AddOrbits(
        IReadOnlyList<IReadOnlyList<double>>? starts,
        double? duration,
        List<PlanePoint> separatrices
    )
    {
        if (starts is null && system is { Model: Flow, IsAutonomous: true })
        {
            var orbits = new SpreadOrbits(system, duration ?? CrossingsFromChosenStart * system.CrossingTime());
            foreach (var path in orbits.Choose(separatrices))
            {
                AddLine(path, name: null, Palette.Blue, width: 1.3, Role.Data);
                AddArrowheads(path, most: 2, Palette.Blue, size: 12);
            }

            return;
        }

        foreach (var start in starts ?? [.. system.Grid(2).Select(system.StateOf)])
        {
            AddOrbitFrom(start, duration);
        }
    }

    private void AddOrbitFrom(IReadOnlyList<double> start, double? duration)
    {
        var run = system.Model is Map map
            ? MapRun.Of(map, start, (int)duration!)
            : system.Follow(start, duration ?? CrossingsFromGivenStart * system.CrossingTime(), LeewayFromGivenStart);
        var path = OrbitPath.Of(system, run);
        if (system.Model is Map)
        {
            AddSteps(path);
        }
        else
        {
            AddLine(path, name: null, Palette.Blue, width: 1.7, Role.Data);
            AddArrowheads(path, most: 3, Palette.Blue, size: 13);
        }

        sketch.Start(path[0], Palette.Blue);
        sketch.Note(run.Warning is null ? null : $"From {Labels.State(start)}: {run.Warning}");
    }

    private void AddSteps(List<PlanePoint> path)
    {
        var isJoined = path.Count <= Sketch.MostJoined;
        sketch.Steps(path.Select(point => point.X), path.Select(point => point.Y), colour: Palette.Blue);
        sketch.Last.Set("marker.size", isJoined ? 5 : 2.6);
        if (
            isJoined
            && path is [var first, var second, ..]
            && system.View.Distance(first, second) > ShortestStepWithArrow
        )
        {
            var halfway = new PlanePoint((first.X + second.X) / 2, (first.Y + second.Y) / 2);
            sketch.Arrows([new(first, halfway)], Palette.Blue, size: 12, shafts: false);
        }
    }

    private void AddLine(
        List<PlanePoint> path,
        string? name,
        string colour,
        double width,
        Role role,
        string dash = Dash.Solid
    )
    {
        if (path.Count > 1)
        {
            sketch.Curve(path, name, colour, dash, width, role);
        }
    }

    private void AddArrowheads(List<PlanePoint> path, int most, string colour, double size) =>
        sketch.Arrows(Arrowheads.Along(path, system.View, most), colour, size, shafts: false);
}
