using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Numerics;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Figures.Graphs;

/// <summary>The graph of a function, with its sharp peaks found and a break at each pole and jump.</summary>
internal sealed class FunctionGraph
{
    public const int UsualSamples = 601;

    // A function with more peaks and jumps than this looks like noise anyway.
    private const int MostSearches = 300;

    // These narrow the space between two samples to about the precision of a double, and to a billionth.
    private const int PeakSearchSteps = 80;
    private const int BreakSearchSteps = 30;

    // One sample in so many is left out at the top and at the bottom, to find where the bulk of the graph lies.
    private const int OneOutlierIn = 14;

    // A jump of less than this share of the bulk's height is under a pixel.
    private const double LeastVisibleJump = 1e-3;

    // A pole falls by PoleDrop within PoleWidth, a share of the range. A peak is flat when seen so closely.
    private const double PoleWidth = 1e-7;
    private const double PoleDrop = 10;

    // This near a pole, as a share of the range, its branches have reached the edge of the view.
    private const double BranchOffset = 2e-5;

    // As its interval narrows, a jump keeps its height to within this factor. A slope loses more, and a pole gains.
    private const double JumpFactor = 4;

    private readonly Func<double, double> function;
    private readonly Extent range;
    private readonly Extent? bulk;
    private readonly SortedList<double, double> points = [];

    public FunctionGraph(Func<double, double> function, Extent range, int samples = UsualSamples)
    {
        this.function = function;
        this.range = range;
        var x = range.Spread(samples);
        var y = Array.ConvertAll(x, Evaluate);
        for (var i = 0; i < samples; i++)
        {
            points[x[i]] = double.IsFinite(y[i]) ? y[i] : double.NaN;
            if (double.IsInfinity(y[i]))
            {
                AddPole(x[i]);
            }
        }

        bulk = BulkOf(y);
        SearchBetweenSamples(x, y);
    }

    public IEnumerable<double> X => points.Keys;

    public IEnumerable<double> Y => points.Values;

    public bool HasPole { get; private set; }

    public bool IsEmpty => bulk is null;

    /// <summary>A vertical range that shows the graph, but does not follow it up a pole.</summary>
    public Extent? View
    {
        get
        {
            if (!HasPole || bulk?.Padded(0.3) is not { } wide || Extent.Of(Y)?.Padded(0) is not { } all)
            {
                return Extent.Of(Y)?.Padded(0.06);
            }

            var margin = 0.04 * wide.Length;
            return new Extent(Math.Max(wide.Low, all.Low - margin), Math.Min(wide.High, all.High + margin));
        }
    }

    private static Extent? BulkOf(double[] y)
    {
        var sorted = y.Where(double.IsFinite).Order().ToArray();
        var outliers = sorted.Length / OneOutlierIn;
        return sorted.Length == 0 ? null : new Extent(sorted[outliers], sorted[^(1 + outliers)]);
    }

    private double Evaluate(double x)
    {
        Interruption.ThrowIfRequested();
        return function(x);
    }

    private void SearchBetweenSamples(double[] x, double[] y)
    {
        var last = x.Length - 1;
        var leastJump = LeastVisibleJump * (bulk?.Length ?? 0);
        double Size(int i) => i < 0 || i > last || double.IsNaN(y[i]) ? 0 : Math.Abs(y[i]);
        double Rise(int i) => i < 0 || i >= last ? 0 : Math.Abs(y[i + 1] - y[i]);
        bool IsPeak(int i) => double.IsFinite(y[i]) && Size(i) > Size(i - 1) && Size(i) >= Size(i + 1);
        bool IsEdge(int i) => double.IsNaN(y[i]) != double.IsNaN(y[i + 1]);
        bool IsSteep(int i) => Rise(i) > leastJump + (2 * Math.Min(Rise(i - 1), Rise(i + 1)));

        var searches = 0;
        for (var i = 0; i <= last && searches < MostSearches; i++)
        {
            if (IsPeak(i))
            {
                searches++;
                FindPeak(x[Math.Max(0, i - 1)], x[Math.Min(last, i + 1)]);
            }

            if (i < last && (IsEdge(i) || IsSteep(i)))
            {
                searches++;
                FindBreak(x[i], x[i + 1]);
            }
        }
    }

    private void AddPole(double pole)
    {
        HasPole = true;
        var onPole = points.Keys.Where(x => Math.Abs(x - pole) < PoleWidth * range.Length).Append(pole).ToArray();
        foreach (var x in onPole)
        {
            points[x] = double.NaN;
        }

        foreach (var x in EachSideOf(pole, BranchOffset))
        {
            points[x] = Evaluate(x);
        }
    }

    private IEnumerable<double> EachSideOf(double x, double shareOfRange)
    {
        var offset = shareOfRange * range.Length;
        return new[] { x - offset, x + offset }.Where(range.Contains);
    }

    /// <summary>Ternary search for the greatest |f|, which is a peak or a pole.</summary>
    private void FindPeak(double low, double high)
    {
        for (var step = 0; step < PeakSearchSteps; step++)
        {
            var left = low + ((high - low) / 3);
            var right = high - ((high - low) / 3);
            if (Math.Abs(Evaluate(left)) < Math.Abs(Evaluate(right)))
            {
                low = left;
            }
            else
            {
                high = right;
            }
        }

        var peak = Evaluate(low);
        var sizesBeside = EachSideOf(low, PoleWidth).Select(x => Math.Abs(Evaluate(x))).Where(double.IsFinite);
        var beside = sizesBeside.DefaultIfEmpty(double.NaN).Max();
        if (beside > 0 && Math.Abs(peak) > PoleDrop * beside)
        {
            AddPole(low);
        }
        else if (double.IsFinite(peak))
        {
            points.TryAdd(low, peak);
        }
    }

    /// <summary>Bisection towards a jump, or towards the edge of where the function is defined.</summary>
    private void FindBreak(double from, double to)
    {
        var left = Evaluate(from);
        var right = Evaluate(to);
        var rise = Math.Abs(right - left);
        var isEdge = double.IsNaN(rise);
        bool IsPast(double x)
        {
            var value = Evaluate(x);
            var isPast = isEdge
                ? double.IsNaN(value) != double.IsNaN(left)
                : Math.Abs(value - left) > Math.Abs(right - value);
            if (isPast)
            {
                right = value;
            }
            else
            {
                left = value;
            }

            return isPast;
        }

        var (low, high) = Bisection.Narrow(IsPast, from, to, BreakSearchSteps);
        var gap = Math.Abs(right - left);
        if (isEdge || (gap > rise / JumpFactor && gap < JumpFactor * rise))
        {
            points.TryAdd(low, left);
            points.TryAdd(high, right);
            points.TryAdd((low + high) / 2, double.NaN);
        }
        else if (gap >= JumpFactor * rise)
        {
            HasPole = true;
            points[(low + high) / 2] = double.NaN;
        }
    }
}
