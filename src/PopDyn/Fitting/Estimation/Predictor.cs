using PopDyn.Dynamics;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Fitting.Estimation;

/// <summary>Runs a fitted model to times in the data's own calendar.</summary>
internal sealed class Predictor(Model model, ObservedSample sample, double[] start)
{
    /// <summary>Whether the model can be run to times before its start.</summary>
    public bool RunsBackwards => model is Flow && model.Structure is { UsesClock: false, Delays.Length: 0 };

    /// <summary>The state at each time; NaN where a run ended sooner, with the reason.</summary>
    public (double[][] States, string? Failure) At(IReadOnlyList<double> dataTimes)
    {
        var times = dataTimes
            .Select(time => sample.Timeline.ToModel(Require.Finite(time, "A time to predict")))
            .ToArray();
        var first = sample.Anchors[0].Time;
        if (!RunsBackwards && Array.FindIndex(times, time => time < first) is >= 0 and var early)
        {
            throw new ArgumentException(
                $"The fit starts at {Timeline.Show(sample.Timeline.ToData(first))}, "
                    + $"and this model cannot be run backwards to {Timeline.Show(dataTimes[early])}. "
                    + (
                        sample.OneStepAhead
                            ? "Ask for later times."
                            : "Ask for later times, or fit again with an earlier from:."
                    )
            );
        }

        var states = new double[times.Length][];
        string? failure = null;
        var byRun = Enumerable
            .Range(0, times.Length)
            .GroupBy(i => (Anchor: sample.AnchorFor(times[i]), IsEarly: times[i] < first));
        foreach (var group in byRun)
        {
            var (anchor, isEarly) = group.Key;

            // An earlier time is reached by running the reversed flow as far forwards.
            double Reach(int i) => isEarly ? 2 * first - times[i] : times[i];
            var runner = new SensitivityModel(isEarly ? ((Flow)model).Reversed() : model, []);
            var run = runner.Run(
                model.Values,
                start,
                anchor,
                group.Max(Reach),
                SolverEffort.Tight,
                SolverEffort.MostSteps
            );
            failure ??=
                isEarly && run.EndingMessage is not null
                    ? $"Run backwards, the solution ends at {Timeline.Show(2 * first - run.EndTime)}."
                    : run.EndingMessage;
            foreach (var i in group)
            {
                states[i] = SensitivityModel.StateAt(run, anchor, Reach(i)) ?? Array.ConvertAll(start, _ => double.NaN);
            }
        }

        return (states, failure);
    }
}
