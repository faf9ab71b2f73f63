using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>Why an outcome is undecided.</summary>
internal enum UndecidedReason
{
    None,
    Unsettled,
    Growing,
    Recovering,
    OnUnstableOrbit,
    Underflowed,
    Rounding,
    Undefined,
    Irregular,
    TooMany,
}

/// <summary>
/// What was found out about one orbit. A sweep fills in the same one again and again, and copies those that it keeps.
/// </summary>
internal sealed class OrbitFate(int dimension)
{
    public OutcomeKind Kind { get; private set; }

    public UndecidedReason UndecidedReason { get; private set; }

    /// <summary>One bit for each variable that tends to 0.</summary>
    public ulong Dead { get; set; }

    /// <summary>One bit for each variable that is exactly 0 with no way back, and so has no say in stability.</summary>
    public ulong Absent { get; set; }

    public bool IsNeutral { get; set; }

    /// <summary>How many of <see cref="Points"/> are in use.</summary>
    public int PointCount { get; private set; }

    public double[] Points { get; private set; } = [];

    public double Period { get; set; }

    public ExponentEstimate Exponent { get; set; }

    /// <summary>The steps or time for which the orbit was followed.</summary>
    public double Elapsed { get; set; }

    public string? Detail { get; set; }

    /// <summary>
    /// Each variable's least value, and then that of a mixture of them all, which tells apart cycles that differ only
    /// in phase.
    /// </summary>
    public double[] Low { get; private set; } = new double[dimension + 1];

    public double[] High { get; private set; } = new double[dimension + 1];

    public bool IsBounded => Kind is not (OutcomeKind.Unbounded or OutcomeKind.Undecided);

    /// <summary>A variable has died out when it is below this, and nothing brings it back.</summary>
    public static double Floor(double peak) => 1e-12 * Math.Min(peak, 1);

    public static bool Has(ulong set, int variable) => (set >> variable & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Decide(OutcomeKind kind)
    {
        (Kind, UndecidedReason) = (
            kind is not OutcomeKind.Unbounded && ulong.PopCount(Dead) == (ulong)dimension ? OutcomeKind.Extinct : kind,
            UndecidedReason.None
        );
        return true;
    }

    public void Defer(UndecidedReason doubt) => (Kind, UndecidedReason) = (OutcomeKind.Undecided, doubt);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(double elapsed)
    {
        (Kind, UndecidedReason, Dead, Absent, IsNeutral, PointCount) = (
            OutcomeKind.Undecided,
            UndecidedReason.Unsettled,
            0,
            0,
            false,
            0
        );
        (Period, Exponent, Elapsed, Detail) = (0, ExponentEstimate.None, elapsed, null);
    }

    /// <summary>Makes room for so many points, one after another.</summary>
    public double[] Reserve(int count)
    {
        PointCount = count;
        return Points.Length >= count * dimension ? Points : Points = new double[count * dimension];
    }

    /// <summary>Finds the extremes of the points, and sets to 0 the variables that stay below their floors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasurePoints(ReadOnlySpan<double> floors)
    {
        for (var point = 0; point < PointCount; point++)
        {
            var mixture = 0.0;
            for (var i = 0; i <= dimension; i++)
            {
                var value = i < dimension ? Points[point * dimension + i] : mixture;
                mixture += i < dimension && Math.Abs(value) > floors[i] ? (1 + 0.37 * i) * Math.Abs(value) : 0;
                Low[i] = point == 0 || value < Low[i] ? value : Low[i];
                High[i] = point == 0 || value > High[i] ? value : High[i];
            }
        }

        for (var i = 0; i < dimension; i++)
        {
            if (-Low[i] <= floors[i] && High[i] <= floors[i])
            {
                (Dead, Low[i], High[i]) = (Dead | 1UL << i, 0, 0);
                for (var point = 0; point < PointCount; point++)
                {
                    Points[point * dimension + i] = 0;
                }
            }
        }
    }

    public OrbitFate Copy()
    {
        var copy = (OrbitFate)MemberwiseClone();
        (copy.Points, copy.Low, copy.High) = (Points[..(PointCount * dimension)], [.. Low], [.. High]);
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSameKindAs(OrbitFate other) =>
        Kind == other.Kind
        && UndecidedReason == other.UndecidedReason
        && (!IsBounded || (PointCount == other.PointCount && Dead == other.Dead && IsNeutral == other.IsNeutral));

    /// <summary>
    /// Points and cycles must have the same extremes, and irregular attractors much the same. A family of neutral
    /// orbits counts as one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsSameAttractorAs(OrbitFate other)
    {
        if (!IsSameKindAs(other))
        {
            return false;
        }

        for (var i = 0; i <= dimension && IsBounded && !IsNeutral; i++)
        {
            var size = Math.Abs(Low[i]) + Math.Abs(High[i]);
            var allowed =
                5e-5 * size + (PointCount == 0 ? 0.3 : 1e-3) * (High[i] - Low[i] + other.High[i] - other.Low[i]) / 2;
            if (Math.Abs(Low[i] - other.Low[i]) > allowed || Math.Abs(High[i] - other.High[i]) > allowed)
            {
                return false;
            }
        }

        return true;
    }
}
