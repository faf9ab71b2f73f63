using System.Text.RegularExpressions;

namespace PopDyn.Data.Reading.Cells;

/// <summary>What a column adds to a time that is spread over several.</summary>
internal enum TimePart
{
    None,
    Date,
    Year,
    Quarter,
    Month,
    Week,
    DayOfYear,
    DayAndMonth,
    Day,
    Clock,
    Hour,
    Minute,
}

/// <summary>The words by which rows and columns are recognised, in English and some other languages.</summary>
internal static partial class Vocabulary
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

    private static readonly HashSet<string> LikelyTimes = Set(
        """
        doy yday julian jday elapsed timepoint timestep when kw wk epiweek quarter qtr trimestre quartal kwartaal
        kvartal yearmonth yearweek mo mon mnth miesiac manad maned kuukausi месяц неделя 月 aasta tahun bulan minuten
        minuto minutos wochen jahren dagen weken anni mesi semanas semaines dpi hpi anio fortnight
        """
    );

    private static readonly HashSet<string> WeakTimes = Set(
        """
        h hr hrs d s sec min gen age census period season an ar x visit survey transfer passage cycle round periode
        periodo dauer termin saison temporada winter hiver edad idade alter
        """
    );

    // German and Dutch join words: Standzeit, Zähltag, meetjaar.
    private static readonly string[] TimeEndings = "zeit tag jahr datum woche monat tijd jaar dag year date week".Split(
        ' '
    );

    private static readonly HashSet<string> TimeUnits = Set(
        "s sec secs seconds min mins minutes h hr hrs hours d days wk weeks months yr yrs years tage jours dias std 年"
    );

    private static readonly HashSet<string> TimesOfDay = Set(
        "time timeofday clock hour hr hh hora horario heure ora orario stunde uhrzeit zeit uur tijd tid czas время 時刻"
    );

    private static readonly HashSet<string> Durations = Set("elapsed duration dauer duree duracion duracao effort");

    private static readonly (TimePart Part, HashSet<string> Names)[] Parts =
    [
        (TimePart.Year, Set("year yr yyyy ano anno annee an jahr jaar ar rok yil vuosi tahun год 年 年份 연도")),
        (TimePart.Quarter, Set("quarter qtr q trimestre trim quartal kwartaal kvartal")),
        (
            TimePart.Month,
            Set(
                "month mo mon mnth mm mes mois mese monat maand "
                    + "miesiac mesic honap manad maned kuukausi ay bulan месяц 月"
            )
        ),
        (TimePart.Week, Set("week wk kw epiweek semana semaine settimana woche kalenderwoche vecka uge uke неделя")),
        (TimePart.DayOfYear, Set("doy yday julian jday dayofyear julianday")),
        (TimePart.Day, Set("day dd da dia jour giorno tag dag dzien gun день 日")),
        (TimePart.Hour, Set("hour hr hh hora heure ora stunde uur uhrzeit час")),
        (TimePart.Minute, Set("minute minuto minuut")),
    ];

    private static readonly HashSet<string> SeriesLabels = Set(
        """
        species spp taxon strain genotype treatment well series country especie espece specie souche cepa stamm soort
        tratamiento tratamento traitement behandlung
        """
    );

    private static readonly HashSet<string> Replicates = Set(
        """
        rep replicate replicates repl repeat replica repeticion repeticao repetition wiederholung herhaling trial run
        flask tube jar vial well dish bottle bocal quadrat
        """
    );

    private static readonly HashSet<string> Labels = Set(
        """
        site plot pond lake station transect cage tank block group batch sex dose line clone culture region district
        location subject patch trap sitio parcela parcelle standort
        """
    );

    private static readonly HashSet<string> Measures = Set(
        """
        count counts cells abundance density biomass cases individuals od od600 cfu absorbance prey temp temperature
        anzahl zellen dichte cellules effectif celulas casos aantal
        """
    );

    private static readonly HashSet<string> Identifiers = Set("id code codigo cod kennziffer nr lfd key");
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

    private static readonly HashSet<string> Totals = Set(
        "total totals sum sums totale totaux totaal totais soma suma somme summe gesamt insgesamt итого 合计 合計"
    );

    private static readonly HashSet<string> Units = Set(
        """
        s sec min h hr hrs d days hours minutes seconds weeks months years yr y g mg kg t ml l m cm mm km ha m2 km2
        cm3 n no count counts number individuals ind
        people persons cells thousands thousand millions million 1000s unit units none na od au per percent
        """
    );

    private static readonly HashSet<string> Counters = Set(
        "x v1 1 unnamed0 index id no nr row rowname rownames obs num numero rank serial sno sample specimen individual"
    );
    private static readonly HashSet<string> Remarks = Set(
        "note notes remark remarks comment comments observer site plot label name id flag code sample"
    );

    /// <summary>
    /// 3 for "year", 2 for "census year", 1 for "h" or "age", and 0 for a name that does not suggest a time.
    /// </summary>
    public static int TimeRank(string label)
    {
        var name = Heading.Parse(label).Name;
        var words = WordsOf(name);
        return words switch
        {
            // T is also a temperature.
            _ when label.Contains('°') => 0,
            _ when Times.Contains(Heading.Key(name)) && !name.Contains(' ') => SurelyTime,
            [var word] when LikelyTimes.Contains(word) => 2,
            [var word] when WeakTimes.Contains(word) => 1,
            [var word] => TimeEndings.Any(end =>
                word.Length > end.Length + 2 && word.EndsWith(end, StringComparison.Ordinal)
            )
                ? 1
                : 0,
            [var first, .., var last]
                when words.Length <= 4 && !words.Contains("per") && !words.Contains("series") && !label.Contains('/') =>
                IsTimeWord(first) || (last != "t" && IsTimeWord(last)) ? 2 : 0,
            _ => 0,
        };
    }

    public static bool IsTimeUnit(string? unit) =>
        unit is not null && TimeUnits.Contains(Heading.Key(unit)) && !unit.Contains('/');

    /// <summary>
    /// Whether a clock under this name is likely to give the time of day, and not how long something took.
    /// </summary>
    public static bool IsTimeOfDay(string name) => TimesOfDay.Contains(Heading.Key(name));

    public static bool IsElapsed(string name) => WordsOf(name).Any(Durations.Contains);

    /// <summary>The part of a time that a name such as "month" or "survey year" stands for.</summary>
    public static TimePart PartCalled(string name)
    {
        TimePart Called(string word) => Array.Find(Parts, part => part.Names.Contains(word)).Part;
        var whole = Called(Heading.Key(name));
        var named = WordsOf(name).Select(Called).Where(part => part != TimePart.None).ToArray();
        return whole == TimePart.None && TimeRank(name) > 1 && named is [var only] ? only : whole;
    }

    /// <summary>Whether a column of this name tells series apart, whatever their times: "species".</summary>
    public static bool NamesSeries(string name) => IsOneOf(SeriesLabels, name);

    public static bool IsReplicate(string name) => IsOneOf(Replicates, name);

    /// <summary>Whether numbers under this name are labels, not measurements: "pond", "replicate", "PlotID".</summary>
    public static bool IsLabel(string name) =>
        IsIdentifier(name) || IsOneOf(Labels, name) || IsReplicate(name) || NamesSeries(name);

    public static bool IsIdentifier(string name) =>
        WordsOf(name) is [var first, ..] words
        && (Identifiers.Contains(words[^1]) || first is "id" or "cod" or "codigo");

    /// <summary>Whether numbers under this name were counted or measured, and so are not the time.</summary>
    public static bool IsMeasure(string name) =>
        name == "N" || (Heading.WordsIn(name) is [var first, ..] && Measures.Contains(first));

    public static bool IsTotal(string name) => Totals.Contains(Heading.Key(name));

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
        Heading.Key(name) is var key && (key.Length == 0 || Counters.Contains(key) || IsIdentifier(name));

    public static bool IsRemark(string name) => Remarks.Contains(Heading.Key(name));

    public static HashSet<string> Set(string words) =>
        [.. words.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Select(Heading.Key)];

    private static bool IsTimeWord(string word) =>
        Times.Contains(word) || (word.Length > 2 && LikelyTimes.Contains(word));

    private static bool IsOneOf(HashSet<string> names, string name) =>
        WordsOf(name) is [var first, .. var rest]
        && names.Contains(first)
        && rest is [] or ["no" or "nr" or "num" or "number" or "id" or "name"];

    private static string[] WordsOf(string name) => Heading.WordsIn(InnerCapital().Replace(name, " "));

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex InnerCapital();
}
