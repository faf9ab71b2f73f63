using System.Numerics;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>Some of a model's variables, by position, with one bit for each.</summary>
internal readonly record struct VariableSet(ulong Bits)
{
    public static VariableSet Empty => default;

    public bool IsEmpty => Bits == 0;

    public int Count => BitOperations.PopCount(Bits);

    public static VariableSet All(int dimension) => new(ulong.MaxValue >> (64 - dimension));

    public static VariableSet Where(int dimension, Func<int, bool> includes) =>
        Enumerable.Range(0, dimension).Where(includes).Aggregate(Empty, (set, variable) => set.With(variable));

    public bool Contains(int variable) => (Bits >> variable & 1) != 0;

    public VariableSet With(int variable) => new(Bits | 1UL << variable);

    public VariableSet Except(VariableSet other) => new(Bits & ~other.Bits);

    public VariableSet Intersect(VariableSet other) => new(Bits & other.Bits);
}
