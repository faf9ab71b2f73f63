using PopDyn.Analysis;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Sketching;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Figures.Bifurcations;

/// <summary>
/// Marks and names the bifurcations on a branch diagram. The places of labels are worked out in shares of the axes.
/// </summary>
internal sealed class BifurcationMarks
{
    // The width of a letter in a full figure, and in a panel or on a phone.
    private const double LetterInWideFigure = 0.015;
    private const double LetterInNarrowFigure = 0.028;

    // A label begins a little way from its point, and is one line high.
    private const double GapAcross = 0.005;
    private const double GapUp = 0.01;
    private const double LabelTop = 0.07;

    // Two labels whose points are nearer than this both ways would collide.
    private const double ClearAcross = 0.12;
    private const double ClearUp = 0.06;

    // Longer cycles fill too little of the axis to be in a label's way.
    private const int LongestPeriodAvoided = 8;

    // An anchor is the corner of the label that touches the point, so the label lies the other way.
    private static readonly (string Anchor, int Across, int Up)[] Corners =
    [
        ("bottom right", -1, 1),
        ("bottom left", 1, 1),
        ("top right", -1, -1),
        ("top left", 1, -1),
    ];

    private readonly BifurcationSet found;
    private readonly int column;
    private readonly Viewport view;
    private readonly PlanePoint[] obstacles;

    public BifurcationMarks(BifurcationSet found, int column, Viewport view, IEnumerable<PlanePoint> limitCycles)
    {
        this.found = found;
        this.column = column;
        this.view = view;
        var onBranches =
            from branch in found.Branches
            where branch.Period <= LongestPeriodAvoided
            from point in branch.Points
            from state in point.Orbit
            select new PlanePoint(point.Value, state[column]);
        obstacles = [.. onBranches.Concat(limitCycles).Select(InShares)];
    }

    public void Draw(Sketch sketch)
    {
        List<PlanePoint> labelled = [];
        foreach (var bifurcation in found)
        {
            double[] heights = [.. bifurcation.Point.Orbit.Select(state => state[column])];
            AddSquares(sketch, bifurcation, heights);

            // A name that would lie on another is left to the hover text.
            var top = new PlanePoint(bifurcation.Value, heights.Max());
            var place = InShares(top);
            if (!labelled.Exists(other => Collide(other, place)))
            {
                labelled.Add(place);
                sketch.Label(top.X, top.Y, bifurcation.Name, ClearestCorner(place, bifurcation.Name.Length));
            }
        }
    }

    private static bool Collide(PlanePoint a, PlanePoint b) =>
        Math.Abs(a.X - b.X) < ClearAcross && Math.Abs(a.Y - b.Y) < ClearUp;

    private PlanePoint InShares(PlanePoint point) => new(view.X.ShareOf(point.X), view.Y.ShareOf(point.Y));

    private void AddSquares(Sketch sketch, Bifurcation bifurcation, double[] heights)
    {
        var size = bifurcation.Period switch
        {
            <= 2 => 8,
            <= 4 => 6,
            _ => 3,
        };
        var hover = $"{bifurcation.Name} at {found.ParameterName} = {Words.Number(bifurcation.Value, 10)}";
        sketch.Points(
            heights.Select(_ => bifurcation.Value),
            heights,
            name: null,
            Palette.Ink,
            size,
            "square",
            Role.Fixed
        );
        sketch.Last.Set("hovertext", Markup.Escape(hover));
    }

    /// <summary>The anchor that keeps a label inside the figure, and then off the branches.</summary>
    private string ClearestCorner(PlanePoint place, int letters)
    {
        double Overhang(int across)
        {
            var farEnd = place.X + across * letters * LetterInNarrowFigure;
            return Math.Max(0, Math.Abs(farEnd - 0.5) - 0.5);
        }

        bool Covers(PlanePoint point, int across, int up)
        {
            var along = across * (point.X - place.X);
            var above = up * (point.Y - place.Y);
            return along > GapAcross && along < letters * LetterInWideFigure && above is > GapUp and < LabelTop;
        }

        int Covered(int across, int up) => obstacles.Count(point => Covers(point, across, up));
        return Corners.MinBy(corner => (Overhang(corner.Across), Covered(corner.Across, corner.Up))).Anchor;
    }
}
