using PopDyn.Data;

namespace PopDyn.Tests.Data;

public sealed class ObservationsTests
{
    private static readonly Observations Pelts = new(
        "year",
        [1902, 1900, 1901],
        ("Hare (thousands)", [70, 30, 47]),
        ("lynx", [0, 4, double.NaN])
    );

    [Theory]
    [InlineData("Hare")]
    [InlineData(" HARE ")]
    [InlineData("hare [thousands]")]
    public void A_column_answers_to_any_spelling_and_is_in_order_of_time(string name) =>
        Assert.Equal([30, 47, 70], Pelts[name]);

    [Fact]
    public void A_wrong_name_lists_the_right_ones()
    {
        Assert.Contains("\"Hare\" and \"lynx\"", Assert.Throws<ArgumentException>(() => Pelts["fox"]).Message);
        Assert.Contains("use .Times", Assert.Throws<ArgumentException>(() => Pelts["year"]).Message);
    }

    [Fact]
    public void Changing_the_array_afterwards_changes_nothing()
    {
        double[] numbers = [0, 1];
        var data = new Observations(numbers, ("n", numbers));
        numbers[0] = 9;
        Assert.Equal("time,n\n0,0\n1,1\n", data.ToCsv());
    }

    [Fact]
    public void Windows_of_time_keep_the_right_ends()
    {
        Assert.Equal([1900, 1901], Pelts.Until(1901).Times);
        Assert.Equal([1902], Pelts.After(1901).Times);
        Assert.Equal([47, 70], Pelts.From(1901)["hare"]);
        Assert.Equal([1900, 1902], Pelts.WithoutMissing().Times);
        Assert.Contains("1900 to 1902", Assert.Throws<ArgumentException>(() => Pelts.Until(10)).Message);
    }

    [Fact]
    public void Reshaping_keeps_names_and_units_true()
    {
        Assert.Equal(
            "year since 1900,H (thousands)\n0,30\n1,47\n2,70\n",
            Pelts.Select("hare").Rename("hare", "H").Since(1900).ToCsv()
        );
        Assert.Equal(
            "decade,Hare (millions),n\n190,0.03,1\n190.1,0.047,2\n190.2,0.07,3\n",
            Pelts.Select("hare").Scale("hare", 1e-3, "millions").ScaleTime(0.1, "decade").With("n", [1, 2, 3]).ToCsv()
        );
    }

    [Fact]
    public void A_transform_keeps_gaps_and_reports_new_ones()
    {
        var logs = Pelts.Transform("lynx", Math.Log2, "log lynx");
        Assert.Equal([2, double.NaN, double.NaN], logs["log lynx"]);
        Assert.StartsWith("1 value", Assert.Single(logs.Notes));
        Assert.Equal([1, double.NaN, 1], Pelts.Transform("lynx", _ => 1)["lynx"]);
    }

    [Fact]
    public void Bad_input_is_explained()
    {
        Assert.Contains(
            "2 values for 3 times",
            Assert.Throws<ArgumentException>(() => new Observations([0, 1, 2], ("n", [1, 2]))).Message
        );
        Assert.Contains(
            "needs a time",
            Assert.Throws<ArgumentException>(() => new Observations([double.NaN], ("n", [1]))).Message
        );
        Assert.Contains(
            "name of its own",
            Assert.Throws<ArgumentException>(() => Pelts.Rename("hare", "lynx")).Message
        );
        Assert.Contains("1.0 / 24", Assert.Throws<ArgumentException>(() => Pelts.ScaleTime(1 / 24, "day")).Message);
    }

    [Fact]
    public void Names_that_start_like_formulas_are_printed_as_text() =>
        Assert.Equal(
            "'@t,'=1+1,'-n,\"a;=b\"\n0,1,-2,3\n",
            new Observations("@t", [0], ("=1+1", [1]), ("-n", [-2]), ("a;=b", [3])).ToCsv()
        );
}
