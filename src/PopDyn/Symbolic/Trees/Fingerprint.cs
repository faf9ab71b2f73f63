namespace PopDyn.Symbolic.Trees;

/// <summary>
/// A 128-bit hash of a formula's structure, which serves as its identity. Comparing node by node would take
/// exponential time on formulas that share parts, such as a map composed with itself.
/// </summary>
internal readonly record struct Fingerprint(ulong First, ulong Second)
{
    public static Fingerprint Of(char kind) => new Fingerprint(0x243F6A8885A308D3, 0x13198A2E03707344).Then(kind);

    public static Fingerprint Of(char kind, string name) =>
        name.Aggregate(Of(kind), (print, letter) => print.Then(letter));

    public Fingerprint Then(ulong word)
    {
        var first = Mix(First ^ word) + Second;
        return new(first, Mix(Second + 0x9E3779B97F4A7C15) ^ Mix(first + word));
    }

    public Fingerprint Then(Fingerprint other) => Then(other.First).Then(other.Second);

    // The finaliser of SplitMix64.
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
