namespace PopDyn.Notebook.Figures.Engine;

/// <summary>The graph of a function, with its sharp peaks found and a break at each pole and jump.</summary>
internal sealed class Graph
{
    private const int MostSearches = 300;
    private readonly Func<double, double> function;
    private readonly SortedList<double, double> points = [];

    public Graph(Func<double, double> function, Extent range, int samples = 601)
    {
        this.function = function;
        var x = range.Spread(samples);
        var y = Array.ConvertAll(x, at => function(at));
        for (var i = 0; i < samples; i++)
        {
            points[x[i]] = double.IsFinite(y[i]) ? y[i] : double.NaN;
            if (double.IsInfinity(y[i]))
            {
                AddPole(x[i], range);
            }
        }

        double Size(int i) => i < 0 || i >= samples || double.IsNaN(y[i]) ? 0 : Math.Abs(y[i]);
        double Rise(int i) => i < 0 || i + 1 >= samples ? 0 : Math.Abs(y[i + 1] - y[i]);
        var finite = y.Where(double.IsFinite).Order().ToArray();
        Bulk = finite.Length == 0 ? null : new Extent(finite[finite.Length / 14], finite[^(1 + (finite.Length / 14))]);
        var visible = 1e-3 * (Bulk?.Length ?? 0);
        for (int i = 0, searches = 0; i < samples && searches < MostSearches; i++)
        {
            if (double.IsFinite(y[i]) && Size(i) > Size(i - 1) && Size(i) >= Size(i + 1))
            {
                searches++;
                FindPeak(x[Math.Max(0, i - 1)], x[Math.Min(samples - 1, i + 1)], range);
            }

            if (
                i + 1 < samples
                && (
                    double.IsNaN(y[i]) != double.IsNaN(y[i + 1])
                    || Rise(i) > visible + (2 * Math.Min(Rise(i - 1), Rise(i + 1)))
                )
            )
            {
                searches++;
                FindBreak(x[i], x[i + 1]);
            }
        }
    }

    public IEnumerable<double> X => points.Keys;

    public IEnumerable<double> Y => points.Values;

    public bool HasPole { get; private set; }

    public bool IsEmpty => Bulk is null;

    /// <summary>A vertical range that shows the graph, but does not follow it up a pole.</summary>
    public Extent? View =>
        HasPole && Bulk?.Padded(0.3) is { } wide && Extent.Of(Y)?.Padded(0) is { } all
            ? new Extent(
                Math.Max(wide.Low, all.Low - (0.04 * wide.Length)),
                Math.Min(wide.High, all.High + (0.04 * wide.Length))
            )
            : Extent.Of(Y)?.Padded(0.06);

    private Extent? Bulk { get; }

    private void AddPole(double pole, Extent range)
    {
        HasPole = true;
        foreach (var at in points.Keys.Where(at => Math.Abs(at - pole) < 1e-7 * range.Length).Append(pole).ToArray())
        {
            points[at] = double.NaN;
        }

        // The branches must reach the edge of the view.
        foreach (var at in new[] { pole - (2e-5 * range.Length), pole + (2e-5 * range.Length) }.Where(range.Contains))
        {
            points[at] = function(at);
        }
    }

    // Ternary search for the greatest |f|. A peak is flat when seen closely enough, and a pole is not.
    private void FindPeak(double low, double high, Extent range)
    {
        for (var i = 0; i < 80; i++)
        {
            double left = low + ((high - low) / 3),
                right = high - ((high - low) / 3);
            (low, high) = Math.Abs(function(left)) < Math.Abs(function(right)) ? (left, high) : (low, right);
        }

        var (peak, nudge) = (function(low), 1e-7 * range.Length);
        var beside = new[] { low - nudge, low + nudge }
            .Where(range.Contains)
            .Select(at => Math.Abs(function(at)))
            .Where(double.IsFinite)
            .DefaultIfEmpty(double.NaN)
            .Max();
        if (Math.Abs(peak) > 10 * beside && beside > 0)
        {
            AddPole(low, range);
        }
        else if (double.IsFinite(peak))
        {
            points.TryAdd(low, peak);
        }
    }

    // Bisection towards a jump, or towards the edge of where the function is defined.
    private void FindBreak(double low, double high)
    {
        double left = function(low),
            right = function(high),
            rise = Math.Abs(right - left);
        for (var i = 0; i < 30; i++)
        {
            double middle = (low + high) / 2,
                value = function(middle);
            var isLeft = double.IsNaN(rise)
                ? double.IsNaN(value) != double.IsNaN(left)
                : Math.Abs(value - left) > Math.Abs(right - value);
            (low, left, high, right) = isLeft ? (low, left, middle, value) : (middle, value, high, right);
        }

        var gap = Math.Abs(right - left);
        if (double.IsNaN(rise) || (gap > rise / 4 && gap < 4 * rise))
        {
            points.TryAdd(low, left);
            points.TryAdd(high, right);
            points.TryAdd((low + high) / 2, double.NaN);
        }
        else if (gap >= 4 * rise)
        {
            HasPole = true;
            points[(low + high) / 2] = double.NaN;
        }
    }
}
