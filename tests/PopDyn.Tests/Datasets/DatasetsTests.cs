using PopDyn.Data;

namespace PopDyn.Tests.Data;

public sealed class DatasetsTests
{
    [Theory]
    [InlineData("yeast", "amount", 19, 0, 18, 9.6, 661.8)]
    [InlineData("paramecium", "aurelia alone", 25, 0, 25, 2, 510)]
    [InlineData("paramecium", "caudatum mixed", 25, 0, 25, 2, 20)]
    [InlineData("hare-lynx", "hare", 21, 1900, 1920, 30, 24.7)]
    [InlineData("hare-lynx", "lynx", 21, 1900, 1920, 4, 8.6)]
    [InlineData("us-census", "population", 24, 1790, 2020, 3929214, 331449281)]
    [InlineData("brazil-census", "population", 13, 1872, 2022, 9930478, 203080756)]
    [InlineData("influenza", "in bed", 14, 0, 13, 3, 4)]
    [InlineData("pasture", "yield", 9, 9, 79, 8.93, 67.08)]
    [InlineData("loggerhead-stages", "duration", 7, 1, 7, 1, double.NaN)]
    public void A_series_runs_between_its_published_ends(
        string name,
        string column,
        int count,
        double start,
        double end,
        double first,
        double last
    )
    {
        var data = Datasets.Series(name);
        Assert.Equal(
            (count, start, end, first, last),
            (data.Count, data.Times[0], data.Times[^1], data[column][0], data[column][^1])
        );
    }

    [Theory]
    [InlineData("loggerhead", 0.945031, "Crouse")]
    [InlineData("killer-whale", 1.025441, "Brault")]
    [InlineData("teasel", 2.333884, "Caswell 2001")]
    public void A_matrix_has_its_known_growth_rate_and_its_credit(string name, double growthRate, string author)
    {
        var matrix = Datasets.Matrix(name);
        Assert.Equal(growthRate, matrix.GrowthRate, 1e-6);
        Assert.Contains($"Source: {author}", matrix.ToString());
    }

    [Theory]
    [InlineData("dall-sheep", 608, 487, "Deevey")]
    [InlineData("himalayan-thar", 205, 96, "Caughley")]
    public void A_life_table_starts_with_its_cohort(string name, double born, double yearlings, string author)
    {
        var table = Datasets.LifeTable(name);
        Assert.Equal((born, yearlings), (table.Alive[0], table.Alive[1]));
        Assert.Contains($"Source: {author}", table.ToString());
    }

    [Fact]
    public void Every_file_is_in_the_catalogue_and_the_readme()
    {
        var folder = Path.Combine(Machine.Checkout, "data");
        var names = Directory.GetFiles(folder, "*.csv").Select(Path.GetFileNameWithoutExtension).ToArray();
        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Contains($"(\"{name}\")", Datasets.Catalogue.ToString()));
        Assert.All(names, name =>
            Assert.Matches($"[`\"]{name}[`\"]", File.ReadAllText(Path.Combine(folder, "README.md")))
        );
    }

    [Fact]
    public void A_set_of_another_kind_says_how_to_load_it() =>
        Assert.Contains(
            "Datasets.Matrix(\"teasel\")",
            Assert.Throws<ArgumentException>(() => Datasets.Series("teasel")).Message
        );

    [Fact]
    public void A_series_shows_its_credit_even_when_reshaped() =>
        Assert.Contains("Source: Carlson 1913", Datasets.Series("Yeast").Until(5).ToString());

    [Fact]
    public void A_wrong_name_lists_the_right_ones() =>
        Assert.Contains(
            "\"yeast\", \"paramecium\", \"hare-lynx\"",
            Assert.Throws<ArgumentException>(() => Datasets.Series("yeats")).Message
        );

    [Fact]
    public void The_practice_file_holds_the_published_numbers()
    {
        var saved = Observations.Read(Path.Combine(Machine.Checkout, "notebooks", "samples", "hare-lynx-as-saved.csv"));
        Assert.Equal(Datasets.Series("hare-lynx").ToCsv().Split('\n')[1..], saved.ToCsv().Split('\n')[1..]);
        Assert.Equal("Hare (thousands)", saved.Label("hare"));
    }
}
