using System.Text.RegularExpressions;
using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>A slip that shows in the text alone.</summary>
/// <param name="Pattern">A regular expression.</param>
/// <param name="Template">What replaces it, with $1 to $9 for its groups.</param>
/// <param name="Reason">See <see cref="Mend.Reason"/>.</param>
/// <param name="Note">See <see cref="Mend.Note"/>. It may use the groups too.</param>
internal sealed partial record Rewrite(string Pattern, string Template, string Reason, string? Note = null)
{
    /// <summary>See <see cref="Mend.IsCertain"/>.</summary>
    public bool IsCertain { get; init; }

    public static IEnumerable<Mend> Propose(IEnumerable<Rewrite> rewrites, SlipSite site) =>
        rewrites.SelectMany(rewrite => site.Matches(rewrite.Pattern).Select(match => rewrite.At(match, site)));

    private Mend At(Match match, SlipSite site)
    {
        string Fill(string template) =>
            GroupMark().Replace(template, mark => site.Text(match.Groups[mark.Value[1] - '0']));

        return new(new(match.Index, match.Length), Fill(Template), Fill(Reason))
        {
            Note = Note is null ? null : Fill(Note),
            IsCertain = IsCertain,
        };
    }

    [GeneratedRegex(@"\$[1-9]")]
    private static partial Regex GroupMark();
}
