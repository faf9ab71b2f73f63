using System.Numerics;
using PopDyn.Notebook.Formatting;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Tests.Formatting;

public class ValueReportTests
{
    [Theory]
    [InlineData(0.1 + 0.2, "0.3")]
    [InlineData(-1.0 / 3, "-0.3333333333")]
    [InlineData(2.5e-9, "2.5e-9")]
    [InlineData(double.NaN, "NaN")]
    [InlineData(true, "true")]
    public void A_lone_value_reads_as_one_would_type_it(object value, string text) =>
        Assert.Equal(text, ValueText.Alone(value));

    [Fact]
    public void Short_lists_and_tuples_take_one_line()
    {
        Assert.Equal("[1, -2.5]", Text(new[] { 1, -2.5 }));
        Assert.Equal("[]", Text(Array.Empty<double>()));
        Assert.Equal("(0.6666667, 1 - 2i, [3], null)", Text((2.0 / 3, new Complex(1, -2), new[] { 3 }, (string?)null)));
    }

    [Fact]
    public void Matrices_and_rows_become_tables()
    {
        Assert.Equal(
            "     [0]  [1]\n[0]  1    2\n[1]  3    4.5",
            Text(
                new[,]
                {
                    { 1, 2 },
                    { 3, 4.5 },
                }
            )
        );
        Assert.Equal("     [0]  [1]\n[0]  1\n[1]  3    4", Text(new int[][] { [1], [3, 4] }));
        Assert.Equal("n  square\n2  4\n3  9", Text(Enumerable.Range(2, 2).Select(n => new { n, square = n * n })));
    }

    [Fact]
    public void A_long_list_shows_both_ends() =>
        Assert.Matches("(?s)^index +value\n0 +100\n.*⋮.*\n499 +599$", Text(Enumerable.Range(100, 500)));

    [Fact]
    public void Values_without_end_are_cut_short()
    {
        var loop = new List<object>();
        loop.Add(loop);

        Assert.StartsWith("More than 1", Text(Enumerable.InfiniteSequence(0, 1)), StringComparison.Ordinal);
        Assert.Contains("…", Text(loop), StringComparison.Ordinal);
    }

    [Fact]
    public void Several_results_stand_one_under_the_other() =>
        Assert.Equal("a\n2\nb", Text((Report.Empty.Text("a"), 2, Report.Empty.Text("b"))));

    [Fact]
    public void Markdown_sets_equations_and_cautions_apart_and_aligns_numbers() =>
        Assert.Equal(
            "$$\na_1 + b\n$$\n\n> **Caution.** Unproven.\n\n| name | n |\n| :-- | --: |\n| hare | −1.5 |",
            ReportMarkdown.Write(
                Report
                    .Empty.Equation("a_1\n\n+ b", "")
                    .Caution("Unproven.")
                    .Table(
                        ["name", "n"],
                        [
                            ["hare", "−1.5"],
                        ]
                    )
            )
        );

    [Fact]
    public void Markdown_gives_MathJax_no_pair_of_dollars_to_find() =>
        Assert.Equal("<span>&#36;</span>5 or <span>&#36;</span>6", ReportMarkdown.Write(Report.Empty.Text("$5 or $6")));

    private static string Text(object value) => ValueReport.Of(value).ToString();
}
