using System.CommandLine;
using PopDyn.Cli.Platform;
using PopDyn.Data;
using PopDyn.Demography;

namespace PopDyn.Cli.Data;

/// <summary>popdyn data.</summary>
internal sealed class DataCommand
{
    private const string Series = "series";
    private const string Matrix = "matrix";
    private const string Life = "life-table";

    private readonly Argument<string> file = new("FILE")
    {
        Description = "A text file (CSV, tabs or spaces) or an Excel workbook.",
    };
    private readonly Option<string> kind = Choice(
        "--as",
        "What the file holds; a series, unless you say otherwise.",
        Series,
        Matrix,
        Life
    );
    private readonly Option<string> time = Named("--time", "Series: the column that holds the time.");
    private readonly Option<string[]> columns = new("--columns")
    {
        Description = "Series: a column to read. Repeat it for more.",
        HelpName = "NAME",
    };
    private readonly Option<string> groupBy = Named(
        "--group-by",
        "Series: a column of labels, each of which becomes a column."
    );
    private readonly Option<string> dates = Choice(
        "--dates",
        "Series: how to read 03/04/2020.",
        "day-first",
        "month-first"
    );
    private readonly Option<string> age = Named("--age", "Life table: the column of ages.");
    private readonly Option<string> alive = Named("--alive", "Life table: the column of those alive, or lx.");
    private readonly Option<string> deaths = Named("--deaths", "Life table: the column of deaths.");
    private readonly Option<string> births = Named("--births", "Life table: the column of births for each individual.");
    private readonly Option<string> decimalMark = Choice("--decimal-mark", "The mark before the decimals.", ".", ",");
    private readonly Option<string> separator = new("--separator")
    {
        Description = "What stands between columns: one character, tab or space.",
        HelpName = "MARK",
    };
    private readonly Option<int?> headerRow = new("--header-row")
    {
        Description = "The row of names, counted from 1; or 0 for none.",
        HelpName = "ROW",
    };
    private readonly Option<string> sheet = Named("--sheet", "The sheet of a workbook.");
    private readonly Option<string> encoding = Named(
        "--encoding",
        "The encoding of a text file, such as windows-1251."
    );

    public static Command Create() => new DataCommand().Build();

    private static Option<string> Named(string name, string description) =>
        new(name) { Description = description, HelpName = "NAME" };

    private static Option<string> Choice(string name, string description, params string[] choices) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(choices);

    private Command Build()
    {
        var command = new Command("data", "Print a data file as it was read, as plain CSV.")
        {
            file,
            kind,
            time,
            columns,
            groupBy,
            dates,
            age,
            alive,
            deaths,
            births,
            decimalMark,
            separator,
            headerRow,
            sheet,
            encoding,
        };
        command.SetAction(parsed =>
        {
            try
            {
                var (csv, notes) = Read(parsed);
                foreach (var note in notes)
                {
                    parsed.InvocationConfiguration.Error.WriteLine(note);
                }

                parsed.InvocationConfiguration.Output.Write(csv);
            }
            catch (Exception problem) when (problem is ArgumentException or FileNotFoundException)
            {
                throw new UsageException(problem.Message);
            }
        });
        return command;
    }

    private (string Csv, IReadOnlyList<string> Notes) Read(ParseResult parsed)
    {
        var wanted = parsed.GetValue(kind) ?? Series;
        OnlyFor(Series, time, columns, groupBy, dates);
        OnlyFor(Life, age, alive, deaths, births);

        var path = parsed.GetRequiredValue(file);
        var mark = parsed.GetValue(decimalMark)?[0];
        var row = parsed.GetValue(headerRow);
        var page = parsed.GetValue(sheet);
        var code = parsed.GetValue(encoding);
        char? between = parsed.GetValue(separator) switch
        {
            null => null,
            "tab" or @"\t" => '\t',
            "space" => ' ',
            [var only] => only,
            var other => throw new UsageException($"--separator takes one character, tab or space, not \"{other}\"."),
        };

        if (wanted == Matrix)
        {
            var matrix = ProjectionMatrix.Read(path, mark, between, row, page, code);
            return (matrix.ToCsv(), matrix.Notes);
        }

        if (wanted == Life)
        {
            var table = LifeTable.Read(
                path,
                parsed.GetValue(age),
                parsed.GetValue(alive),
                parsed.GetValue(deaths),
                parsed.GetValue(births),
                mark,
                between,
                row,
                page,
                code
            );
            return (table.ToCsv(), table.Notes);
        }

        DateOrder? order = parsed.GetValue(dates) switch
        {
            null => null,
            "day-first" => DateOrder.DayFirst,
            _ => DateOrder.MonthFirst,
        };
        var chosen = parsed.GetValue(columns) is [_, ..] names ? names : null;
        var series = Observations.Read(
            path,
            parsed.GetValue(time),
            chosen,
            parsed.GetValue(groupBy),
            order,
            mark,
            between,
            row,
            page,
            code
        );
        return (series.ToCsv(), series.Notes);

        void OnlyFor(string owner, params Option[] options)
        {
            if (
                wanted != owner
                && options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray
            )
            {
                throw new UsageException($"{stray.Name} goes with --as {owner}.");
            }
        }
    }
}
