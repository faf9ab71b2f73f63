using PopDyn.Reporting;
using PopDyn.Stopping;

namespace PopDyn.Symbolic.Trees;

/// <summary>Walks over formulas that visit each shared part once.</summary>
internal static class Tree
{
    private const int MostNodes = 500_000;

    /// <summary>Every node, operands before the operations that use them.</summary>
    public static List<Expr> Nodes(IEnumerable<Expr> roots)
    {
        // By reference: two parameters of one name are equal, yet may carry different values.
        var seen = new HashSet<Expr>(ReferenceEqualityComparer.Instance);
        var nodes = new List<Expr>();
        foreach (var root in roots)
        {
            Visit(root);
        }

        return nodes;

        void Visit(Expr node)
        {
            Interruption.ThrowIfRequested();
            if (!seen.Add(node))
            {
                return;
            }

            if (seen.Count > MostNodes)
            {
                throw new ArgumentException(
                    $"This needs formulas of more than {Words.Whole(MostNodes)} operations, which is the limit. "
                        + "Use a smaller model or a lower order."
                );
            }

            foreach (var operand in node.Operands)
            {
                Visit(operand);
            }

            nodes.Add(node);
        }
    }

    /// <summary>The distinct symbols and delayed values that the formulas need.</summary>
    public static List<Expr> Inputs(IEnumerable<Expr> roots) =>
        [.. Nodes(roots).Where(node => node is Symbol or Delay).Distinct()];

    public static bool Uses(Expr root, Expr input) => Nodes([root]).Contains(input);

    /// <summary>
    /// The differences whose signs choose the branch of a comparison, and with <paramref name="kinks"/> of Min, Max and
    /// Abs too.
    /// </summary>
    public static List<Expr> Switches(IEnumerable<Expr> roots, bool kinks) =>
        [
            .. Nodes(roots)
                .OfType<Operation>()
                .Where(node => node.Op is Op.Less or Op.AtMost || (kinks && node.Op is Op.Min or Op.Max or Op.Abs))
                .Select(node => node.Op == Op.Abs ? node.Operands[0] : node.Operands[0] - node.Operands[1])
                .Distinct(),
        ];

    /// <summary>Replaces symbols, delayed values or larger parts, all at once.</summary>
    public static Expr Substitute(Expr root, IReadOnlyDictionary<Expr, Expr> replacements) =>
        Substitute([root], replacements)[0];

    public static Expr[] Substitute(IReadOnlyList<Expr> roots, IReadOnlyDictionary<Expr, Expr> replacements)
    {
        var done = new Dictionary<Expr, Expr>(ReferenceEqualityComparer.Instance);
        foreach (var node in Nodes(roots))
        {
            done[node] = node switch
            {
                _ when replacements.TryGetValue(node, out var replacement) => replacement,
                Operation operation => Build.Apply(operation.Op, [.. node.Operands.Select(operand => done[operand])]),
                Delay delay => (done[delay.Variable] as Variable ?? delay.Variable).Delayed(done[delay.Lag]),
                _ => node,
            };
        }

        return [.. roots.Select(root => done[root])];
    }

    /// <summary>
    /// Refuses one name with two meanings or two values, unless the value is <paramref name="settled"/> elsewhere.
    /// </summary>
    public static void RequireOneMeaningPerName(IEnumerable<Expr> roots, IEnumerable<Expr> settled)
    {
        var symbols = Nodes(roots).OfType<Symbol>().Where(symbol => symbol is not Clock);
        foreach (var namesakes in symbols.GroupBy(symbol => symbol.Key))
        {
            var values = namesakes.OfType<Parameter>().Select(parameter => parameter.Value).Distinct().ToArray();
            if (values.Length > 0 && namesakes.Any(symbol => symbol is Variable))
            {
                throw new InvalidOperationException(
                    $"\"{namesakes.Key}\" names both a variable and a parameter here. Give one of them another name."
                );
            }

            if (values.Length > 1 && !settled.Contains(namesakes.First()))
            {
                throw new InvalidOperationException(
                    $"The parameter \"{namesakes.Key}\" has more than one value here: "
                        + $"{Words.List(values.Select(value => Words.Number(value, 15)))}. "
                        + "If these are different parameters, give them different names. "
                        + "If not, run again the cells that use the old value."
                );
            }
        }
    }
}
