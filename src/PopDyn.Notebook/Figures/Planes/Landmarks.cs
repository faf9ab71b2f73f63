using PopDyn.Analysis;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures.Engine;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Figures.Planes;

/// <summary>A model's equilibria, as a figure marks and describes them.</summary>
internal sealed class Landmarks(Model model, SymbolRange[] box, EquilibriumSet found)
{
    private const int MostDescribed = 6;
    private const int MostOnContinuum = 16;

    public IReadOnlyList<Equilibrium> Points => found;

    public string? Caution =>
        found.Cautions.Count == 0 ? null : "It is not proven that every equilibrium is marked: Equilibria(…) says why.";

    public string Summary =>
        found.Count == 0 ? "No isolated equilibrium is marked."
        : found.Count > MostDescribed ? $"{found.Count} equilibria are marked."
        : "Equilibria: "
            + $"{string.Join("; ", found.Select(point => $"{Labels.State(point.State)}, {Sketch.NameOf(MarkOf(point.Stability))}"))}.";

    public static Landmarks Of(Model model, params SymbolRange[] box) => new(model, box, model.Equilibria(box));

    public static Mark MarkOf(Stability stability) => Enum.Parse<Mark>(stability.ToString());

    public void Draw(Sketch sketch, Func<IReadOnlyList<double>, Spot> place, bool small = false)
    {
        void Put(Equilibrium point, double size)
        {
            var spot = place(point.State);
            sketch.Equilibrium(spot.X, spot.Y, MarkOf(point.Stability), point.Reason).Last.Set("marker.size", size);
            if (point.Stability == Stability.SemiStable && AttractsFromAbove(point))
            {
                sketch.Last.Set("marker.color", Palette.Paper).Set("marker.gradient.color", Palette.Ink);
            }
        }

        foreach (var continuum in found.Continua)
        {
            foreach (var points in continuum.Points.Chunk((continuum.Points.Count / MostOnContinuum) + 1))
            {
                Put(points[0], 8);
            }

            sketch.Note(
                $"A whole {(continuum.Dimension == 1 ? "line" : "region")} is made of equilibria; "
                    + "the small marks are some of them."
            );
        }

        foreach (var point in found)
        {
            Put(point, small ? 8 : 11);
        }

        sketch.Note(Caution);
    }

    // The filled half of a semi-stable point faces the side from which it attracts.
    private bool AttractsFromAbove(Equilibrium point)
    {
        var above = point.State[0] + (1e-4 * box[0].Width);
        return box.Length == 1 && model.Evaluate([above])[0] < (model is Map ? above : 0);
    }
}
