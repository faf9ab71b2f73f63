using PopDyn.Notebook.Figures.Engine;

namespace PopDyn.Notebook.Figures.Planes;

/// <summary>Finds where a function of the plane is zero, by marching squares.</summary>
internal static class Nullclines
{
    private const int Cells = 90;

    /// <summary>
    /// The zero curves, with a <see cref="Spot.Gap"/> after each. A change of sign across a pole or a jump is not a
    /// zero.
    /// </summary>
    public static List<Spot> Of(Func<Spot, double> function, Box box)
    {
        // An axis is a nullcline of most population models. Dividing it out leaves clean crossings with the other
        // branches.
        var (zeroOnXAxis, zeroOnYAxis) = (ZeroOnXAxis(function, box), ZeroOnYAxis(function, box));
        var curves = Axes(box, zeroOnXAxis, zeroOnYAxis);
        double Rest(Spot spot) => function(spot) / (zeroOnYAxis ? spot.X : 1) / (zeroOnXAxis ? spot.Y : 1);

        // The grid is a little askew, so that no node lies on a round number, where zeros like to be.
        var xs = new Extent(box.X.At(1.3e-7), box.X.At(1 - 2.9e-7)).Spread(Cells + 1);
        var ys = new Extent(box.Y.At(1.7e-7), box.Y.At(1 - 2.3e-7)).Spread(Cells + 1);
        curves.AddRange(Trace(Rest, xs, ys));
        return curves;
    }

    /// <summary>The axes along which both functions are zero.</summary>
    public static List<Spot> SharedAxes(Func<Spot, double> first, Func<Spot, double> second, Box box) =>
        Axes(
            box,
            ZeroOnXAxis(first, box) && ZeroOnXAxis(second, box),
            ZeroOnYAxis(first, box) && ZeroOnYAxis(second, box)
        );

    private static List<Spot> Axes(Box box, bool xAxis, bool yAxis)
    {
        List<Spot> lines = yAxis ? [new(0, box.Y.Low), new(0, box.Y.High), Spot.Gap] : [];
        lines.AddRange(xAxis ? [new(box.X.Low, 0), new(box.X.High, 0), Spot.Gap] : []);
        return lines;
    }

    private static bool ZeroOnXAxis(Func<Spot, double> function, Box box) =>
        box.Y.Contains(0) && Vanishes(box.X.Spread(23).Select(x => function(new(x, 0))));

    private static bool ZeroOnYAxis(Func<Spot, double> function, Box box) =>
        box.X.Contains(0) && Vanishes(box.Y.Spread(23).Select(y => function(new(0, y))));

    private static bool Vanishes(IEnumerable<double> values) =>
        values.Where(double.IsFinite).ToArray() is { Length: > 10 } finite
        && Array.TrueForAll(finite, value => value == 0);

    private static List<Spot> Trace(Func<Spot, double> function, double[] xs, double[] ys)
    {
        const int Row = Cells + 1;
        Spot Node(int index) => new(xs[index % Row], ys[index / Row]);
        var values = new double[Row * Row];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = function(Node(i));
        }

        // Edge 2i runs right from node i, and edge 2i + 1 up from it.
        var crossings = new Spot?[2 * values.Length];
        for (var edge = 0; edge < crossings.Length; edge++)
        {
            var (from, to) = (edge / 2, (edge / 2) + (edge % 2 == 0 ? 1 : Row));
            if (to < values.Length && (edge % 2 == 1 || to % Row != 0) && values[from] < 0 != values[to] < 0)
            {
                crossings[edge] = Zero(function, Node(from), Node(to), values[from], values[to]);
            }
        }

        Dictionary<int, List<int>> links = [];
        for (var cell = 0; cell < Cells * Cells; cell++)
        {
            var corner = (cell / Cells * Row) + (cell % Cells);
            if (
                crossings[2 * corner] is null
                && crossings[(2 * corner) + 1] is null
                && crossings[2 * (corner + Row)] is null
            )
            {
                // A curve needs two edges of a cell.
                continue;
            }

            var edges = Array.FindAll(
                [2 * corner, (2 * (corner + 1)) + 1, 2 * (corner + Row), (2 * corner) + 1],
                edge => crossings[edge] is not null
            );
            for (var i = 0; i + 1 < edges.Length; i += 2)
            {
                links[edges[i]] = [.. links.GetValueOrDefault(edges[i], []), edges[i + 1]];
                links[edges[i + 1]] = [.. links.GetValueOrDefault(edges[i + 1], []), edges[i]];
            }
        }

        // Open curves are walked from an end, and what is left are loops.
        List<Spot> curves = [];
        foreach (
            var start in links.Keys.OrderBy(edge => links[edge].Count).ToArray().Where(edge => links[edge].Count > 0)
        )
        {
            var at = start;
            for (; links[at] is [var next, ..]; at = next)
            {
                curves.Add(crossings[at]!.Value);
                links[at].Remove(next);
                links[next].Remove(at);
            }

            curves.AddRange([crossings[at]!.Value, Spot.Gap]);
        }

        return curves;
    }

    private static Spot? Zero(Func<Spot, double> function, Spot from, Spot to, double atFrom, double atTo)
    {
        var rise = Math.Abs(atTo - atFrom);
        for (var i = 0; i < 14; i++)
        {
            var middle = new Spot((from.X + to.X) / 2, (from.Y + to.Y) / 2);
            var value = function(middle);
            (from, atFrom, to, atTo) =
                value < 0 == atFrom < 0 ? (middle, value, to, atTo) : (from, atFrom, middle, value);
        }

        return Math.Abs(atTo - atFrom) < rise / 4 ? from : null;
    }
}
