namespace PopDyn.Cli.Classroom.Submissions;

/// <summary>
/// Blackboard joins the assignment's name and the username with an underscore, and either may hold more. The name is
/// the same for the whole class, which tells where it ends.
/// </summary>
internal static class BlackboardNames
{
    private const int MostUnderscores = 30;

    /// <summary>The username in each "assignment_username".</summary>
    public static Dictionary<string, string> Usernames(IEnumerable<string> stems, Func<string, bool> isStudent)
    {
        var usernames = new Dictionary<string, string>();
        foreach (var alike in stems.Distinct().GroupBy(stem => stem.Split('_')[0]))
        {
            int Students(string prefix) => alike.Count(stem => isStudent(stem[prefix.Length..]));
            var prefixes = PrefixesOf(alike.First())
                .Where(prefix => alike.All(stem => stem.StartsWith(prefix, StringComparison.Ordinal)))
                .ToArray();

            // Of two readings that both name students, the longer username explains more of the file's name.
            var best = prefixes.MaxBy(Students)!;
            var prefix = Students(best) > 0 ? best : prefixes[^1];
            foreach (var stem in alike)
            {
                usernames[stem] = stem[prefix.Length..];
            }
        }

        return usernames;
    }

    /// <summary>The shortest first.</summary>
    private static IEnumerable<string> PrefixesOf(string stem) =>
        stem.Index().Where(each => each.Item == '_').Take(MostUnderscores).Select(each => stem[..(each.Index + 1)]);
}
