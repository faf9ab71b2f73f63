using PopDyn.Data;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Data;

public sealed class ReplicateTests
{
    private static readonly Observations Plate = new(
        [0, 1],
        ("A1", [3, 8]),
        ("A2", [5, double.NaN]),
        ("B1", [1, 1]),
        ("B2", [2, 3])
    );

    [Fact]
    public void Stacking_repeats_the_times_but_not_the_other_columns() =>
        Assert.Equal("time,wt,B1,B2\n0,3,1,2\n0,5,NA,NA\n1,8,1,3\n1,NA,NA,NA\n", Plate.Stack("wt", "A1", "A2").ToCsv());

    [Fact]
    public void A_mean_leaves_out_what_is_missing() =>
        Assert.Equal("0,4,1.5 1,8,2", Body(Plate.Stack("wt", "A1", "A2").Stack("blank", "B1", "B2").Average().ToCsv()));

    [Fact]
    public void The_mean_of_the_blanks_at_each_time_is_subtracted() =>
        Assert.Equal("time,A1,A2\n0,1.5,3.5\n1,6,NA\n", Plate.SubtractBlank("B1", "B2").ToCsv());

    [Fact]
    public void A_blank_that_was_read_once_serves_for_all_times() =>
        Assert.Equal([-2, 3], Plate.SubtractBlank("A2")["A1"]);

    [Fact]
    public void A_gap_in_a_blank_is_not_filled_in()
    {
        var data = new Observations([0, 1, 2], ("od", [5, 6, 7]), ("blank", [1, double.NaN, 2])).SubtractBlank("blank");

        Assert.Equal([4, double.NaN, 5], data["od"]);
        Assert.Contains("not read at 1 time", Assert.Single(data.Notes));
    }

    [Fact]
    public void Columns_in_different_units_are_not_replicates() =>
        Assert.Contains(
            "one unit",
            Assert
                .Throws<ArgumentException>(() => new Observations([0], ("a (g)", [1]), ("b (kg)", [1])).Stack("mass"))
                .Message
        );
}
