namespace PopDyn.Data.Reading;

/// <summary>The words by which rows and columns are recognised, in English and some other languages.</summary>
internal static class Vocabulary
{
    /// <summary>The <see cref="TimeRank"/> of a name that can only be a time.</summary>
    public const int SurelyTime = 3;

    private static readonly HashSet<string> Times = Set(
        """
        t time times date dates datetime timestamp year years yr month months week weeks day days hour hours minute
        minutes seconds generation generations step
        tempo tiempo temps zeit tijd tid czas cas zaman fecha datum dato tarih ano anos anno annee annees jahr jahre
        jaar rok yil vuosi
        mes meses mois mese monat maand semana semaine settimana woche dia dias jour jours giorno giorni tag tage dag
        dzien gun
        hora horas heure heures ora stunde stunden uur geracao generacion время год дата день час 年 年份 时间 時間 日期 日付 연도 시간
        """
    );

    private static readonly HashSet<string> WeakTimes = Set("h hr hrs d s sec min gen age census period season an ar");
    private static readonly HashSet<string> Ages = Set(
        "x age ages ageclass agex ageinterval idade edad alter eta leeftijd"
    );
    private static readonly HashSet<string> Summaries = Set(
        """
        total totals subtotal sum sums mean average avg median sd stdev se min max minimum maximum
        totale totaux totaal totais soma suma somme somma summe gesamt insgesamt media moyenne mittelwert promedio
        итого 合计 合計
        """
    );

    private static readonly HashSet<string> Units = Set(
        """
        s sec min h hr hrs d days hours minutes seconds weeks months years yr y g mg kg t ml l m cm mm km ha m2 km2
        cm3 n no count counts number individuals ind
        people persons cells thousands thousand millions million 1000s unit units none na od au per percent
        """
    );

    private static readonly HashSet<string> Counters = Set("x v1 1 unnamed0 index id no nr row rowname rownames obs");
    private static readonly HashSet<string> Remarks = Set(
        "note notes remark remarks comment comments observer site plot label name id flag code sample"
    );

    /// <summary>
    /// 3 for "year", 2 for "census year", 1 for "h" or "age", and 0 for a name that does not suggest a time.
    /// </summary>
    public static int TimeRank(string label)
    {
        var words = Heading.WordsIn(Heading.Parse(label).Name);
        return words switch
        {
            [var word] when Times.Contains(word) => SurelyTime,
            [var word] when WeakTimes.Contains(word) => 1,
            [var first, .., var last]
                when words.Length <= 4 && !words.Contains("per") && !words.Contains("series") && !label.Contains('/') =>
                Times.Contains(first) || (last != "t" && Times.Contains(last)) ? 2 : 0,
            _ => 0,
        };
    }

    public static bool IsAge(string name) =>
        Ages.Contains(Heading.Key(name))
        || (Heading.WordsIn(name) is [not "x" and var first, ..] && Ages.Contains(first));

    public static bool IsSummary(string text) =>
        Heading.WordsIn(text) is [var first, ..] words && (Summaries.Contains(first) || words[^1] == "total");

    public static bool IsUnit(TableCell cell) =>
        !cell.IsText
        || cell.Text is "%" or ['(' or '[', ..]
        || cell.Text.Contains('/')
        || (Heading.WordsIn(cell.Text) is [var first, ..] && Units.Contains(first));

    /// <summary>Whether this is what R, pandas or a person calls a column that only numbers the rows.</summary>
    public static bool IsCounter(string name) =>
        Heading.Key(name) is var key && (key.Length == 0 || Counters.Contains(key));

    public static bool IsRemark(string name) => Remarks.Contains(Heading.Key(name));

    public static HashSet<string> Set(string words) =>
        [.. words.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Select(Heading.Key)];
}
