using System.CommandLine;
using System.Globalization;
using PopDyn.Cli.Platform;
using PopDyn.Data;
using PopDyn.Data.Reading;
using PopDyn.Data.Reading.Series;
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
        Description = "A text file (CSV, tabs or spaces) or a workbook (.xlsx, .xls, .ods).",
    };
    private readonly Option<string> kind = Choice(
        "--as",
        "What the file holds; a series, unless you say otherwise.",
        Series,
        Matrix,
        Life
    );
    private readonly Option<string> time = Named("--time", "Series: the column of the time, or several, or \"row 1\".");
    private readonly Option<string[]> columns = new("--columns")
    {
        Description = "Series: a column to read. Repeat it for more.",
        HelpName = "NAME",
    };
    private readonly Option<string> groupBy = Named(
        "--group-by",
        "Series: columns of labels; each label becomes a column."
    );
    private readonly Option<string> dates = Choice(
        "--dates",
        "Series: how to read 03/04/2020.",
        "day-first",
        "month-first"
    );
    private readonly Option<string> stack = Named(
        "--stack",
        "Series: a column that names replicates, whose rows are all kept."
    );
    private readonly Option<string> average = Named(
        "--average",
        "Series: a column that names replicates, whose mean is taken."
    );
    private readonly Option<string[]> blank = new("--blank")
    {
        Description = "Series: a column to subtract from the others. Repeat it for more.",
        HelpName = "NAME",
    };
    private readonly Option<string> step = Named(
        "--step",
        "Series: the time from row to row, in a file without times.",
        "NUMBER"
    );
    private readonly Option<string> language = Named(
        "--language",
        "Series: the language of the months' names, such as pl.",
        "CODE"
    );
    private readonly Option<string> age = Named("--age", "Life table: the column of ages.");
    private readonly Option<string> alive = Named("--alive", "Life table: the column of those alive, or lx.");
    private readonly Option<string> deaths = Named("--deaths", "Life table: the column of deaths.");
    private readonly Option<string> births = Named("--births", "Life table: the column of births for each individual.");
    private readonly Option<string> survival = Named(
        "--survival",
        "Life table: the column of chances of surviving each age."
    );
    private readonly Option<string> ageStep = Named(
        "--age-step",
        "Life table: the width of a class; narrower ones are joined.",
        "NUMBER"
    );
    private readonly Option<string> keep = Named(
        "--keep",
        "The rows to keep, as in \"strain = wt; dose > 0\".",
        "CONDITIONS"
    );
    private readonly Option<string> range = Named(
        "--range",
        "The part of the sheet to read, as in 3:20 or B3:E20.",
        "CELLS"
    );
    private readonly Option<string> skip = Named("--skip", "Rows to leave out, as in 4,9:12.", "ROWS");
    private readonly Option<string> missing = Named(
        "--missing",
        "Marks for a missing value, as in -999,pending.",
        "MARKS"
    );
    private readonly Option<string> zero = Named("--zero", "Marks for 0, as in - or empty.", "MARKS");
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

    private static Option<string> Named(string name, string description, string value = "NAME") =>
        new(name) { Description = description, HelpName = value };

    private static double? NumberIn(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
        : throw new UsageException($"{option.Name} takes a number such as 0.5, not \"{text}\".");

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
            stack,
            average,
            blank,
            step,
            language,
            age,
            alive,
            deaths,
            births,
            survival,
            ageStep,
            keep,
            range,
            skip,
            missing,
            zero,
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
        OnlyFor([Series], time, columns, groupBy, dates, stack, average, blank, step, language);
        OnlyFor([Life], age, alive, deaths, births, survival, ageStep);
        OnlyFor([Series, Life], keep, missing);

        var path = parsed.GetRequiredValue(file);
        var options = OptionsIn(parsed);
        if (wanted == Matrix)
        {
            var matrix = ProjectionMatrix.Read(path, options);
            return (matrix.ToCsv(), matrix.Notes);
        }

        if (wanted == Life)
        {
            var table = LifeTable.Read(path, options);
            return (table.ToCsv(), table.Notes);
        }

        var series = SeriesReader.Read(path, options);
        series = parsed.GetValue(blank) is [_, ..] blanks ? series.SubtractBlank(blanks) : series;
        return (series.ToCsv(), series.Notes);

        void OnlyFor(string[] owners, params Option[] options)
        {
            if (
                !owners.Contains(wanted)
                && options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray
            )
            {
                throw new UsageException($"{stray.Name} goes with --as {string.Join(" or ", owners)}.");
            }
        }
    }

    private ReadOptions OptionsIn(ParseResult parsed) =>
        new()
        {
            OnCommandLine = true,
            DecimalMark = parsed.GetValue(decimalMark)?[0],
            Separator = parsed.GetValue(separator) switch
            {
                null => null,
                "tab" or @"\t" => '\t',
                "space" => ' ',
                [var only] => only,
                var other => throw new UsageException(
                    $"--separator takes one character, tab or space, not \"{other}\"."
                ),
            },
            Dates = parsed.GetValue(dates) switch
            {
                null => null,
                "day-first" => DateOrder.DayFirst,
                _ => DateOrder.MonthFirst,
            },
            Columns = parsed.GetValue(columns) is [_, ..] names ? names : null,
            Step = NumberIn(parsed, step),
            AgeStep = NumberIn(parsed, ageStep),
            HeaderRow = parsed.GetValue(headerRow),
            Sheet = parsed.GetValue(sheet),
            Encoding = parsed.GetValue(encoding),
            Range = parsed.GetValue(range),
            Skip = parsed.GetValue(skip),
            Missing = parsed.GetValue(missing),
            Zero = parsed.GetValue(zero),
            Keep = parsed.GetValue(keep),
            Time = parsed.GetValue(time),
            Language = parsed.GetValue(language),
            GroupBy = parsed.GetValue(groupBy),
            Stack = parsed.GetValue(stack),
            Average = parsed.GetValue(average),
            Age = parsed.GetValue(age),
            Alive = parsed.GetValue(alive),
            Deaths = parsed.GetValue(deaths),
            Survival = parsed.GetValue(survival),
            Births = parsed.GetValue(births),
        };
}
