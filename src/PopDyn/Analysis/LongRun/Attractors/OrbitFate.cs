using System.Runtime.CompilerServices;
using PopDyn.Analysis.LongRun.Sweeps;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>
/// What was found out about one orbit. A sweep fills in the same one again and again, and copies those that it keeps.
/// </summary>
internal sealed class OrbitFate(int dimension)
{
    // Far below one individual in any unit, and far above underflow.
    private const double ExtinctShare = 1e-12;

    // The mixture weighs each variable this much more than the one before, so that swapping two of them shows.
    private const double MixtureWeightStep = 0.37;

    // Two orbits on one attractor may differ in an extreme by a share of its size, for the digits that a grid asks for,
    // and a share of the swing. An irregular orbit only samples its extremes, so its share is wide.
    private const double SameShareOfSize = 5e-5;
    private const double SameShareOfCycleSwing = 1e-3;
    private const double SameShareOfIrregularSwing = 0.3;

    public int Dimension => dimension;

    public OutcomeKind Kind { get; private set; }

    public UndecidedReason UndecidedReason { get; private set; }

    /// <summary>The variables that tend to 0.</summary>
    public VariableSet Dead { get; set; }

    /// <summary>The variables that are exactly 0 with no way back, and so have no say in stability.</summary>
    public VariableSet Absent { get; set; }

    public bool IsNeutral { get; set; }

    /// <summary>How many of <see cref="Points"/> are in use. An irregular attractor has none.</summary>
    public int PointCount { get; private set; }

    /// <summary>The states of a fixed point or cycle, one after another.</summary>
    public double[] Points { get; private set; } = [];

    public double Period { get; set; }

    public ExponentEstimate Exponent { get; set; }

    /// <summary>The steps or time for which the orbit was followed.</summary>
    public double Elapsed { get; set; }

    /// <summary>Why the solver could not go on.</summary>
    public string? SolverMessage { get; set; }

    /// <summary>
    /// Each variable's least value, and then that of a mixture of them all, which tells apart cycles that differ only
    /// in phase.
    /// </summary>
    public double[] Low { get; private set; } = new double[dimension + 1];

    /// <summary>The greatest values, laid out as <see cref="Low"/>.</summary>
    public double[] High { get; private set; } = new double[dimension + 1];

    public bool IsBounded => Kind is not (OutcomeKind.Unbounded or OutcomeKind.Undecided);

    /// <summary>A variable has died out when it is below this, and nothing brings it back.</summary>
    public static double ExtinctionFloor(double peak) => ExtinctShare * Math.Min(peak, 1);

    /// <summary>Whatever its kind, a bounded orbit whose variables are all dead is extinct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Decide(OutcomeKind kind)
    {
        var isExtinct = kind != OutcomeKind.Unbounded && Dead.Count == dimension;
        Kind = isExtinct ? OutcomeKind.Extinct : kind;
        UndecidedReason = UndecidedReason.None;
    }

    public void LeaveUndecided(UndecidedReason reason)
    {
        Kind = OutcomeKind.Undecided;
        UndecidedReason = reason;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(double elapsed)
    {
        LeaveUndecided(UndecidedReason.Unsettled);
        Dead = VariableSet.Empty;
        Absent = VariableSet.Empty;
        IsNeutral = false;
        PointCount = 0;
        Period = 0;
        Exponent = ExponentEstimate.None;
        Elapsed = elapsed;
        SolverMessage = null;
    }

    /// <summary>Makes room for so many points, and gives it to be filled in.</summary>
    public double[] ReservePoints(int count)
    {
        PointCount = count;
        if (Points.Length < count * dimension)
        {
            Points = new double[count * dimension];
        }

        return Points;
    }

    /// <summary>Finds the extremes of the points, and sets to 0 the variables that stay below their floors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasurePoints(ReadOnlySpan<double> floors)
    {
        for (var point = 0; point < PointCount; point++)
        {
            var mixture = 0.0;
            for (var i = 0; i < dimension; i++)
            {
                var value = Points[point * dimension + i];
                Widen(i, value, isFirst: point == 0);
                if (Math.Abs(value) > floors[i])
                {
                    mixture += (1 + MixtureWeightStep * i) * Math.Abs(value);
                }
            }

            Widen(dimension, mixture, isFirst: point == 0);
        }

        for (var i = 0; i < dimension; i++)
        {
            if (-Low[i] <= floors[i] && High[i] <= floors[i])
            {
                MarkDead(i);
            }
        }
    }

    public OrbitFate Copy()
    {
        var copy = (OrbitFate)MemberwiseClone();
        copy.Points = Points[..(PointCount * dimension)];
        copy.Low = [.. Low];
        copy.High = [.. High];
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSameKindAs(OrbitFate other)
    {
        if (Kind != other.Kind || UndecidedReason != other.UndecidedReason)
        {
            return false;
        }

        return !IsBounded
            || (PointCount == other.PointCount && Dead.Bits == other.Dead.Bits && IsNeutral == other.IsNeutral);
    }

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

        if (!IsBounded || IsNeutral)
        {
            return true;
        }

        var shareOfSwing = PointCount == 0 ? SameShareOfIrregularSwing : SameShareOfCycleSwing;
        for (var i = 0; i <= dimension; i++)
        {
            var size = Math.Abs(Low[i]) + Math.Abs(High[i]);
            var bothSwings = High[i] - Low[i] + other.High[i] - other.Low[i];
            var allowed = SameShareOfSize * size + shareOfSwing * bothSwings / 2;
            if (Math.Abs(Low[i] - other.Low[i]) > allowed || Math.Abs(High[i] - other.High[i]) > allowed)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Widen(int place, double value, bool isFirst)
    {
        if (isFirst || value < Low[place])
        {
            Low[place] = value;
        }

        if (isFirst || value > High[place])
        {
            High[place] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkDead(int variable)
    {
        Dead = Dead.With(variable);
        Low[variable] = 0;
        High[variable] = 0;
        for (var point = 0; point < PointCount; point++)
        {
            Points[point * dimension + variable] = 0;
        }
    }
}
