using System.IO.Compression;
using PopDyn.Data;
using static PopDyn.Tests.Data.Files;

namespace PopDyn.Tests.Data.Reading.Formats;

public sealed class OtherWorkbookTests
{
    private const string Header =
        "<t:table-row><t:table-cell><x:p>day</x:p></t:table-cell>"
        + "<t:table-cell><x:p>n</x:p></t:table-cell></t:table-row>";

    [Fact]
    public void An_xls_file_is_read_by_value()
    {
        // SheetJS wrote this from the dates 3, 10 and 11 March 2020 and the numbers below.
        var path = Path.Combine(Machine.Checkout, "tests", "PopDyn.Tests", "Data", "Reading", "Formats", "made-up.xls");

        Assert.Equal(
            "time (days since 3 March 2020),Kröten,Cover\n0,6,0.07\n7,NA,0.5\n8,1.234,0.25\n",
            Observations.Read(path).ToCsv()
        );
    }

    [Fact]
    public void An_ods_file_is_read_by_value_and_its_padding_costs_nothing()
    {
        const string Padding = "<t:table-cell t:number-columns-repeated='16000'/>";
        string Row(string date, string cells) =>
            $"<t:table-row><t:table-cell o:value-type='date' o:date-value='{date}'/>{cells}{Padding}</t:table-row>";

        var bytes = OpenDocument(
            Header
                + Row("2020-03-03", "<t:table-cell o:value-type='float' o:value='1.234'><x:p>1,2</x:p></t:table-cell>")
                + Row("2020-03-10T12:00:00", "<t:table-cell o:value-type='currency' o:value='0'/>")
                + Row(
                    "2020-03-11",
                    "<t:table-cell><o:annotation><x:p>9</x:p></o:annotation><x:p>NA</x:p></t:table-cell>"
                )
                + $"<t:table-row t:number-rows-repeated='1048000'>{Padding}</t:table-row>"
        );

        Assert.Equal("0,1.234 7.5,0 8,NA", Body(Series(bytes).ToCsv()));
    }

    [Theory]
    [InlineData(2_000_000_000, 2)]
    [InlineData(1, 2_000_000_000)]
    [InlineData(1_000_000, 1000)]
    public void Repeats_past_the_limits_are_refused(int rows, int columns) =>
        AssertRefused(
            () =>
                Series(
                    OpenDocument(
                        $"{Header}<t:table-row t:number-rows-repeated='{rows}'><t:table-cell o:value-type='float' "
                            + $"o:value='1' t:number-columns-repeated='{columns}'/></t:table-row>"
                    )
                ),
            "too large"
        );

    [Fact]
    public void A_clock_in_a_workbook_runs_past_a_day()
    {
        string Row(string span) =>
            $"<t:table-row><t:table-cell o:value-type='time' o:time-value='{span}'/>"
            + "<t:table-cell o:value-type='float' o:value='5'/></t:table-row>";

        Assert.Equal([0.5, 31], Series(OpenDocument(Header + Row("PT00H30M00S") + Row("PT31H00M00S"))).Times);
    }

    private static byte[] OpenDocument(string rows)
    {
        const string Space = "urn:oasis:names:tc:opendocument:xmlns";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var writer = new StreamWriter(zip.CreateEntry("content.xml").Open());
            writer.Write(
                $"<o:document-content xmlns:o='{Space}:office:1.0' xmlns:t='{Space}:table:1.0' "
                    + $"xmlns:x='{Space}:text:1.0'>"
                    + $"<o:body><o:spreadsheet><t:table t:name='Counts'>{rows}</t:table></o:spreadsheet></o:body>"
                    + "</o:document-content>"
            );
        }

        return bytes.ToArray();
    }
}
