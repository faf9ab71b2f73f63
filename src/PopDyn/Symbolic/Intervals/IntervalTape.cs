using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic.Intervals;

/// <summary>
/// Bounds a tape's formulas, and their slopes, over a box. It keeps the last results, so it serves one thread.
/// </summary>
internal sealed partial class IntervalTape
{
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
        (instructions, outputs, this.unknowns) = (tape.Instructions, tape.Outputs, unknowns);
        var count = instructions.Length;
        (varies, values, flaws, required, slopes) = (
            new bool[count],
            new Interval[count],
            new Flaws[count],
            new bool[count],
            new Interval[count * unknowns]
        );
        var plain = new double[count];
        for (var i = 0; i < count; i++)
        {
            var (op, a, b, c, value) = instructions[i];
            varies[i] =
                op == Op.Input
                    ? a < unknowns
                    : op != Op.Constant && (varies[a] || (b >= 0 && varies[b]) || (c >= 0 && varies[c]));
            if (op == Op.Power && !varies[b] && double.IsInteger(plain[b]) && values[b].Width < 1e-12 && plain[b] != 0)
            {
                // An exponent such as 0.1 * 20 is whole in a run, which then allows a negative base.
                values[b] = plain[b];
            }

            if (!varies[i])
            {
                plain[i] =
                    op == Op.Constant ? value
                    : op == Op.Input ? fixedInputs[a - unknowns]
                    : Arithmetic.Apply(op, plain[a], b < 0 ? 0 : plain[b], c < 0 ? 0 : plain[c]);
                values[i] = op is Op.Constant or Op.Input or Op.Less or Op.AtMost
                    ? Interval.Meant(plain[i])
                    : Apply(i, values);
                flaws[i] = double.IsNaN(plain[i]) ? Flaws.Undefined : Flaws.None;
            }
        }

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
                (atCentre[i], slopes[i * unknowns + unknown]) = (box[unknown].Middle, 1);
                continue;
            }

            var centred = atCentre[i] = Apply(i, atCentre);
            Differentiate(i);
            if (
                (flaws[i] & Flaws.Broken) == 0
                && instructions[i].Op is not (Op.Less or Op.AtMost or Op.And or Op.Or or Op.Not)
            )
            {
                for (var j = 0; j < unknowns; j++)
                {
                    centred = slopes[i * unknowns + j] is { IsZero: false } slope
                        ? centred + slope * offsets[j]
                        : centred;
                }

                values[i] = centred.IsEmpty ? values[i] : values[i].Intersect(centred);
            }
        }
    }

    private void Evaluate(int i, Interval[] box)
    {
        var (op, a, b, c, _) = instructions[i];
        values[i] = op == Op.Input ? box[a] : Apply(i, values);
        flaws[i] =
            op == Op.Input
                ? Flaws.None
                : IntervalRules.FlawsOf(
                    op,
                    values[a],
                    b < 0 ? 0 : values[b],
                    flaws[a],
                    b < 0 ? Flaws.None : flaws[b],
                    c < 0 ? Flaws.None : flaws[c]
                );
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
        var (first, second) = op switch
        {
            Op.If => values[a].Low == 1 ? (b, b)
            : values[a].High == 0 ? (c, c)
            : (b, c),
            Op.Min or Op.Max when !values[a].Overlaps(values[b]) => values[a].High < values[b].Low == (op == Op.Min)
                ? (a, a)
                : (b, b),
            _ => (a, b < 0 ? a : b),
        };
        var (byFirst, bySecond) = IntervalRules.Partials(op, values[first], values[second], values[i], varies[second]);
        for (var j = 0; j < unknowns; j++)
        {
            var (da, db) = (slopes[first * unknowns + j], slopes[second * unknowns + j]);
            slopes[i * unknowns + j] = op switch
            {
                _ when da.IsZero && db.IsZero => 0,
                Op.Add => da + db,
                Op.Subtract => da - db,
                Op.If or Op.Min or Op.Max => da.Hull(db),
                _ => db.IsZero || b < 0 ? byFirst * da
                : da.IsZero ? bySecond * db
                : byFirst * da + bySecond * db,
            };
        }
    }
}
