using PopDyn.Demography;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Demography.Tables;

public sealed class MatrixReadingTests
{
    private static readonly double[,] Pair =
    {
        { 0, 10 },
        { 0.1, 0.2 },
    };

    [Theory]
    [InlineData("stage,young,adult\nyoung,0,10\nadult,0.1,0.2\n")]
    [InlineData("\"\",\"young\",\"adult\"\n\"young\",0,10\n\"adult\",0.1,0.2\n")]
    [InlineData("\"young\" \"adult\"\n\"young\" 0 10\n\"adult\" 0.1 0.2\n")]
    [InlineData("young,adult\nyoung,0,10\nadult,0.1,0.2\n")]
    [InlineData("young,adult\n0,10\n0.1,0.2\n")]
    [InlineData("stage,young,adult\n,0,10\n,0.1,0.2\n")]
    [InlineData(",young,adult\nyoung,0,10\nadult,0.1,0.2\n\nlambda,1.1\n")]
    [InlineData("young,0,10\nadult,0.1,0.2\n")]
    [InlineData(",young,adult\n0,0,10\n1,0.1,0.2\n")]
    [InlineData(",V1,V2\nyoung,0,10\nadult,0.1,0.2\n")]
    [InlineData("Adult,Young,stage\n10,0,young\n0.2,0.1,adult\n")]
    [InlineData(
        "A "
            + "pair\n\n;young;adult;Total;note\nyoung;0;10;10;eggs\n"
            + "adult;0,1;0,2;0,3;\nTotal;0,1;10,2;10,3;\nCounted in spring\n"
    )]
    public void A_matrix_is_read_with_its_names(string text)
    {
        var matrix = Matrix(text);
        Assert.Equal(Pair, matrix.ToArray());
        Assert.Equal(["young", "adult"], matrix.Stages);
    }

    [Theory]
    [InlineData("0,10\n0.1,0.2\n")]
    [InlineData("0 10\n0,1 0,2\n")]
    [InlineData("0;1e1\n10%;20%\n")]
    [InlineData(",0,1\n0,0,10\n1,0.1,0.2\n")]
    [InlineData("0,1\n0,10\n0.1,0.2\n")]
    [InlineData("stage,1,2\n1,0,10\n2,0.1,0.2\n")]
    [InlineData("age,0,1+\n0,0,10\n1+,0.1,0.2\n")]
    [InlineData("stage,5,10\n5,0,10\n10,0.1,0.2\n")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 0 10\n\"2\" 0.1 0.2\n")]
    [InlineData("     [,1] [,2]\n[1,]  0.0 10.0\n[2,]  0.1  0.2\n")]
    public void Numbers_that_only_label_stages_are_not_entries(string text) =>
        Assert.Equal(Pair, Matrix(text).ToArray());

    [Fact]
    public void A_square_table_keeps_a_top_row_that_happens_to_count() =>
        Assert.Equal(2, Matrix("0,1,2\n1,0,0\n0,0.5,0\n")[0, 2]);

    [Theory]
    [InlineData(",a,b\na,0,\nb,0.1,0.2\n", "row 2, column 3 (\"b\") is empty")]
    [InlineData(",a,b\na,0,10\nb,NA,0.2\n", "row 3, column 2")]
    [InlineData(",a,b\na,0,10\nb,−0.1,0.2\n", "negative")]
    [InlineData("x,10\n0.1,0.2\n", "square")]
    [InlineData("0,10,3\n0.1,0.2,0\n0,o.5,0\n", "row 3, column 2")]
    [InlineData("stage,a,b\n1,0,10\n2,0.1,0.2\n3,0,0.5\n", "3 rows and 2 columns")]
    [InlineData(",b,c\na,0,10\nb,0.1,0.2\n", "same names")]
    public void A_bad_matrix_is_refused(string text, string words) => AssertRefused(() => Matrix(text), words);

    [Fact]
    public void Names_that_start_like_formulas_are_printed_as_text_and_read_back()
    {
        const string Printed = "stage,'=a,'+b\n'=a,0,10\n'+b,0.1,0.2\n";
        Assert.Equal(Printed, new ProjectionMatrix(Pair, ["=a", "+b"]).ToCsv());
        Assert.Equal(["=a", "+b"], Matrix(Printed).Stages);
    }

    private static ProjectionMatrix Matrix(string text) => Read(text, path => ProjectionMatrix.Read(path));
}
