using PopDyn.Symbolic.Trees;
using static PopDyn.Symbolic.Intervals.IntervalFunctions;

namespace PopDyn.Symbolic.Intervals;

internal sealed partial class IntervalTape
{
    private readonly bool[] required;

    /// <summary>
    /// Shrinks a box without losing a point where every formula is 0, by running the tape backwards from those zeros
    /// (constraint propagation). Returns false when there is no such point.
    /// </summary>
    public bool Narrow(Interval[] box)
    {
        Evaluate(box);
        Array.Clear(required);
        foreach (var output in outputs)
        {
            if (!Demand(output, 0))
            {
                return false;
            }
        }

        for (var k = varying.Length - 1; k >= 0; k--)
        {
            // A branch that may not be taken is not required, and tells nothing about the unknowns.
            var i = varying[k];
            if (required[i] && instructions[i].Op == Op.Input)
            {
                box[instructions[i].A] = values[i];
            }
            else if (required[i] && !NarrowOperands(i))
            {
                return false;
            }
        }

        return true;
    }

    private static Interval Factor(Interval product, Interval other) =>
        product.Contains(0) && other.Contains(0) ? Interval.Everything : product / other;

    private static Interval EitherSign(Interval size, Interval known) =>
        known.Intersect(size).Hull(known.Intersect(-size));

    private static Interval Base(Interval result, Interval power, Interval known)
    {
        if (power.Contains(0) || known.IsEmpty)
        {
            return Interval.Everything;
        }

        Interval Root(Interval of) =>
            of.Intersect(Interval.NotNegative) is { IsEmpty: false } part ? Pow(part, 1 / power) : Interval.Empty;
        if (IsWhole(power))
        {
            var negative = -Root(power.Low % 2 == 0 ? result : -result);
            return known.Intersect(Root(result)).Hull(known.Intersect(negative));
        }

        // An exponent that may be whole allows a negative base.
        return Math.Floor(power.High) >= power.Low ? Interval.Everything : Root(result);
    }

    private bool NarrowOperands(int i)
    {
        var (op, a, b, c, _) = instructions[i];
        var result = values[i];
        var first = values[a];
        var second = b < 0 ? 0 : values[b];
        Interval AtLeast(Interval bound) => new(bound.Low, double.PositiveInfinity);
        Interval AtMost(Interval bound) => new(double.NegativeInfinity, bound.High);
        return op switch
        {
            Op.Add => Demand(a, result - second) && Demand(b, result - values[a]),
            Op.Subtract => Demand(a, result + second) && Demand(b, values[a] - result),
            Op.Multiply when a == b => Demand(a, EitherSign(Sqrt(result), first)),
            Op.Multiply => Demand(a, Factor(result, second)) && Demand(b, Factor(result, values[a])),
            Op.Divide => Demand(a, result.IsBounded && second.IsBounded ? result * second : first)
                && Demand(b, Factor(values[a], result)),
            Op.Negate => Demand(a, -result),
            Op.Power => varies[b] || second.Contains(0) || Demand(a, Base(result, second, first)),
            Op.Exp => Demand(a, Log(result)),
            Op.Log => Demand(a, Exp(result)),
            Op.Sqrt => Demand(a, Pow(result, 2)),
            Op.Abs => Demand(a, EitherSign(result, first)),
            Op.Min => Demand(a, second.Overlaps(result) ? AtLeast(result) : result)
                && Demand(b, first.Overlaps(result) ? AtLeast(result) : result),
            Op.Max => Demand(a, second.Overlaps(result) ? AtMost(result) : result)
                && Demand(b, first.Overlaps(result) ? AtMost(result) : result),
            Op.If when first.High == 0 || !second.Overlaps(result) => Demand(a, 0) && Demand(c, result),
            Op.If when first.Low == 1 || !values[c].Overlaps(result) => Demand(a, 1) && Demand(b, result),
            Op.Less or Op.AtMost when result.Low == 1 => Demand(a, AtMost(second)) && Demand(b, AtLeast(first)),
            Op.Less or Op.AtMost when result.High == 0 => Demand(a, AtLeast(second)) && Demand(b, AtMost(first)),
            _ => true,
        };
    }

    private bool Demand(int i, Interval allowed)
    {
        var narrowed = values[i].Intersect(allowed);
        if (varies[i])
        {
            values[i] = narrowed;
            required[i] = true;
        }

        return !narrowed.IsEmpty;
    }
}
