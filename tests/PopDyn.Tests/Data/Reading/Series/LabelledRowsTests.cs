using PopDyn.Data;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Data.Reading;

public sealed class LabelledRowsTests
{
    private const string Long =
        "strain,rep,day,od\nwt,1,0,1\nwt,2,0,3\nmut,1,0,2\nmut,2,0,NA\nwt,1,1,5\nwt,2,1,9\nmut,1,1,4\nmut,2,1,6\n";

    private const string Wide = "strain,rep,Day 0,Day 1\nwt,1,1,5\nwt,2,3,9\nmut,1,2,4\nmut,2,NA,6\n";

    [Fact]
    public void Replicates_are_offered_stacked_and_averaged() =>
        AssertRefused(
            () => Series(Long),
            "groupBy: \"strain\", stack: \"rep\"",
            "groupBy: \"strain\", average: \"rep\""
        );

    [Theory]
    [InlineData(Long)]
    [InlineData(Wide)]
    public void Rows_are_kept_stacked_or_averaged_in_either_layout(string text)
    {
        string Rows(Func<string, Observations> read) => Body(Read(text, read).ToCsv());

        Assert.Equal(
            "0,1,2 0,3,NA 1,5,4 1,9,6",
            Rows(path => Observations.Read(path, groupBy: "strain", stack: "rep"))
        );
        Assert.Equal("0,2,2 1,7,5", Rows(path => Observations.Read(path, groupBy: "strain", average: "rep")));
        Assert.Equal("0,3 1,9", Rows(path => Observations.Read(path, keep: "strain = WT; rep > 1")));
    }

    [Fact]
    public void A_replicate_that_names_every_row_does_not_hide_the_strains() =>
        AssertRefused(
            () =>
                Read(
                    "strain,well,day,od\nwt,A1,0,1\nwt,A2,0,3\nmut,B1,0,2\nmut,B2,0,2\n"
                        + "wt,A1,1,5\nwt,A2,1,9\nmut,B1,1,4\nmut,B2,1,6\n",
                    path => Observations.Read(path, average: "well")
                ),
            "groupBy: \"strain\""
        );

    [Fact]
    public void Grouping_by_one_of_two_factors_is_asked_about() =>
        AssertRefused(
            () =>
                Read(Long.Replace("rep", "dose"), path => Observations.Read(path, groupBy: "strain", columns: ["od"])),
            "groupBy: \"strain, dose\""
        );

    [Fact]
    public void Replicates_left_over_by_a_grouping_are_kept_with_a_note() =>
        Assert.Contains(Read(Long, path => Observations.Read(path, groupBy: "strain")).Notes, note =>
            note.StartsWith("Rows that differ in \"rep\"", StringComparison.Ordinal)
        );

    [Fact]
    public void Species_that_take_turns_are_not_one_series() =>
        AssertRefused(
            () => Series("day,species,n\n1,hare,30\n2,lynx,4\n3,hare,47\n4,lynx,6\n5,hare,70\n6,lynx,9\n"),
            "groupBy: \"species\""
        );

    [Fact]
    public void A_mistyped_label_is_named_with_those_that_there_are() =>
        AssertRefused(
            () => Read(Long, path => Observations.Read(path, keep: "strain = wt, mtu")),
            "\"mtu\"",
            "\"mut\""
        );

    [Theory]
    [InlineData("Flask,D0,D2\n1,10,20\n2,11,19\n", "0,10,11 2,20,19")]
    [InlineData("Well,0 h,2 h 30 min\nA1,10,20\nA2,11,19\n", "0,10,11 2.5,20,19")]
    [InlineData("Cycle,1,2\nTime [s],0,900\nA1,10,20\n", "0,1,10 900,2,20")]
    [InlineData(",2013,2014\nPlace,Dec,Feb\nNorth,10,20\nSouth,11,19\n", "0,10,11 2,20,19")]
    [InlineData("geo\t2019\t2018\nAA\t20 p\t10\nBB\t:\t11 e\n", "2018,10,11 2019,20,NA")]
    [InlineData("Month,2002,2003\nJan,3,7\nFeb,5,9\n", "0,3 1,5 12,7 13,9")]
    [InlineData("1991,1992,name\n10,20,pipit\n11,19,tern\n", "1991,10,11 1992,20,19")]
    public void Times_may_run_across(string text, string rows) => Assert.Equal(rows, Body(Series(text).ToCsv()));

    [Fact]
    public void Years_as_names_do_not_turn_a_table_that_has_its_own_time() =>
        Assert.Equal("day,2019,2020\n1,5,6\n2,7,8\n", Series("day,2019,2020\n1,5,6\n2,7,8\n").ToCsv());

    [Fact]
    public void A_row_of_plain_numbers_can_be_named_as_the_time()
    {
        const string Text = "Glas;0;2;5\n1;10;20;30\n2;11;19;35\n";

        AssertRefused(() => Series(Text), "time: \"row 1\"");
        Assert.Equal(
            "0,10,11 2,20,19 5,30,35",
            Body(Read(Text, path => Observations.Read(path, time: "row 1")).ToCsv())
        );
    }
}
