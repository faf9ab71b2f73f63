using PopDyn.Data;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Data.Reading.Formats;

public sealed class WorkbookTests
{
    private static readonly object?[][] Counts =
    [
        ["day", "n"],
        [0, 1.234],
        [1, 850],
    ];

    [Fact]
    public void Dates_formulas_errors_and_percentages_are_read_by_value()
    {
        var data = Series(
            Workbook(
                (
                    "Counts",
                    [
                        ["A title"],
                        [],
                        [null, "Date", "Count", "Cover"],
                        [null, "<c s='1'><v>43893</v></c>", "<c><f>2*3</f><v>6</v></c>", "<c s='2'><v>0.07</v></c>"],
                        [
                            null,
                            "<c s='1'><v>43900</v></c>",
                            "<c t='e'><f>NA()</f><v>#N/A</v></c>",
                            "<c s='2'><v>0.5</v></c>",
                        ],
                        [null, "<c s='1'><v>43901</v></c>", "2,5"],
                    ]
                )
            )
        );
        Assert.Equal("time (days since 3 March 2020),Count,Cover\n0,6,0.07\n7,NA,0.5\n8,2.5,NA\n", data.ToCsv());
    }

    [Fact]
    public void The_only_sheet_with_a_table_is_read() =>
        Assert.Equal(
            [1.234, 850],
            Series(
                Workbook(
                    (
                        "About",
                        [
                            ["Counted in", 2020],
                        ]
                    ),
                    ("Counts", Counts)
                )
            )["n"]
        );

    [Fact]
    public void Between_two_tables_the_sheet_is_asked_for()
    {
        var bytes = Workbook(
            (
                "North",
                [
                    ["day", "n"],
                    [0, 1],
                    [1, 2],
                ]
            ),
            ("South", Counts)
        );
        AssertRefused(() => Series(bytes), "\"North\" and \"South\"", "sheet: \"South\"");
        AssertRefused(() => Read(bytes, path => Observations.Read(path, sheet: "East")), "no sheet called \"East\"");
        Assert.Equal([1.234, 850], Read(bytes, path => Observations.Read(path, sheet: "south"))["n"]);
    }

    [Fact]
    public void A_formula_without_a_value_is_not_taken_for_missing() =>
        AssertRefused(() => Series(Workbook(("Counts", [.. Counts, [2, "<c><f>B3*2</f><v/></c>"]]))), "cell B4");

    [Fact]
    public void A_number_that_became_a_date_is_named() =>
        AssertRefused(
            () => Series(Workbook(("Counts", [.. Counts, [2, "<c s='1'><v>43893</v></c>"]]))),
            "row 4, column 2",
            "is a date"
        );

    [Fact]
    public void A_damaged_workbook_is_explained() =>
        AssertRefused(() => Series(Workbook(("Counts", Counts))[..200]), "damaged");
}
