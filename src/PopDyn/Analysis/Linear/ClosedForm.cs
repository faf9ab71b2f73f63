using PopDyn.Analysis.Linear;
using PopDyn.Numerics.Exact;
using PopDyn.Reporting;

namespace PopDyn.Analysis;

/// <summary>
/// A formula in real numbers for step n of a linear recurrence, which needs none of the steps before it.
/// </summary>
public sealed class ClosedForm : IReportable
{
    private const int TermsOnALine = 3;

    // Adding up the terms rounds each by about this share.
    private const double Rounding = 1e-16;

    // Relative errors: the first leaves fewer than three digits, and the second is too small to mention.
    private const double RefusedError = 1e-3;
    private const double NegligibleError = 1e-10;

    // Terms are printed with 3 digits if nothing cancels (an error of 1e-16), and one more for each digit that does.
    private const int DigitsAtFullCancellation = 19;
    private const int MostDigits = 15;

    private readonly MathText name;
    private readonly SolutionTerm[] terms;
    private readonly int firstStep;
    private readonly double errorAtStart;

    /// <param name="name">The left side, with its subscript.</param>
    /// <param name="polynomial">A polynomial that annihilates the sequence, forcing included.</param>
    /// <param name="firstValues">As many values as its degree.</param>
    /// <param name="firstStep">The step of the first of them.</param>
    internal ClosedForm(
        MathText name,
        CharacteristicPolynomial polynomial,
        IReadOnlyList<Fraction> firstValues,
        int firstStep
    )
    {
        this.name = name;
        this.firstStep = firstStep;
        terms = PartialFractions.Terms(polynomial, firstValues, firstStep);
        errorAtStart = RelativeError([.. firstValues.Select(value => value.ToDouble())]);
        if (!(errorAtStart < RefusedError))
        {
            throw new InvalidOperationException(
                "The terms of this closed form are so large that rounding would swamp their sum. "
                    + "That happens when roots are almost equal, or almost 0. Simulate the model instead."
            );
        }
    }

    /// <summary>The value at step n.</summary>
    public double this[int n] => At(n);

    /// <summary>
    /// The formula's value at any n, whole or not: a smooth curve through the steps. Between them, (−ρ)ⁿ is read as
    /// ρⁿ·cos πn.
    /// </summary>
    public double At(double n)
    {
        if (!double.IsFinite(n) || n < firstStep)
        {
            throw new ArgumentException(
                $"The solution starts at step {Words.Number(firstStep)}, so it has no value at step {Words.Number(n)}."
            );
        }

        var value = terms.Sum(term => term.At(n));
        return double.IsFinite(value)
            ? value
            : throw new OverflowException(
                $"At step {Words.Number(n)} the solution is too large for a computer's numbers."
            );
    }

    /// <inheritdoc/>
    public Report ToReport() => Formula().Append(Remarks([this]));

    /// <inheritdoc/>
    public override string ToString() => ToReport().ToString();

    internal static Report Remarks(ClosedForm[] forms)
    {
        var error = forms.Max(form => form.errorAtStart);
        var report = forms.Any(form => form.terms.Any(term => term.Root == 0))
            ? Report.Empty.Text(
                "A bracket such as [n = 0] is 1 at that step and 0 at every other: "
                    + "it comes from the root 0, whose effect soon ends."
            )
            : Report.Empty;
        return report.Caution(
            error < NegligibleError
                ? null
                : "Large terms nearly cancel, because roots lie very close to each other or to 0. "
                    + $"Trust about {(int)-Math.Log10(error)} digits of the values."
        );
    }

    internal Report Formula()
    {
        var roots = terms.Select(term => term.Root).Distinct().Select(root => new CharacteristicRoot(root, 1));
        var digitsForCancelling = DigitsAtFullCancellation + (int)Math.Log10(errorAtStart + Rounding);
        var digits = Math.Max(
            CharacteristicRoot.DigitsToTellApart([.. roots]),
            Math.Min(MostDigits, digitsForCancelling)
        );
        var sum = MathText.Sum(terms.Select(term => (term.Coefficient, term.Factor(digits))), digits, TermsOnALine);
        return (name + " = " + sum).ToReport();
    }

    /// <summary>How far the formula may miss the values that it was made from, as a share of the largest.</summary>
    private double RelativeError(double[] firstValues)
    {
        double ErrorAt(double value, int position)
        {
            var parts = Array.ConvertAll(terms, term => term.At(firstStep + position));
            return Math.Abs(parts.Sum() - value) + Rounding * parts.Sum(Math.Abs);
        }

        var size = firstValues.Max(Math.Abs);
        return size == 0 ? 0 : firstValues.Select(ErrorAt).Sum() / size;
    }
}
