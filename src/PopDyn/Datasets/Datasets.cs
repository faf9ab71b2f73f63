using PopDyn.Data.Reading;
using PopDyn.Data.Reading.Series;
using PopDyn.Demography;
using PopDyn.Reporting;

namespace PopDyn.Data;

/// <summary>Published observations that come with the course. <see cref="Catalogue"/> lists them.</summary>
public static class Datasets
{
    private const string Transcribed = "Read in a transcription, not in the original publication.";
    private const string Crouse = "Crouse, Crowder and Caswell 1987, Ecology 68: 1412–1423";

    private static readonly DatasetDescription[] Entries =
    [
        new(
            "yeast",
            nameof(Series),
            "Yeast in a culture, hourly",
            "Carlson 1913, Biochemische Zeitschrift 57: 313–334, as tabulated by Pearl 1927",
            "The amount has no known unit."
        ),
        new(
            "paramecium",
            nameof(Series),
            "Two species of Paramecium, alone and mixed",
            "Gause 1934, The Struggle for Existence, appendix table 3",
            "Day 1 was not counted."
        ),
        new(
            "hare-lynx",
            nameof(Series),
            "Hare and lynx pelts, 1900 to 1920",
            "Hudson's Bay Company records, credited to Odum 1953",
            "The figures trace to textbooks, not to a primary table."
        ),
        new(
            "us-census",
            nameof(Series),
            "People in the United States, 1790 to 2020",
            "United States Census Bureau",
            "Copies differ in a few years."
        ),
        new(
            "brazil-census",
            nameof(Series),
            "People in Brazil, 1872 to 2022",
            "National censuses (IBGE)",
            "Another series in circulation is up to 1.8 % lower from 1960 to 2000."
        ),
        new(
            "influenza",
            nameof(Series),
            "Boys in bed, of 763 in a boarding school",
            "British Medical Journal, 4 March 1978",
            "Day 0 is 22 January 1978. The counts come from a figure, and readings differ by up to 5."
        ),
        new("pasture", nameof(Series), "Pasture yield", "Ratkowsky 1983, as NIST's reference set Rat42"),
        new(
            "loggerhead-stages",
            nameof(Series),
            "Survival, duration and fecundity of the loggerhead turtle's stages",
            Crouse,
            "The last stage has no duration."
        ),
        new("loggerhead", nameof(Matrix), "Loggerhead turtle, seven stages", Crouse),
        new(
            "killer-whale",
            nameof(Matrix),
            "Killer whale, four stages",
            "Brault and Caswell 1993, Ecology 74: 1444–1454"
        ),
        new(
            "teasel",
            nameof(Matrix),
            "Teasel, six stages",
            "Caswell 2001, Matrix Population Models, example 5.2",
            "One copy has 3.488 for 3.448."
        ),
        new(
            "dall-sheep",
            nameof(LifeTable),
            "Dall sheep, from ages at death",
            "Deevey 1947, from 608 skulls gathered by Murie"
        ),
        new(
            "himalayan-thar",
            nameof(LifeTable),
            "Himalayan thar, alive at each age",
            "Caughley 1966, Ecology 47: 906–918",
            "The counts are smoothed, and only one copy was seen."
        ),
    ];

    /// <summary>A table of every set, with the line that loads it and its source.</summary>
    public static Report Catalogue =>
        Report
            .Empty.Table(
                ["Load with", "What it holds", "Source"],
                Entries.Select(entry => new[] { entry.Call, entry.Holds, entry.Credit })
            )
            .Text("Each was read in a transcription, not in the original publication.");

    /// <summary>
    /// A published time series, such as "yeast", "paramecium", "hare-lynx", "us-census" or "influenza".
    /// </summary>
    public static Observations Series(string name)
    {
        var entry = Find(name, nameof(Series));
        return SeriesReader.Read(entry.Open(time: "column 1")).Credited(entry.Source);
    }

    /// <summary>A published projection matrix: "loggerhead", "killer-whale" or "teasel".</summary>
    public static ProjectionMatrix Matrix(string name)
    {
        var entry = Find(name, nameof(Matrix));
        return ProjectionMatrix.Read(entry.Open(), entry.Source);
    }

    /// <summary>A published life table: "dall-sheep" or "himalayan-thar".</summary>
    public static LifeTable LifeTable(string name)
    {
        var entry = Find(name, nameof(LifeTable));
        return Demography.LifeTable.Read(entry.Open(), entry.Source);
    }

    private static DatasetDescription Find(string name, string kind)
    {
        var entry = Array.Find(Entries, entry => Heading.Key(entry.Name) == Heading.Key(name));
        var names = Words.List(Entries.Where(entry => entry.Kind == kind).Select(entry => $"\"{entry.Name}\""), "or");
        return entry is null
                ? throw new ArgumentException(
                    $"There is no data set called \"{name}\". Datasets.{kind} takes {names}. "
                        + "Datasets.Catalogue lists every set."
                )
            : entry.Kind != kind
                ? throw new ArgumentException($"\"{name}\" is another kind of data: load it with {entry.Call}.")
            : entry;
    }

    private sealed record DatasetDescription(
        string Name,
        string Kind,
        string Holds,
        string Credit,
        string? Caveat = null
    )
    {
        public string Call => $"Datasets.{Kind}(\"{Name}\")";

        public string Source => $"Source: {Credit}. {Transcribed} {Caveat}".TrimEnd();

        public DataFile Open(string? time = null)
        {
            using var stream = typeof(Datasets).Assembly.GetManifestResourceStream($"data/{Name}.csv")!;
            return FileContent.Load($"{Name}.csv", stream).Open(new(DecimalMark: '.', Separator: ',') { Time = time });
        }
    }
}
