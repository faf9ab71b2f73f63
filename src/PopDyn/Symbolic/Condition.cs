using PopDyn.Reporting;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic;

/// <summary>
/// A comparison such as <c>x &lt; 1</c>, for <c>If</c> and for events. Join conditions with &amp; (and), | (or) and !
/// (not).
/// </summary>
public sealed class Condition : IReportable
{
    internal Condition(Expr indicator) => Indicator = indicator;

    /// <summary>
    /// Evaluates to 1 where the condition holds, 0 where it does not, and NaN where a side is undefined.
    /// </summary>
    internal Expr Indicator { get; }

    /// <summary>Holds when both hold.</summary>
    public static Condition operator &(Condition left, Condition right) =>
        new(Build.Apply(Op.And, left.Indicator, right.Indicator));

    /// <summary>Holds when either holds.</summary>
    public static Condition operator |(Condition left, Condition right) =>
        new(Build.Apply(Op.Or, left.Indicator, right.Indicator));

    /// <summary>Holds when the condition does not.</summary>
    public static Condition operator !(Condition condition) => new(Build.Apply(Op.Not, condition.Indicator));

    /// <inheritdoc/>
    public Report ToReport() => Indicator.ToReport();

    /// <summary>The condition as plain text.</summary>
    public override string ToString() => Indicator.ToString();
}
