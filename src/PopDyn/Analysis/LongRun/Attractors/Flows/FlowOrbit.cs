using PopDyn.Dynamics;
using PopDyn.Dynamics.Integration;

namespace PopDyn.Analysis.LongRun.Attractors.Flows;

/// <summary>A run of a flow from time 0, cut into the segments that its fate is read from.</summary>
internal sealed class FlowOrbit
{
    public FlowOrbit(Flow flow, Trajectory run)
    {
        Flow = flow;
        Solution = run.Dense!;
        Final = run.Final;
        Whole = OrbitSegment.Of(Solution, 0, run.EndTime);
        SecondQuarter = OrbitSegment.Of(Solution, run.EndTime / 4, run.EndTime / 2);
        SecondHalf = OrbitSegment.Of(Solution, run.EndTime / 2, run.EndTime);
        Floors = [.. Variables.Select(i => OrbitFate.ExtinctionFloor(Whole.Size(i)))];
    }

    public Flow Flow { get; }

    public DenseOutput Solution { get; }

    public double[] Final { get; }

    public OrbitSegment Whole { get; }

    public OrbitSegment SecondQuarter { get; }

    public OrbitSegment SecondHalf { get; }

    /// <summary>The size below which each variable has died out.</summary>
    public double[] Floors { get; }

    public int Dimension => Flow.Structure.Dimension;

    /// <summary>The position of each variable.</summary>
    public IEnumerable<int> Variables => Enumerable.Range(0, Dimension);

    public bool HasDelays => Flow.Structure.Delays.Length > 0;

    public bool IsForced => Flow.Structure.UsesClock;

    /// <summary>The variables that are exactly 0 all through the run.</summary>
    public VariableSet Absent => VariableSet.Where(Dimension, i => Whole.Size(i) == 0);
}
