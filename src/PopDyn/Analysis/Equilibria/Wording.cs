using System.Numerics;
using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria;

/// <summary>The phrases that reports on equilibria and cycles share.</summary>
internal static class Wording
{
    private const int MostPlaces = 3;
    private const int MostEigenvalues = 6;

    public static string Point(IReadOnlyList<double> point, int digits = 6) =>
        point.Count == 1
            ? Words.Number(point[0], digits)
            : $"({string.Join(", ", point.Select(value => Words.Number(value, digits)))})";

    public static string State(IReadOnlyList<Variable> variables, IReadOnlyList<double> point, int digits = 6) =>
        $"{(variables.Count == 1 ? variables[0] : $"({string.Join(", ", variables)})")} = {Point(point, digits)}";

    /// <summary>The fewest digits, from six, that tell neighbouring points apart.</summary>
    public static int Digits(IReadOnlyList<IReadOnlyList<double>> points) =>
        Enumerable
            .Range(6, 9)
            .FirstOrDefault(
                digits =>
                    points.Zip(points.Skip(1)).All(pair => Point(pair.First, digits) != Point(pair.Second, digits)),
                15
            );

    public static string Eigenvalues(IReadOnlyList<Complex> eigenvalues)
    {
        var texts = eigenvalues
            .Where(value => !(value.Imaginary < 0))
            .Select(value =>
                !(value.Imaginary > 0)
                    ? Words.Number(value.Real)
                    : $"{(value.Real == 0 ? "±" : $"{Words.Number(value.Real)} ± ")}{Words.Number(value.Imaginary)}i"
            )
            .ToArray();
        return texts.Length == 0
            ? "none"
            : string.Join(", ", texts.Take(MostEigenvalues)) + (texts.Length > MostEigenvalues ? ", …" : "");
    }

    public static string Region(IReadOnlyList<Variable> variables, Interval[] box) =>
        Words.List(
            variables.Select((variable, j) => $"{Words.Number(box[j].Low)} ≤ {variable} ≤ {Words.Number(box[j].High)}")
        );

    /// <summary>
    /// Why the list of <paramref name="things"/> is not proven complete, and where: one sentence for each cause.
    /// </summary>
    public static List<string> Cautions(
        IEnumerable<Doubt> doubts,
        IReadOnlyList<Variable> variables,
        Interval[] range,
        string things
    ) =>
        [
            .. doubts
                .GroupBy(doubt => doubt.Kind)
                .OrderBy(group => group.Key)
                .Select(group => (group.Key, Place: Places([.. group], variables, range)))
                .Select(cause =>
                    cause.Key switch
                    {
                        DoubtKind.Multiple =>
                            $"Not proven complete: solutions meet {cause.Place}, as they do at a bifurcation. "
                                + $"Rounding could hide more {things} that close together.",
                        DoubtKind.Undefined =>
                            $"Not proven complete: the equations are undefined, or have no slope, {cause.Place} "
                                + "(a division by 0, a logarithm or a root). "
                                + "A state where they are undefined is not listed, even if they tend to 0 there. "
                                + "Ranges that leave it out allow a proof.",
                        DoubtKind.Kink =>
                            $"Not proven complete: the equations have a kink or a jump {cause.Place}, where more "
                                + $"{things} cannot be ruled out.",
                        DoubtKind.Rounding =>
                            $"Not proven complete: {cause.Place}, the equations hold so nearly that more "
                                + $"{things} cannot be ruled out.",
                        _ => "Not proven complete: the search reached its limit of work, and there may be more "
                            + $"{things} {cause.Place}. Try smaller ranges.",
                    }
                ),
        ];

    public static string Family(RootFamily family, IReadOnlyList<Variable> variables, Interval[] range, string things)
    {
        var free = variables.Where((_, j) => family.Fixed[j] is null).ToArray();
        var held = variables
            .Zip(family.Fixed)
            .Where(pair => pair.Second is not null)
            .Select(pair => $"{pair.First} = {Words.Number(pair.Second!.Value)}")
            .ToArray();
        var (first, last) = (family.Points[0], family.Points[^1]);
        var isFlat = free.Length == family.Dimension;
        var shape =
            family.Dimension == variables.Count ? (variables.Count == 1 ? "a whole interval" : "a whole region")
            : family.Dimension == 1 ? (isFlat || IsStraight(family.Points, range) ? "a line" : "a curve")
            : family.Dimension == 2 ? (isFlat ? "a plane" : "a surface")
            : $"a surface with {family.Dimension} dimensions";
        return $"There is {shape} of "
            + $"{things}{(held.Length > 0 ? $", on which {Words.List(held)} while {Words.List(free)} can vary" : "")}. "
            + (
                isFlat && held.Length > 0
                    ? ""
                    : "As near as rounding can tell, it includes "
                        + $"{State(variables, first)}{(family.Points.Count > 1 ? $" and {Point(last)}" : "")}. "
            )
            + "They are too many to list.";
    }

    private static bool IsStraight(List<double[]> points, Interval[] range)
    {
        var (first, last) = (points[0], points[^1]);
        var along = Enumerable.Range(0, first.Length).MaxBy(j => Math.Abs(last[j] - first[j]) / range[j].Width);
        double[] OnChord(double[] point) =>
            [
                .. first.Zip(last, (from, to) =>
                    from + (to - from) * (point[along] - first[along]) / (last[along] - first[along])
                ),
            ];
        return points.Count > 2 && points.TrueForAll(point => range.Distance(point, OnChord(point)) < 1e-9);
    }

    private static string Places(Doubt[] doubts, IReadOnlyList<Variable> variables, Interval[] range)
    {
        var places = doubts.Select(doubt => Place(doubt.Where, variables, range)).Distinct().ToArray();
        return places.Length <= MostPlaces
            ? Words.List(places)
            : "in several places, all "
                + $"{Place(doubts.Select(doubt => doubt.Where).Aggregate(Boxes.Hull), variables, range)}";
    }

    private static string Place(Interval[] box, IReadOnlyList<Variable> variables, Interval[] range) =>
        variables.Where((_, j) => box[j].Width > 1e-3 * range[j].Width).Any()
            ? $"within {Region(variables, box)}"
            : "near "
                + $"{State(variables, [.. box.Take(variables.Count).Select((side, j) => side.Magnitude < 1e-20 * range[j].Width ? 0 : side.Roundest(fewestDigits: 6) ?? side.Middle)])}";
}
