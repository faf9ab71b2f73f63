using PopDyn.Analysis.Linear;
using PopDyn.Numerics.Exact;
using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>
/// A sequence in which each value is a fixed combination of the ones before, plus a constant: xₙ₊₁ = c₀xₙ + c₁xₙ₋₁ + …
/// + b.
/// </summary>
public sealed class LinearRecurrence : IReportable
{
    private const int FurthestFirstStep = 100;

    private readonly LinearSystem system;

    /// <summary>A recurrence of order up to 60. <c>new LinearRecurrence([4, -4])</c> is xₙ₊₁ = 4xₙ − 4xₙ₋₁.</summary>
    /// <param name="coefficients">The multipliers of xₙ, xₙ₋₁ and so on: the newest value's comes first.</param>
    /// <param name="constant">What is added at every step.</param>
    public LinearRecurrence(IReadOnlyList<double> coefficients, double constant = 0)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        LinearSystem.CheckSize(coefficients.Count);
        string[] names = [.. coefficients.Select((_, delay) => delay == 0 ? "x" : $"x_lag{delay}")];
        Coefficients = new("value", names, "coefficient", LinearSystem.Checked(coefficients, "coefficients"));
        Constant = LinearSystem.Checked([constant], "constant")[0];
        var companion = new double[Order, Order];
        for (var delay = 0; delay < Order; delay++)
        {
            companion[0, delay] = coefficients[delay];
            if (delay > 0)
            {
                companion[delay, delay - 1] = 1;
            }
        }

        system = new(companion, [constant, .. new double[Order - 1]], names);
    }

    /// <summary>The multipliers of xₙ, xₙ₋₁ and so on.</summary>
    public LabelledVector Coefficients { get; }

    /// <summary>What is added at every step. The recurrence is homogeneous when it is 0.</summary>
    public double Constant { get; }

    /// <summary>How many earlier values the next one needs.</summary>
    public int Order => Coefficients.Count;

    /// <summary>
    /// The polynomial λᵐ − c₀λᵐ⁻¹ − c₁λᵐ⁻² − …, which is 0 when λⁿ solves the recurrence without its constant.
    /// </summary>
    public CharacteristicPolynomial CharacteristicPolynomial => system.CharacteristicPolynomial;

    /// <inheritdoc cref="CharacteristicPolynomial.Roots"/>
    public IReadOnlyList<CharacteristicRoot> Roots => system.Roots;

    /// <inheritdoc cref="CharacteristicPolynomial.Jury"/>
    public JuryTest Jury => system.Jury;

    /// <inheritdoc cref="LinearSystem.Stability"/>
    public Stability Stability => system.Stability;

    /// <summary>Whether exactly one value stays the same for ever. That is so unless 1 is a root.</summary>
    public bool HasOneEquilibrium => system.HasOneEquilibrium;

    /// <summary>The value that stays the same for ever: b/(1 − c₀ − c₁ − …).</summary>
    /// <exception cref="InvalidOperationException">
    /// There is none, or every value is one; the message says which.
    /// </exception>
    public double Equilibrium =>
        HasOneEquilibrium ? system.Equilibrium[0] : throw new InvalidOperationException(EquilibriumInWords());

    /// <summary>
    /// The same recurrence as first-order equations for xₙ, xₙ₋₁ and so on, which are named x, x_lag1 and so on.
    /// </summary>
    public LinearSystem ToSystem() => system;

    /// <summary>The closed form of the solution that begins with these values.</summary>
    /// <param name="start">As many values as the order, the oldest first: x₀, x₁ and so on.</param>
    /// <param name="firstStep">The step of the first value: −1 if you give x₋₁ and x₀.</param>
    public ClosedForm Solve(IReadOnlyList<double> start, int firstStep = 0)
    {
        ArgumentNullException.ThrowIfNull(start);
        if (start.Count != Order)
        {
            throw new ArgumentException(
                $"A recurrence of order {Order} needs {Words.Count(Order, "starting value")}, the oldest first, "
                    + $"but you gave {start.Count}."
            );
        }

        if (firstStep is < -FurthestFirstStep or > FurthestFirstStep)
        {
            throw new ArgumentException(
                $"The first step must be from −{FurthestFirstStep} to {FurthestFirstStep}. "
                    + "Count the steps from the start, not from year 0."
            );
        }

        List<Fraction> values = [.. LinearSystem.Checked(start, "start").Select(Fraction.Meant)];
        if (Constant != 0)
        {
            values.Add(
                Fraction.Sum(Coefficients.Select((c, delay) => Fraction.Meant(c) * values[^(delay + 1)]))
                    + Fraction.Meant(Constant)
            );
        }

        return new(Delayed(0), system.Annihilator, values, firstStep);
    }

    /// <inheritdoc/>
    public Report ToReport()
    {
        var terms = Coefficients.Select((coefficient, delay) => (coefficient, Delayed(delay)));
        var equation = new MathText("x_{n+1} = ", "x[n+1] = ") + MathText.Sum([.. terms, (Constant, MathText.Nothing)]);
        return equation
            .ToReport()
            .Append(CharacteristicPolynomial.ToReport())
            .Text($"{EquilibriumInWords()} {system.StabilityInWords()}");
    }

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    private static MathText Delayed(int delay) =>
        delay == 0 ? new("x_{n}", "x[n]") : new($"x_{{n-{delay}}}", $"x[n−{delay}]");

    private string EquilibriumInWords()
    {
        if (HasOneEquilibrium)
        {
            return $"The equilibrium is {Words.Number(Equilibrium)}.";
        }

        return Constant == 0
            ? "Every value is an equilibrium, because 1 is a root and nothing is added."
            : "There is no equilibrium, because 1 is a root: what is added at each step piles up.";
    }
}
