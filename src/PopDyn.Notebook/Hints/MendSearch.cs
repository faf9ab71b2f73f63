using Microsoft.CodeAnalysis;
using PopDyn.Notebook.Hints.Code;
using PopDyn.Notebook.Hints.Explaining;
using PopDyn.Notebook.Hints.Pitfalls;
using PopDyn.Notebook.Hints.Slips;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Hints;

/// <summary>
/// A depth-first search for the mends that make a cell compile. The rules only propose; a mend is kept if it removes an
/// error, and is told to the student only if its line then compiles, or fails for a cause that can be named.
/// </summary>
/// <param name="earlier">Explains an error whose cause lies in an earlier cell.</param>
/// <param name="valueOf">The values that the earlier cells have left.</param>
internal sealed class MendSearch(EarlierCauses earlier, Func<string, object?> valueOf)
{
    private const int MostMends = 16;

    /// <summary>Each try compiles the cell, which takes some hundredths of a second.</summary>
    private const int MostTries = 80;

    private readonly HashSet<string> searched = [];
    private int tries;
    private IReadOnlyList<string>? partial;
    private MendedText? certain;

    /// <summary>The whole cell as it was mended, if it then compiled.</summary>
    public string? Mended { get; private set; }

    /// <summary>The hints for a cell that does not compile. There may be none.</summary>
    public IReadOnlyList<string> Run(CompiledCell cell) =>
        Search(new(cell.Text), cell, depth: 0) ?? partial ?? certain?.Describe() ?? [];

    private IReadOnlyList<string>? Search(MendedText text, CompiledCell cell, int depth)
    {
        if (cell.Errors.Count == 0)
        {
            return Finish(text, cell);
        }

        searched.Add(text.Text);
        var site = new SlipSite(cell);
        if ((earlier.Explain(site) ?? Explanations.Overriding(site)) is { } cause)
        {
            return ArePlain(text) || IsBelowAllChanges(text, site) ? [.. text.Describe(), cause] : null;
        }

        foreach (var mend in depth < MostMends ? Proposals(site) : [])
        {
            var mended = text.Apply(mend);
            if (tries >= MostTries)
            {
                break;
            }

            if (searched.Contains(mended.Text) || (mend.IsGuess && text.HasGuessAt(mend.Span)))
            {
                continue;
            }

            Interruption.ThrowIfRequested();
            tries++;
            var next = cell.With(mended.Text);
            if ((mend.IsCertain || RemovesAnError(mend, site, next)) && Search(mended, next, depth + 1) is { } hints)
            {
                return hints;
            }

            // Every other path would have to make this mend too.
            if (mend.IsCertain)
            {
                break;
            }
        }

        NoteDeadEnd(text, site);

        // Earlier lines that are now sound are not mended in a second way for the sake of a later one.
        return depth > 0 && IsBelowAllChanges(text, site) && cell.Parses ? partial : null;
    }

    private IEnumerable<Mend> Proposals(SlipSite site) =>
        site.Is("CS0020")
            ? PitfallFinder.In(site.Cell, ValuesBefore(site.Cell)).Select(pitfall => pitfall.Mend)
            : SlipRules.Propose(site);

    /// <summary>A mend must not lead into a pitfall, as x^(1/2) would if it became Pow(x, 1/2).</summary>
    private IReadOnlyList<string> Finish(MendedText text, CompiledCell cell)
    {
        for (var round = 0; round < MostMends; round++)
        {
            var lines = ChangedLines(text, cell);
            var pitfall = PitfallFinder
                .In(cell, ValuesBefore(cell))
                .FirstOrDefault(found => !found.IsQuiet && lines.Contains(cell.LineOf(found.Mend.Span.Start)));
            if (pitfall is null || cell.With(text.Apply(pitfall.Mend).Text) is not { Errors.Count: 0 } next)
            {
                break;
            }

            text = text.Apply(pitfall.Mend);
            cell = next;
        }

        Mended = text.Text;
        return text.Describe();
    }

    private Func<string, object?> ValuesBefore(CompiledCell cell) =>
        name => cell.Model.Compilation.ScriptClass!.GetMembers(name).IsEmpty ? valueOf(name) : null;

    private void NoteDeadEnd(MendedText text, SlipSite site)
    {
        var explanation = Explanations.Remaining(site);
        var areCertain = text.Mends.All(mend => mend.IsCertain);
        var arePlain = ArePlain(text);
        var areProven = text.Changes.Any() && IsBelowAllChanges(text, site) && (site.Cell.Parses || arePlain);

        // A power is mended in two steps, and the first alone would mislead.
        if (text.Mends.Any(mend => mend.Reason == Powers.Reason) && text.HasChanged('^'))
        {
            return;
        }

        // A wrong mend often leads to a value of the wrong kind, but seldom to an unknown name or a missing input.
        if (explanation is not null && (areCertain || (arePlain && site.Is("CS0103", "CS1501", "CS7036")) || areProven))
        {
            partial ??= [.. text.Describe(), explanation];
        }
        else if (areProven)
        {
            partial ??= text.Describe();
        }
        else if (areCertain)
        {
            certain ??= text;
        }
    }

    private static bool ArePlain(MendedText text) => text.Mends.All(mend => mend.IsCertain || mend.IsPlain);

    private static bool IsBelowAllChanges(MendedText text, SlipSite site) =>
        text.Changes.All(change => change.End <= site.Lines.Start);

    private static HashSet<int> ChangedLines(MendedText text, CompiledCell cell) =>
        [
            .. text.Changes.SelectMany(change =>
                Enumerable.Range(cell.LineOf(change.Start), cell.LineOf(change.End) - cell.LineOf(change.Start) + 1)
            ),
        ];

    private static bool RemovesAnError(Mend mend, SlipSite site, CompiledCell next)
    {
        if (site.Cell.Parses != next.Parses)
        {
            return next.Parses;
        }

        // An error inside the mended piece may have moved anywhere within it.
        var growth = mend.Replacement.Length - mend.Span.Length;
        int Moved(int position) => position >= mend.Span.End ? position + growth : Math.Min(position, mend.Span.Start);
        bool Remains(Diagnostic old) =>
            next.Errors.Any(now =>
                now.Id == old.Id
                && now.Location.SourceSpan.Start == Moved(old.Location.SourceSpan.Start)
                && Message(now) == Message(old)
            );
        return site.Cell.Errors.Any(old => site.Lines.IntersectsWith(old.Location.SourceSpan.Start) && !Remains(old));
    }

    private static string Message(Diagnostic error) =>
        error.GetMessage(System.Globalization.CultureInfo.InvariantCulture);
}
