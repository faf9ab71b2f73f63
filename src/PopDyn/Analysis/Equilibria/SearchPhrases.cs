using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria;

/// <summary>Says in words what a search could not list: whole families of roots, and regions left unresolved.</summary>
/// <param name="variables">The variables to name.</param>
/// <param name="range">The box that was searched.</param>
/// <param name="things">What was looked for, in the plural.</param>
internal sealed class SearchPhrases(IReadOnlyList<Variable> variables, Interval[] range, string things)
{
    private const int MostPlaces = 3;

    // Shares of the range: a box narrower than the first is described as a point, a value below the second as 0, and
    // points nearer than the third to a chord as a line.
    private const double PointLike = 1e-3;
    private const double ZeroLike = 1e-20;
    private const double Straight = 1e-9;

    /// <summary>
    /// The sentence that counts what was found, as in "There are exactly 2 equilibria with … (proven)."
    /// </summary>
    public static string Tally(int count, string counted, bool isComplete)
    {
        var verb = count > 1 ? "are" : "is";
        var exactly = count > 0 ? "exactly " : "";
        return isComplete ? $"There {verb} {exactly}{counted} (proven)." : $"Found {counted}.";
    }

    /// <summary>Why the list is not proven complete, and where: one sentence for each cause.</summary>
    public List<string> Cautions(IEnumerable<UnresolvedRegion> regions)
    {
        var byCause = regions.GroupBy(region => region.Cause, region => region.Box).OrderBy(group => group.Key);
        return [.. byCause.Select(group => $"Not proven complete: {Caution(group.Key, Places([.. group]))}")];
    }

    public string Family(RootFamily family)
    {
        var free = variables.Where((_, j) => family.Fixed[j] is null).ToArray();
        var held = variables
            .Zip(family.Fixed, (variable, value) => value is null ? null : $"{variable} = {Words.Number(value.Value)}")
            .OfType<string>()
            .ToArray();
        var constraint = held.Length > 0 ? $", on which {Words.List(held)} while {Words.List(free)} can vary" : "";
        var examples = family.IsAlongAxes && held.Length > 0 ? "" : Examples(family.Points);
        return $"There is {Shape(family)} of {things}{constraint}. {examples}They are too many to list.";
    }

    private string Caution(UnresolvedCause cause, string place) =>
        cause switch
        {
            UnresolvedCause.MultipleRoot => $"solutions meet {place}, as they do at a bifurcation. "
                + $"Rounding could hide more {things} that close together.",
            UnresolvedCause.Undefined => $"the equations are undefined, or have no slope, {place} "
                + "(a division by 0, a logarithm or a root). "
                + "A state where they are undefined is not listed, even if they tend to 0 there. "
                + "Ranges that leave it out allow a proof.",
            UnresolvedCause.Kink =>
                $"the equations have a kink or a jump {place}, where more {things} cannot be ruled out.",
            UnresolvedCause.Rounding =>
                $"{place}, the equations hold so nearly that more {things} cannot be ruled out.",
            _ => $"the search reached its limit of work, and there may be more {things} {place}. Try smaller ranges.",
        };

    private string Examples(List<double[]> points)
    {
        var first = StatePhrases.State(variables, points[0]);
        var last = points.Count > 1 ? $" and {StatePhrases.Point(points[^1])}" : "";
        return $"As near as rounding can tell, it includes {first}{last}. ";
    }

    private string Shape(RootFamily family) =>
        family.Dimension switch
        {
            1 when variables.Count == 1 => "a whole interval",
            _ when family.Dimension == variables.Count => "a whole region",
            1 => family.IsAlongAxes || IsStraight(family.Points) ? "a line" : "a curve",
            2 => family.IsAlongAxes ? "a plane" : "a surface",
            _ => $"a surface with {family.Dimension} dimensions",
        };

    private bool IsStraight(List<double[]> points)
    {
        var first = points[0];
        var last = points[^1];
        var along = range.AxisOfGreatestChange(first, last);
        double[] OnChord(double[] point)
        {
            var advance = point[along] - first[along];
            var length = last[along] - first[along];
            return [.. first.Zip(last, (from, to) => from + (to - from) * advance / length)];
        }

        return points.Count > 2 && points.TrueForAll(point => range.Distance(point, OnChord(point)) < Straight);
    }

    private string Places(Interval[][] boxes)
    {
        var places = boxes.Select(Place).Distinct().ToArray();
        return places.Length <= MostPlaces
            ? Words.List(places)
            : $"in several places, all {Place(boxes.Aggregate(IntervalBox.Hull))}";
    }

    private string Place(Interval[] box)
    {
        var sides = box[..variables.Count];
        if (sides.Where((side, j) => side.Width > PointLike * range[j].Width).Any())
        {
            return $"within {StatePhrases.Region(variables, box)}";
        }

        double Shown(Interval side, int j) =>
            side.Magnitude < ZeroLike * range[j].Width ? 0 : side.Roundest(fewestDigits: 6) ?? side.Middle;

        return $"near {StatePhrases.State(variables, [.. sides.Select(Shown)])}";
    }
}
