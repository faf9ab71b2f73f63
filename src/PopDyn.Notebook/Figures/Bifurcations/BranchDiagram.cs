using PopDyn.Analysis;
using PopDyn.Analysis.Bifurcations;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Notebook.Figures.Equilibria;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Notebook.Figures.Bifurcations;

/// <summary>Draws equilibria and cycles against a parameter: solid where stable, and dashed where not.</summary>
internal sealed class BranchDiagram
{
    private const int MostDescribed = 8;

    // A cycle this many times longer than the shortest has so many curves that each needs fewer points.
    private const int PeriodsPerSkippedPoint = 8;

    // Equilibria come before cycles in the legend.
    private const int EquilibriumRank = 10;
    private const int CycleRank = 20;

    private readonly BifurcationSet found;
    private readonly Variable shown;
    private readonly int column;
    private readonly Sketch sketch;

    private BranchDiagram(BifurcationSet found, Variable shown)
    {
        this.found = found;
        this.shown = shown;
        column = found.Model.Structure.PositionOf(shown);
        var name = SymbolName.Of(shown.Name).ToString();
        var events = found.Select(one => $"{one.Name} at {Words.Number(one.Value, 5)}").Distinct().Take(MostDescribed);
        sketch = new Sketch(
            found.ParameterName,
            name,
            $"Branch diagram of {name} against {found.ParameterName}, solid where stable and dashed where unstable: "
                + $"{(found.Count == 0 ? "no bifurcation" : Words.List(events))}."
        );
    }

    public static Sketch Of(BifurcationSet found, Variable shown, bool limitCycles) =>
        new BranchDiagram(found, shown).Draw(limitCycles);

    private Sketch Draw(bool limitCycles)
    {
        var branches = AddBranches();
        var cycles = limitCycles ? AddLimitCycles() : [];
        var heights = Extent.Of(branches.Concat(cycles).Select(point => point.Y)) ?? found.Ranges[column].ToExtent();
        var view = new Viewport(found.Ranges[^1].ToExtent(), heights.Padded(0.08));
        new BifurcationMarks(found, column, view, cycles).Draw(sketch);
        return sketch
            .XRange(view.X)
            .YRange(view.Y)
            .WithoutZeroLines()
            .NoteIf(found.Branches.Count == 0, "No branch could be followed in these ranges.")
            .NoteIf(found.Notes.Count > 0, string.Join(' ', found.Notes));
    }

    /// <summary>Gives the points that it drew.</summary>
    private List<PlanePoint> AddBranches()
    {
        List<PlanePoint> drawn = [];
        var shortestPeriod = found.Branches.Select(branch => branch.Period).DefaultIfEmpty().Min();
        var kinds = found.Branches.GroupBy(branch => (IsCycle: branch.Period > 1, branch.Stability));

        // Stable branches go last, so that they show where an unstable one has the same height.
        foreach (var kind in kinds.OrderBy(kind => kind.Key.Stability == Stability.Stable))
        {
            PlanePoint[] path = [.. kind.SelectMany(branch => CurvesOf(branch, shortestPeriod))];
            AddCurve(path, kind.Key.IsCycle, kind.Key.Stability);
            drawn.AddRange(path);
        }

        return drawn;
    }

    /// <summary>One curve for each point of the cycle, with a gap after each.</summary>
    private IEnumerable<PlanePoint> CurvesOf(Branch branch, int shortestPeriod)
    {
        var stride = 1 + branch.Period / shortestPeriod / PeriodsPerSkippedPoint;
        var kept = branch.Points.Where((_, i) => i % stride == 0 || i == branch.Points.Count - 1).ToArray();
        for (var phase = 0; phase < branch.Period; phase++)
        {
            foreach (var point in kept)
            {
                yield return new(point.Value, point.Orbit[phase][column]);
            }

            yield return PlanePoint.Gap;
        }
    }

    private void AddCurve(PlanePoint[] path, bool isCycle, Stability stability)
    {
        var mark = stability is Stability.Stable or Stability.Unstable ? stability : Stability.Undecided;
        var name = $"{StabilityMarks.NameOf(mark)} {(isCycle ? "cycle" : "equilibrium")}";
        var colour = isCycle ? Palette.Vermilion : Palette.Blue;
        sketch.Curve(path, name, colour, StabilityMarks.DashFor(mark), width: mark == Stability.Stable ? 2.6 : 1.6);
        sketch.Last.Set("legendrank", (isCycle ? CycleRank : EquilibriumRank) + (int)mark);
    }

    /// <summary>Marks the least and greatest value of each, and gives the points that it drew.</summary>
    private List<PlanePoint> AddLimitCycles()
    {
        List<PlanePoint> drawn = [];
        foreach (var kind in HopfCycles.Of(found).GroupBy(sample => sample.Cycle.Stability == Stability.Stable))
        {
            List<PlanePoint> extremes = [];
            foreach (var sample in kind)
            {
                extremes.Add(new(sample.Value, sample.Cycle.Minimum(shown)));
                extremes.Add(new(sample.Value, sample.Cycle.Maximum(shown)));
            }

            var isStable = kind.Key;
            sketch.Points(
                extremes.Select(point => point.X),
                extremes.Select(point => point.Y),
                $"{(isStable ? "stable" : "unstable")} limit cycle (least, greatest)",
                Palette.Vermilion,
                size: 6,
                isStable ? "circle" : "circle-open"
            );
            drawn.AddRange(extremes);
        }

        sketch.NoteIf(drawn.Count == 0, "No limit cycle was found from a Hopf point in these ranges.");
        return drawn;
    }
}
