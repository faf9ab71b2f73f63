using PopDyn.Data;
using PopDyn.Data.Reading;
using PopDyn.Data.Reading.Series;

namespace PopDyn.Tests.Data.Reading;

public sealed class RandomLayoutTests
{
    private const int Layouts = 500;

    [Fact]
    public void Known_series_come_back_from_any_layout_at_once_or_after_true_answers()
    {
        using var folder = new TempFolder();
        var faults = new List<string>();
        for (var seed = 0; seed < Layouts; seed++)
        {
            var layout = new RandomLayout(seed);
            var (data, refusal) = ReadAnswering(folder.Write("layout.csv", layout.Text), layout);
            if (data is null || !Holds(data, layout))
            {
                faults.Add($"Seed {seed}:\n{layout.Text}gave\n{data?.ToCsv() ?? refusal}");
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count} layouts failed.\n{string.Join('\n', faults.Take(5))}");
    }

    private static bool Holds(Observations data, RandomLayout layout) =>
        data.Times.Select(time => time - data.Times[0]).SequenceEqual(layout.Times)
        && data.Columns.Order().SequenceEqual(layout.Names)
        && layout.Names.Zip(layout.Values).All(series => data[series.First].SequenceEqual(series.Second));

    /// <summary>Gives an answer only when the refusal offers it, and each at most once.</summary>
    private static (Observations? Data, string? Refusal) ReadAnswering(string path, RandomLayout layout)
    {
        var options = new ReadOptions();
        var unused = layout.Answers.ToList();
        while (true)
        {
            try
            {
                return (SeriesReader.Read(path, options), null);
            }
            catch (InvalidDataException refusal)
            {
                var answer = unused.Find(answer =>
                    refusal.Message.Contains($" {OptionText.Added(options, answer(options))} ")
                );
                if (answer is null)
                {
                    return (null, refusal.Message);
                }

                unused.Remove(answer);
                options = answer(options);
            }
        }
    }
}
