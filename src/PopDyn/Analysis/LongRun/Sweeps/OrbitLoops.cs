using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.LongRun.Sweeps;

/// <summary>Compiles the loops that run an <see cref="OrbitBlock"/>, once for each model and width of vector.</summary>
internal static class OrbitLoops
{
    /// <summary>The loop that only iterates, and can record some of the variables.</summary>
    public static VectorLoop Iterating(Model map, int width, Range recorded) =>
        map.Structure.Derived((nameof(Iterating), width, recorded), () =>
        {
            var (tape, rows) = OneStep(map.Structure, [], []);
            return new VectorLoop(tape, rows, width, recorded);
        });

    /// <summary>
    /// The loop that also carries a tangent vector, and if asked each variable's least and greatest value.
    /// </summary>
    public static VectorLoop WithTangent(Model map, int width, bool withExtremes) =>
        map.Structure.Derived((nameof(WithTangent), width, withExtremes), () =>
            CompileWithTangent(map.Structure, width, withExtremes)
        );

    private static VectorLoop CompileWithTangent(ModelStructure structure, int width, bool withExtremes)
    {
        var n = structure.Dimension;
        var extremes = withExtremes ? n : 0;

        // No user can give a variable such a name.
        Expr[] extra = [.. Enumerable.Range(0, n + 1 + 2 * extremes).Select(i => new Variable($"row.*{i}"))];
        var tangent = extra[..n];
        var doublings = extra[n];
        var least = extra.Skip(n + 1).Take(extremes);
        var greatest = extra.Skip(n + 1 + extremes);

        var jacobianRows = Differentiation.Jacobian(structure.Formulas, structure.Variables).Chunk(n);
        Expr[] nextExtra =
        [
            .. jacobianRows.Select(row => Build.Sum(row.Select((entry, j) => entry * tangent[j]))),
            doublings,
            .. least.Select((soFar, i) => Functions.Min(soFar, structure.Variables[i])),
            .. greatest.Select((soFar, i) => Functions.Max(soFar, structure.Variables[i])),
        ];

        var (tape, rows) = OneStep(structure, extra, nextExtra);
        return new(tape, rows, width, rescaled: n..(2 * n), extremes: (2 * n + 1)..(n + extra.Length));
    }

    /// <summary>The formulas of one step, and the row of the block that each of them replaces.</summary>
    private static (Tape Tape, int[] Rows) OneStep(ModelStructure structure, Expr[] extra, Expr[] nextExtra)
    {
        List<Expr> formulas = [.. structure.Formulas, .. nextExtra];
        List<int> rows =
        [
            .. Enumerable.Range(0, structure.Dimension),
            .. Enumerable.Range(structure.Inputs.Length, extra.Length),
        ];
        if (structure.UsesClock)
        {
            formulas.Add(Clock.Instance + 1);
            rows.Add(structure.ClockPosition);
        }

        return (new Tape([.. formulas], [.. structure.Inputs, .. extra]), [.. rows]);
    }
}
