using PopDyn.Symbolic.Trees;
using static PopDyn.Symbolic.Intervals.IntervalFunctions;

namespace PopDyn.Symbolic.Intervals;

/// <summary>What each operation means for intervals. A condition is 0, 1, or [0, 1] when it may be either.</summary>
internal static class IntervalRules
{
    private static Interval Either => new(0, 1);

    public static Interval Apply(Op op, Interval a, Interval b, Interval c) =>
        op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Divide => a / b,
            Op.Negate => -a,
            Op.Power => Pow(a, b),
            Op.Exp => Exp(a),
            Op.Log => Log(a),
            Op.Sqrt => Sqrt(a),
            Op.Sin => Sin(a),
            Op.Cos => Cos(a),
            Op.Tanh => Tanh(a),
            Op.Abs => Abs(a),
            Op.Min => new(Math.Min(a.Low, b.Low), Math.Min(a.High, b.High)),
            Op.Max => new(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High)),
            Op.If when a.IsEmpty => a,
            Op.If when a.Low == 1 => b,
            Op.If when a.High == 0 => c,
            Op.If => b.Hull(c),
            Op.Less or Op.AtMost when a.IsEmpty || b.IsEmpty => Interval.Empty,
            Op.Less when a.High < b.Low => 1,
            Op.Less when a.Low >= b.High => 0,
            Op.AtMost when a.High <= b.Low => 1,
            Op.AtMost when a.Low > b.High => 0,
            Op.Less or Op.AtMost => Either,
            Op.And => And(a, b),
            Op.Or => 1 - And(1 - a, 1 - b),
            Op.Not => 1 - a,
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    /// <summary>
    /// The flaws of a result, from the bounds and flaws of its operands. A branch that is not taken passes none on.
    /// </summary>
    public static Flaws FlawsOf(Op op, Interval a, Interval b, Flaws ofA, Flaws ofB, Flaws ofC)
    {
        // These spoil a result even from an operand that only chooses a branch.
        const Flaws Lasting = Flaws.Pole | Flaws.Undefined;
        return op switch
        {
            Op.If when a.Low == 1 => (ofA & Lasting) | ofB,
            Op.If when a.High == 0 => (ofA & Lasting) | ofC,
            Op.If => (ofA & Lasting) | ofB | ofC | Flaws.Jump,
            Op.Min or Op.Max when !a.Overlaps(b) => (a.High < b.Low == (op == Op.Min) ? ofA : ofB)
                | ((ofA | ofB) & Lasting),
            Op.And when (a.High == 0 && (ofA & Lasting) == 0) || (b.High == 0 && (ofB & Lasting) == 0) => Flaws.None,
            Op.Or when (a.Low == 1 && (ofA & Lasting) == 0) || (b.Low == 1 && (ofB & Lasting) == 0) => Flaws.None,
            _ => ofA | ofB | OwnFlaws(op, a, b),
        };
    }

    /// <summary>Bounds on the derivatives of a smooth operation by its two operands.</summary>
    public static (Interval ByFirst, Interval BySecond) Partials(
        Op op,
        Interval a,
        Interval b,
        Interval result,
        bool secondVaries
    ) =>
        op switch
        {
            Op.Multiply => (b, a),
            Op.Divide => (1 / b, secondVaries ? -result / b : 0),
            Op.Power => (b.IsZero ? 0 : b * Pow(a, b - 1), secondVaries ? result * Log(a) : 0),
            Op.Exp => (result, 0),
            Op.Log => (1 / a, 0),
            Op.Sqrt => (0.5 / result, 0),
            Op.Sin => (Cos(a), 0),
            Op.Cos => (-Sin(a), 0),
            Op.Tanh => (1 - Pow(result, 2), 0),
            Op.Abs => (a.Sign == 0 ? new Interval(-1, 1) : a.Sign, 0),
            Op.Negate => (-1, 0),
            _ => (0, 0),
        };

    private static Flaws OwnFlaws(Op op, Interval a, Interval b) =>
        op switch
        {
            Op.Min or Op.Max => Flaws.Kink,
            Op.Abs when a.Contains(0) => Flaws.Kink,
            Op.Divide when b.Contains(0) => Flaws.Pole,
            Op.Log when a.Low <= 0 => Flaws.Undefined,
            Op.Sqrt when a.Low < 0 => Flaws.Undefined,
            Op.Power when a.Low < 0 && !IsWhole(b) => Flaws.Undefined,
            Op.Power when a.Contains(0) && (b.Low < 0 || (b.Low == 0 && b.High > 0)) => Flaws.Pole,
            _ => Flaws.None,
        };

    // False with undefined is false.
    private static Interval And(Interval a, Interval b) =>
        a.IsEmpty || b.IsEmpty ? (a.Low == 0 || b.Low == 0 ? 0 : Interval.Empty) : a * b;
}
