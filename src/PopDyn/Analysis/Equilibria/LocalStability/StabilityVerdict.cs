using System.Numerics;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>What the linearisation at an equilibrium, or around a cycle, shows.</summary>
internal sealed record StabilityVerdict(
    Stability Stability,
    string Cause,
    EquilibriumType Type,
    IReadOnlyList<Complex> Eigenvalues,
    bool Oscillates
)
{
    /// <summary>The verdict and its cause, in words.</summary>
    public string Reason => $"{StabilityName}, because {Cause}";

    public string TypeName =>
        Type switch
        {
            EquilibriumType.ImproperNode => "improper node",
            EquilibriumType.SaddleFocus => "saddle-focus",

            // Imaginary eigenvalues alone do not prove a centre.
            EquilibriumType.Centre when Stability == Stability.Undecided => "centre or focus",
            _ => Type.ToString().ToLowerInvariant(),
        };

    private string StabilityName =>
        Stability == Stability.SemiStable ? "semi-stable" : Stability.ToString().ToLowerInvariant();

    public static StabilityVerdict Unknown(string cause) =>
        new(Stability.Undecided, cause, EquilibriumType.Degenerate, [], Oscillates: false);
}
