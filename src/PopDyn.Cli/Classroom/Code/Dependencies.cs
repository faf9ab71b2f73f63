namespace PopDyn.Cli.Classroom.Code;

/// <summary>Which statements a piece of code needs.</summary>
internal static class Dependencies
{
    /// <summary>The names that some statements use before declaring them.</summary>
    public static HashSet<string> Inputs(IEnumerable<Statement> statements)
    {
        var names = new HashSet<string>();
        foreach (var statement in statements.Reverse())
        {
            names.UnionWith(statement.Uses);
            names.ExceptWith(statement.Declares);
        }

        return names;
    }

    /// <summary>The fewest earlier statements that give these names their latest values, in their order.</summary>
    public static IReadOnlyList<Statement> Nearest(IEnumerable<Statement> earlier, IEnumerable<string> names)
    {
        var wanted = names.ToHashSet();
        var kept = new List<Statement>();
        foreach (var statement in earlier.Reverse())
        {
            if (
                wanted.Any(statement.Sets)
                || statement.Node is Microsoft.CodeAnalysis.CSharp.Syntax.UsingDirectiveSyntax
            )
            {
                kept.Insert(0, statement);
                wanted.UnionWith(statement.Uses);
                wanted.ExceptWith(statement.Declares);
            }
        }

        return kept;
    }

    /// <summary>
    /// The roots, and every statement that could bear on them. Order is ignored and doubt keeps a statement, so the
    /// rest is safe to skip.
    /// </summary>
    public static IReadOnlySet<Statement> AllBearingOn(IReadOnlyList<Statement> all, IEnumerable<Statement> roots)
    {
        var kept = roots.Concat(all.Where(statement => statement.ReachesFar)).ToHashSet();
        var stateful = all.Where(statement => statement.DeclaresState)
            .SelectMany(statement => statement.Declares)
            .ToHashSet();
        Grow([], statement => statement.Uses.Overlaps(stateful), statement => stateful.UnionWith(statement.Declares));

        var wanted = kept.SelectMany(statement => statement.Uses).ToHashSet();
        Grow(
            kept,
            statement =>
                wanted.Overlaps(statement.Declares)
                || wanted.Overlaps(statement.Changes)
                || statement.Uses.Overlaps(stateful),
            statement => wanted.UnionWith(statement.Uses)
        );
        return kept;

        // Each round adds a statement, so this ends.
        void Grow(HashSet<Statement> found, Func<Statement, bool> belongs, Action<Statement> add)
        {
            while (
                all.Where(statement => !found.Contains(statement) && belongs(statement)).ToList() is { Count: > 0 } more
            )
            {
                found.UnionWith(more);
                more.ForEach(add);
            }
        }
    }
}
