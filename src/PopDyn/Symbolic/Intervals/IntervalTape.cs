using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic.Intervals;

/// <summary>
/// Bounds a tape's formulas, and their slopes, over a box. It keeps the last results, so it serves one thread.
/// </summary>
internal sealed partial class IntervalTape
{
    /// <summary>Bounds this narrow around a whole exponent come from rounding alone.</summary>
    private const double WidthOfWholeExponent = 1e-12;

    private readonly Instruction[] instructions;
    private readonly int[] outputs;
    private readonly int unknowns;
    private readonly int[] varying;
    private readonly bool[] varies;
    private readonly Interval[] values;
    private readonly Interval[] atCentre;
    private readonly Interval[] slopes;
    private readonly Flaws[] flaws;

    /// <summary>The tape's first inputs are the unknowns, and the rest have the fixed values given.</summary>
    public IntervalTape(Tape tape, int unknowns, IReadOnlyList<double> fixedInputs)
    {
        instructions = tape.Instructions;
        outputs = tape.Outputs;
        this.unknowns = unknowns;
        var count = instructions.Length;
        varies = tape.DependsOn(input => input < unknowns);
        values = new Interval[count];
        flaws = new Flaws[count];
        required = new bool[count];
        slopes = new Interval[count * unknowns];
        BoundFixedParts(fixedInputs);

        varying = [.. Enumerable.Range(0, count).Where(i => varies[i])];
        atCentre = [.. values];
    }

    /// <summary>The number of operations that depend on the unknowns.</summary>
    public int Length => varying.Length;

    /// <summary>The flaws of all the formulas over the last box.</summary>
    public Flaws Flaws
    {
        get
        {
            var all = Flaws.None;
            foreach (var output in outputs)
            {
                all |= flaws[output];
            }

            return all;
        }
    }

    public Interval Value(int formula) => values[outputs[formula]];

    public Interval AtCentre(int formula) => atCentre[outputs[formula]];

    public Interval Slope(int formula, int unknown) => slopes[outputs[formula] * unknowns + unknown];

    /// <summary>Bounds the values, one operation after another.</summary>
    public void Evaluate(Interval[] box)
    {
        foreach (var i in varying)
        {
            Evaluate(i, box);
        }
    }

    /// <summary>
    /// Also bounds the slopes, and the values at the box's centre. The mean value theorem then tightens every
    /// operation's bounds.
    /// </summary>
    public void Expand(Interval[] box)
    {
        Span<Interval> offsets = stackalloc Interval[unknowns];
        for (var j = 0; j < unknowns; j++)
        {
            offsets[j] = box[j] - box[j].Middle;
        }

        foreach (var i in varying)
        {
            Evaluate(i, box);
            if (instructions[i] is { Op: Op.Input, A: var unknown })
            {
                atCentre[i] = box[unknown].Middle;
                slopes[i * unknowns + unknown] = 1;
                continue;
            }

            atCentre[i] = Apply(i, atCentre);
            Differentiate(i);
            var isCondition = instructions[i].Op is Op.Less or Op.AtMost or Op.And or Op.Or or Op.Not;
            if ((flaws[i] & Flaws.Broken) == 0 && !isCondition)
            {
                Tighten(i, offsets);
            }
        }
    }

    /// <summary>Bounds, once for all boxes, whatever does not depend on the unknowns.</summary>
    private void BoundFixedParts(IReadOnlyList<double> fixedInputs)
    {
        var plain = new double[instructions.Length];
        for (var i = 0; i < plain.Length; i++)
        {
            var (op, a, b, c, value) = instructions[i];
            var hasWholeExponent = op == Op.Power && !varies[b] && double.IsInteger(plain[b]) && plain[b] != 0;
            if (hasWholeExponent && values[b].Width < WidthOfWholeExponent)
            {
                // An exponent such as 0.1 * 20 is whole in a run, which then allows a negative base.
                values[b] = plain[b];
            }

            if (varies[i])
            {
                continue;
            }

            plain[i] = op switch
            {
                Op.Constant => value,
                Op.Input => fixedInputs[a - unknowns],
                _ => Arithmetic.Apply(op, plain[a], b < 0 ? 0 : plain[b], c < 0 ? 0 : plain[c]),
            };
            var isTakenAsWritten = op is Op.Constant or Op.Input or Op.Less or Op.AtMost;
            values[i] = isTakenAsWritten ? Interval.Meant(plain[i]) : Apply(i, values);
            flaws[i] = double.IsNaN(plain[i]) ? Flaws.Undefined : Flaws.None;
        }
    }

    /// <summary>The mean value form: f(box) lies in f(centre) + f′(box)·(box − centre).</summary>
    private void Tighten(int i, ReadOnlySpan<Interval> offsets)
    {
        var centred = atCentre[i];
        for (var j = 0; j < unknowns; j++)
        {
            if (slopes[i * unknowns + j] is { IsZero: false } slope)
            {
                centred += slope * offsets[j];
            }
        }

        if (!centred.IsEmpty)
        {
            values[i] = values[i].Intersect(centred);
        }
    }

    private void Evaluate(int i, Interval[] box)
    {
        var (op, a, b, c, _) = instructions[i];
        if (op == Op.Input)
        {
            values[i] = box[a];
            return;
        }

        values[i] = Apply(i, values);
        var second = b < 0 ? 0 : values[b];
        var ofSecond = b < 0 ? Flaws.None : flaws[b];
        var ofThird = c < 0 ? Flaws.None : flaws[c];
        flaws[i] = IntervalRules.FlawsOf(op, values[a], second, flaws[a], ofSecond, ofThird);
    }

    private Interval Apply(int i, Interval[] known)
    {
        var (op, a, b, c, _) = instructions[i];
        return op == Op.Multiply && a == b
            ? IntervalFunctions.Pow(known[a], 2)
            : IntervalRules.Apply(op, known[a], b < 0 ? 0 : known[b], c < 0 ? 0 : known[c]);
    }

    private void Differentiate(int i)
    {
        var (op, a, b, c, _) = instructions[i];

        // The operands whose slopes pass on: of a choice, only those that may be chosen.
        var (first, second) = op switch
        {
            Op.If when values[a].Low == 1 => (b, b),
            Op.If when values[a].High == 0 => (c, c),
            Op.If => (b, c),
            Op.Min when !values[a].Overlaps(values[b]) => values[a].High < values[b].Low ? (a, a) : (b, b),
            Op.Max when !values[a].Overlaps(values[b]) => values[a].High < values[b].Low ? (b, b) : (a, a),
            _ => (a, b < 0 ? a : b),
        };
        var (byFirst, bySecond) = IntervalRules.Partials(op, values[first], values[second], values[i], varies[second]);
        for (var j = 0; j < unknowns; j++)
        {
            var da = slopes[first * unknowns + j];
            var db = slopes[second * unknowns + j];
            slopes[i * unknowns + j] = op switch
            {
                _ when da.IsZero && db.IsZero => 0,
                Op.Add => da + db,
                Op.Subtract => da - db,
                Op.If or Op.Min or Op.Max => da.Hull(db),
                _ when db.IsZero || b < 0 => byFirst * da,
                _ when da.IsZero => bySecond * db,
                _ => byFirst * da + bySecond * db,
            };
        }
    }
}
