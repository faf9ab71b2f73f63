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

    private readonly Typeset name;
    private readonly SolutionTerm[] terms;
    private readonly int firstStep;
    private readonly double errorAtStart;

    /// <param name="name">The left side, with its subscript.</param>
    /// <param name="polynomial">A polynomial that annihilates the sequence, forcing included.</param>
    /// <param name="firstValues">As many values as its degree.</param>
    /// <param name="firstStep">The step of the first of them.</param>
    internal ClosedForm(
        Typeset name,
        CharacteristicPolynomial polynomial,
        IReadOnlyList<Fraction> firstValues,
        int firstStep
    )
    {
        (this.name, this.firstStep, terms) = (name, firstStep, SolutionTerm.Of(polynomial, firstValues, firstStep));
        var size = firstValues.Max(value => Math.Abs(value.ToDouble()));
        var errors = firstValues.Select(
            (value, k) =>
                Math.Abs(terms.Sum(term => term.At(firstStep + k)) - value.ToDouble())
                + 1e-16 * terms.Sum(term => Math.Abs(term.At(firstStep + k)))
        );
        errorAtStart = size == 0 ? 0 : errors.Sum() / size;
        if (!(errorAtStart < 1e-3))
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
            error < 1e-10
                ? null
                : "Large terms nearly cancel, because roots lie very close to each other or to 0. "
                    + $"Trust about {(int)-Math.Log10(error)} digits of the values."
        );
    }

    internal Report Formula()
    {
        var roots = terms
            .Select(term => term.Root)
            .Distinct()
            .Select(root => new CharacteristicRoot(root, 1))
            .ToArray();
        var digits = Math.Max(
            CharacteristicRoot.DigitsToTellApart(roots),
            Math.Min(15, 19 + (int)Math.Log10(errorAtStart + 1e-16))
        );
        return (
            name
            + " = "
            + Typeset.Sum(terms.Select(term => (term.Coefficient, term.Factor(digits))), digits, TermsOnALine)
        ).ToReport();
    }
}
