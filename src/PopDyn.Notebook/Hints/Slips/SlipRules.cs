using PopDyn.Notebook.Hints.Code;

namespace PopDyn.Notebook.Hints.Slips;

/// <summary>
/// All the rules, in the order in which their mends are tried. Where two mends would both compile, the first wins, so a
/// rule for a special case stands above the rule for the general one.
/// </summary>
internal static class SlipRules
{
    private static readonly Func<SlipSite, IEnumerable<Mend>>[] Rules =
    [
        OtherLanguages.CommentSigns,
        PastedSigns.Propose,
        Quotation.Propose,
        Equations.Propose,
        Numerals.Propose,
        OtherLanguages.Propose,
        Declarations.Propose,
        Punctuation.Brackets,
        UnknownNames.Unbracketed,
        Conditions.Propose,
        Lists.Propose,
        Products.Propose,
        Carets,
        Members.Propose,
        UnknownNames.Propose,
        Statements.Propose,
        Guesses(Quotation.Arguments),
        Guesses(UnfitOperands.Propose),
        Guesses(StoredValues.Propose),
        Guesses(PassedValues.Propose),
        Guesses(Punctuation.Propose),
        Guesses(OtherLanguages.Prose),
        Punctuation.Semicolons,
    ];

    public static IEnumerable<Mend> Propose(SlipSite site) => Rules.SelectMany(rule => rule(site));

    private static Func<SlipSite, IEnumerable<Mend>> Guesses(Func<SlipSite, IEnumerable<Mend>> rule) =>
        site => rule(site).Select(mend => mend with { IsGuess = true });

    private static IEnumerable<Mend> Carets(SlipSite site)
    {
        // In rx^2 only the x is squared, so an unknown name comes first.
        var waitsForName = site.Is("CS0103") && site.Node.ToString() is not ("e" or "exp");
        return site.Cell.Parses && !waitsForName
            ? site.Lexemes.Select(lexeme => Powers.At(lexeme, site.Cell)).OfType<Mend>().Take(1)
            : [];
    }
}
