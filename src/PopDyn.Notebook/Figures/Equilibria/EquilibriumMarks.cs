using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.Equilibria;

/// <summary>A model's equilibria, as a figure marks and describes them.</summary>
internal sealed class EquilibriumMarks(Model model, SymbolRange[] box, EquilibriumSet found)
{
    private const int MostDescribed = 6;
    private const int MostOnContinuum = 16;

    // How far beside a point, as a share of the range, to see which way the state moves: well clear of rounding.
    private const double ProbeOffset = 1e-4;

    public IReadOnlyList<Equilibrium> Points => found;

    public string? Caution =>
        found.Cautions.Count == 0 ? null : "It is not proven that every equilibrium is marked: Equilibria(…) says why.";

    public string Summary =>
        found.Count switch
        {
            0 => "No isolated equilibrium is marked.",
            > MostDescribed => $"{found.Count} equilibria are marked.",
            _ => $"Equilibria: {string.Join("; ", found.Select(InWords))}.",
        };

    public static EquilibriumMarks Of(Model model, params SymbolRange[] box) => new(model, box, model.Equilibria(box));

    /// <summary>Marks each equilibrium where <paramref name="place"/> puts its state.</summary>
    public void Draw(Sketch sketch, Func<IReadOnlyList<double>, PlanePoint> place, bool small = false)
    {
        foreach (var continuum in found.Continua)
        {
            var stride = (continuum.Points.Count / MostOnContinuum) + 1;
            foreach (var point in continuum.Points.Where((_, i) => i % stride == 0))
            {
                Add(sketch, point, place(point.State), StabilityMarks.SmallSize);
            }

            var shape = continuum.Dimension == 1 ? "line" : "region";
            sketch.Note($"A whole {shape} is made of equilibria; the small marks are some of them.");
        }

        foreach (var point in found)
        {
            Add(sketch, point, place(point.State), small ? StabilityMarks.SmallSize : StabilityMarks.UsualSize);
        }

        sketch.Note(Caution);
    }

    private static string InWords(Equilibrium point) =>
        $"{Labels.State(point.State)}, {StabilityMarks.NameOf(point.Stability)}";

    private void Add(Sketch sketch, Equilibrium point, PlanePoint place, double size)
    {
        sketch.AddEquilibrium(place, point.Stability, point.Reason, size);

        // The filled half of a semi-stable point faces the side from which it attracts.
        if (point.Stability == Stability.SemiStable && AttractsFromAbove(point))
        {
            sketch.Last.Set("marker.color", Palette.Paper).Set("marker.gradient.color", Palette.Ink);
        }
    }

    private bool AttractsFromAbove(Equilibrium point)
    {
        var above = point.State[0] + (ProbeOffset * box[0].Width);
        return box.Length == 1 && model.Evaluate([above])[0] < (model is Map ? above : 0);
    }
}
