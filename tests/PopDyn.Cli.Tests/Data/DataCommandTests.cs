namespace PopDyn.Cli.Tests.Data;

public sealed class DataCommandTests
{
    [Fact]
    public async Task The_table_goes_to_output_and_the_decisions_to_error()
    {
        var (code, output, error) = await RunAsync("Pelts\nyear;=hare\n1900;30,5\n1901;-\n");
        Assert.Equal((0, "year,'=hare\n1900,30.5\n1901,NA\n"), (code, output));
        Assert.Contains("row 1, \"Pelts\"", error);
    }

    [Theory]
    [InlineData("day;n\n0;1,234\n", "", "--decimal-mark ,", "day,n\n0,1.234\n")]
    [InlineData(
        "date,n\n03/04/2020,1\n03/05/2020,2\n",
        "",
        "--dates month-first",
        "time (days since 4 March 2020),n\n0,1\n1,2\n"
    )]
    [InlineData("year,day,n\n2000,1,5\n2001,2,6\n", "", "--time day --columns n", "day,n\n1,5\n2,6\n")]
    [InlineData("day,kind,n\n0,a,1\n0,b,2\n1,a,3\n1,b,4\n", "", "--group-by kind", "day,a,b\n0,1,2\n1,3,4\n")]
    [InlineData("a:b\n0:2\n1:0\n", "--as matrix", "--separator :", "stage,a,b\na,0,2\nb,1,0\n")]
    [InlineData(
        "age,n,young\n0,3,0\n1,1,2\n",
        "--as life-table",
        "--deaths n --births young",
        "age,alive,births\n0,4,0\n1,1,2\n2,0,0\n"
    )]
    public async Task An_option_settles_a_file_that_is_refused_without_it(
        string text,
        string kind,
        string options,
        string expected
    )
    {
        var refused = await RunAsync(text, kind);
        Assert.Equal((1, ""), (refused.Code, refused.Output));
        Assert.Contains(options.Split(' ')[0], refused.Error);
        Assert.Equal(expected, (await RunAsync(text, $"{kind} {options}")).Output);
    }

    [Theory]
    [InlineData("--as picture", "picture")]
    [InlineData("--as matrix --time day", "--time goes with --as series")]
    [InlineData("--step 1,5", "such as 0.5")]
    [InlineData("--range 9:2", "no part of a sheet")]
    [InlineData("--separator commas", "one character")]
    [InlineData("--encoding morse", "no encoding")]
    public async Task Wrong_usage_exits_with_2(string options, string words)
    {
        var (code, _, error) = await RunAsync("day,n\n0,1\n", options);
        Assert.Equal(2, code);
        Assert.Contains(words, error);
    }

    [Fact]
    public async Task A_blank_is_subtracted_after_the_rows_are_grouped()
    {
        const string Text = "day,kind,n\n0,a,5\n0,none,1\n1,a,9\n1,none,2\n";
        Assert.Equal("day,a\n0,4\n1,7\n", (await RunAsync(Text, "--group-by kind --blank none")).Output);
    }

    private static async Task<(int Code, string Output, string Error)> RunAsync(string text, string options = "")
    {
        using var folder = new TempFolder();
        using StringWriter output = new(),
            error = new();
        var code = await Commands.RunAsync(
            ["data", folder.Write("counts.csv", text), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)],
            output,
            error
        );
        return (code, output.ToString(), error.ToString());
    }
}
