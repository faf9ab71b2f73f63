using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Numerics;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.PhasePlanes;

/// <summary>
/// Traces the zero curves of a function over a grid: finds where it changes sign on each edge, and joins those points
/// within each cell. Nodes are numbered row by row. Edge 2i runs right from node i, and edge 2i + 1 up from it.
/// </summary>
internal sealed class MarchingSquares(Func<PlanePoint, double> function, double[] xs, double[] ys)
{
    // This places a zero to within a millionth of a side.
    private const int Halvings = 14;

    // Across a zero the rise shrinks with the interval. Across a jump it stays, and across a pole it grows.
    private const double LeastShrinkage = 4;

    private readonly int rowLength = xs.Length;

    /// <summary>The curves, with a <see cref="PlanePoint.Gap"/> after each.</summary>
    public List<PlanePoint> ZeroCurves()
    {
        var crossings = Crossings(ValuesAtNodes());
        var links = LinksBetweenEdges(crossings);

        // Open curves are walked from an end, which has one link, and what is left are loops.
        List<PlanePoint> curves = [];
        foreach (var start in links.Keys.OrderBy(edge => links[edge].Count).ToArray())
        {
            if (links[start].Count > 0)
            {
                curves.AddRange(Unlink(links, start).Select(edge => crossings[edge]!.Value));
                curves.Add(PlanePoint.Gap);
            }
        }

        return curves;
    }

    private static int RightOf(int node) => 2 * node;

    private static int Above(int node) => (2 * node) + 1;

    /// <summary>Follows a chain of links to its end, removes them, and gives the edges that it passed.</summary>
    private static List<int> Unlink(Dictionary<int, List<int>> links, int start)
    {
        List<int> chain = [start];
        while (links[chain[^1]] is [var next, ..])
        {
            links[chain[^1]].Remove(next);
            links[next].Remove(chain[^1]);
            chain.Add(next);
        }

        return chain;
    }

    private PlanePoint Node(int index) => new(xs[index % rowLength], ys[index / rowLength]);

    private double[] ValuesAtNodes()
    {
        var values = new double[xs.Length * ys.Length];
        for (var node = 0; node < values.Length; node++)
        {
            Interruption.ThrowIfRequested();
            values[node] = function(Node(node));
        }

        return values;
    }

    private PlanePoint?[] Crossings(double[] values)
    {
        var crossings = new PlanePoint?[2 * values.Length];
        for (var node = 0; node < values.Length; node++)
        {
            var isNegative = values[node] < 0;
            var right = node + 1;
            if (right % rowLength != 0 && isNegative != (values[right] < 0))
            {
                crossings[RightOf(node)] = ZeroBetween(node, right, values);
            }

            var above = node + rowLength;
            if (above < values.Length && isNegative != (values[above] < 0))
            {
                crossings[Above(node)] = ZeroBetween(node, above, values);
            }
        }

        return crossings;
    }

    /// <summary>Null if the sign changes across a pole or a jump.</summary>
    private PlanePoint? ZeroBetween(int first, int second, double[] values)
    {
        var start = Node(first);
        var end = Node(second);
        var isHorizontal = second == first + 1;
        PlanePoint At(double along) => isHorizontal ? start with { X = along } : start with { Y = along };

        var valueBefore = values[first];
        var valuePast = values[second];
        var rise = Math.Abs(valuePast - valueBefore);
        bool IsPast(double along)
        {
            var value = function(At(along));
            if ((value < 0) == (valueBefore < 0))
            {
                valueBefore = value;
                return false;
            }

            valuePast = value;
            return true;
        }

        var (before, _) = isHorizontal
            ? Bisection.Narrow(IsPast, start.X, end.X, Halvings)
            : Bisection.Narrow(IsPast, start.Y, end.Y, Halvings);
        return Math.Abs(valuePast - valueBefore) < rise / LeastShrinkage ? At(before) : null;
    }

    private Dictionary<int, List<int>> LinksBetweenEdges(PlanePoint?[] crossings)
    {
        Dictionary<int, List<int>> links = [];
        void Link(int from, int to) => links[from] = [.. links.GetValueOrDefault(from, []), to];
        bool IsCrossed(int edge) => crossings[edge] is not null;

        for (var row = 0; row < ys.Length - 1; row++)
        {
            for (var column = 0; column < rowLength - 1; column++)
            {
                var corner = (row * rowLength) + column;
                var bottom = RightOf(corner);
                var top = RightOf(corner + rowLength);
                var left = Above(corner);

                // A curve needs two edges of a cell, so most cells need no more work.
                if (IsCrossed(bottom) || IsCrossed(left) || IsCrossed(top))
                {
                    var crossed = Array.FindAll([bottom, Above(corner + 1), top, left], IsCrossed);
                    for (var i = 0; i + 1 < crossed.Length; i += 2)
                    {
                        Link(crossed[i], crossed[i + 1]);
                        Link(crossed[i + 1], crossed[i]);
                    }
                }
            }
        }

        return links;
    }
}
