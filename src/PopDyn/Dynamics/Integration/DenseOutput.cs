using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;
using PopDyn.Numerics;
using PopDyn.Stopping;

namespace PopDyn.Dynamics.Integration;

/// <summary>
/// A solution at every time, as one polynomial a step and variable:
/// c₀ + s(c₁ + (1 − s)(c₂ + s(c₃ + (1 − s)(c₄ + s(c₅ + (1 − s)(c₆ + s·c₇)))))), where s runs from 0 to 1 over the step.
/// </summary>
internal sealed class DenseOutput(double start, double[] initial)
{
    public const int Coefficients = 8;

    /// <summary>A step holds too little of an oscillation to turn twice within one of this many parts.</summary>
    public const int Parts = 8;

    // The grid of a drawing.
    private const int LeastIntervals = 1000;
    private const long PointsInStep = 5;
    private const int MostSampledValues = 4_000_000;

    // Small pages are never copied as the run grows, and stay off the large-object heap.
    private const int StepsInPage = 16;

    private readonly int dimension = initial.Length;
    private readonly List<double> times = [start];
    private readonly List<double[]> pages = [];
    private double? cut;

    public double Start => times[0];

    public double End => cut ?? times[^1];

    public int Steps => times.Count - 1;

    /// <summary>Adds a step, and gives the place for its coefficients, variable by variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Add(double end)
    {
        if (Steps % StepsInPage == 0)
        {
            pages.Add(new double[StepsInPage * dimension * Coefficients]);
        }

        times.Add(end);
        return Polynomials(Steps - 1);
    }

    /// <summary>Ends the solution inside its last step.</summary>
    public void CutAt(double time) => cut = time;

    /// <summary>
    /// The same path from its end to its start, for a solution that was not cut. Swapping s and 1 − s keeps each
    /// polynomial's form.
    /// </summary>
    public DenseOutput Reversed()
    {
        var reversed = new DenseOutput(0, At(End));
        for (var step = Steps - 1; step >= 0; step--)
        {
            var from = Polynomials(step);
            var to = reversed.Add(End - times[step]);
            for (var i = 0; i < to.Length; i += 2)
            {
                to[i] = from[i] + from[i + 1];
                to[i + 1] = -from[i + 1];
            }
        }

        return reversed;
    }

    public (double From, double To) Extent(int step) => (times[step], Math.Min(times[step + 1], End));

    public double[] At(double time)
    {
        var state = new double[dimension];
        Fill(StepAt(time), time, state);
        return state;
    }

    public double At(double time, int column) => Value(StepAt(time), time, column);

    public void Fill(int step, double time, Span<double> state)
    {
        for (var i = 0; i < state.Length; i++)
        {
            state[i] = Value(step, time, i);
        }
    }

    /// <summary>
    /// The solution on an even grid with round intervals and at least five points to an average step.
    /// </summary>
    public (double[] Times, double[][] Columns) Sample()
    {
        var intervals = Steps == 0 || End == Start ? 0 : LeastIntervals;
        while (intervals > 0 && intervals < PointsInStep * Steps && 2L * intervals * dimension <= MostSampledValues)
        {
            intervals *= 2;
        }

        var grid = new double[intervals + 1];
        var columns = Array.ConvertAll(initial, _ => new double[grid.Length]);
        for (int k = 0, step = 0; k < grid.Length; k++)
        {
            grid[k] = k == intervals ? End : Start + (End - Start) * k / intervals;
            while (step < Steps - 1 && times[step + 1] < grid[k])
            {
                step++;
            }

            for (var i = 0; i < dimension; i++)
            {
                columns[i][k] = Value(step, grid[k], i);
            }
        }

        return (grid, columns);
    }

    /// <summary>The start, the end, and every place between where a variable turns.</summary>
    public IEnumerable<(double Time, double Value)> TurningPoints(int column)
    {
        yield return (Start, initial[column]);
        for (var step = 0; step < Steps; step++)
        {
            Interruption.ThrowIfRequested();
            var (from, to) = Extent(step);
            foreach (var time in Bisection.Turns(time => Value(step, time, column), from, to, Parts).Append(to))
            {
                yield return (time, Value(step, time, column));
            }
        }
    }

    public double Integrate(Func<double, double> integrand) =>
        Enumerable
            .Range(0, Steps)
            .Select(Extent)
            .Sum(step => GaussLegendreRule.Integrate(integrand, step.From, step.To, order: 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Polynomials(int step) =>
        pages[step / StepsInPage].AsSpan(step % StepsInPage * dimension * Coefficients, dimension * Coefficients);

    private int StepAt(double time)
    {
        var found = times.BinarySearch(time);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Math.Max(0, Steps - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Value(int step, double time, int column)
    {
        if (time <= Start || Steps == 0)
        {
            return initial[column];
        }

        var c = Polynomials(step).Slice(column * Coefficients, Coefficients);
        var s = (time - times[step]) / (times[step + 1] - times[step]);
        var r = 1 - s;
        return c[0] + s * (c[1] + r * (c[2] + s * (c[3] + r * (c[4] + s * (c[5] + r * (c[6] + s * c[7]))))));
    }
}
