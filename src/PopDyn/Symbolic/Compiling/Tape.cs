using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic.Compiling;

/// <summary>
/// One operation. A, B and C are earlier instructions, or −1; for <see cref="Op.Input"/>, A is the input's position.
/// </summary>
internal readonly record struct Instruction(Op Op, int A = -1, int B = -1, int C = -1, double Value = 0);

/// <summary>
/// Formulas as a straight list of operations, with each repeated part computed once. Every evaluator reads this.
/// </summary>
internal sealed class Tape
{
    public Tape(IReadOnlyList<Expr> outputs, IReadOnlyList<Expr> inputs)
    {
        var positions = inputs.Select((input, position) => (input, position)).ToDictionary();
        var places = new Dictionary<Expr, int>();
        var instructions = new List<Instruction>();
        foreach (var node in Tree.Nodes(outputs).Where(node => !places.ContainsKey(node)))
        {
            int Place(int operand) => operand < node.Operands.Count ? places[node.Operands[operand]] : -1;
            instructions.Add(
                node switch
                {
                    Constant constant => new(Op.Constant, Value: constant.Value),
                    Operation operation => new(operation.Op, Place(0), Place(1), Place(2)),
                    _ when positions.TryGetValue(node, out var position) => new(Op.Input, position),
                    _ => throw new ArgumentException($"There is no value for {node} here."),
                }
            );
            places[node] = instructions.Count - 1;
        }

        Instructions = [.. instructions];
        Outputs = [.. outputs.Select(output => places[output])];
    }

    public Instruction[] Instructions { get; }

    /// <summary>The instruction that holds each result.</summary>
    public int[] Outputs { get; }

    /// <summary>For each instruction, whether it depends on one of the chosen inputs.</summary>
    public bool[] DependsOn(Predicate<int> isChosenInput)
    {
        var depends = new bool[Instructions.Length];
        for (var i = 0; i < depends.Length; i++)
        {
            var (op, a, b, c, _) = Instructions[i];
            depends[i] =
                op == Op.Input
                    ? isChosenInput(a)
                    : (a >= 0 && depends[a]) || (b >= 0 && depends[b]) || (c >= 0 && depends[c]);
        }

        return depends;
    }

    /// <summary>The exponent of a power that compiled code multiplies out; null for any other power.</summary>
    public int? MultipliedExponent(Instruction power)
    {
        var exponent = Instructions[power.B];
        var isSmall = exponent is { Op: Op.Constant, Value: >= 2 and <= Arithmetic.LargestMultipliedPower };
        return isSmall && double.IsInteger(exponent.Value) ? (int)exponent.Value : null;
    }

    /// <summary>Interprets the tape: quicker than compiling it, for a few evaluations.</summary>
    public double[] Evaluate(double[] inputs)
    {
        var results = new double[Outputs.Length];
        Evaluate(inputs, results);
        return results;
    }

    public void Evaluate(double[] inputs, double[] results)
    {
        var values = new double[Instructions.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var (op, a, b, c, value) = Instructions[i];
            values[i] = op switch
            {
                Op.Constant => value,
                Op.Input => inputs[a],
                _ => Arithmetic.Apply(op, values[a], b < 0 ? 0 : values[b], c < 0 ? 0 : values[c]),
            };
        }

        for (var i = 0; i < Outputs.Length; i++)
        {
            results[i] = values[Outputs[i]];
        }
    }
}
