using PopDyn.Numerics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Dynamics.Integration;

/// <summary>Finds, step after step, the moments at which a condition becomes true on a dense solution.</summary>
internal sealed class EventFinder
{
    private readonly DenseOutput dense;
    private readonly StateFunction whole;
    private readonly StateFunction[] differences;
    private readonly double[] state;
    private bool holds;

    public EventFinder(Model model, Condition condition, DenseOutput dense)
    {
        this.dense = dense;
        whole = new(model, condition.Indicator);
        differences =
        [
            .. Tree.Switches([condition.Indicator], kinks: false)
                .Select(difference => new StateFunction(model, difference)),
        ];
        state = dense.At(dense.Start);
        HoldsAtStart = holds = whole.At(dense.Start, state) == 1;
    }

    public bool HoldsAtStart { get; }

    /// <summary>The onsets in one step. Steps must be asked for in order.</summary>
    public List<double> Onsets(int step)
    {
        var (from, to) = dense.Extent(step);
        var grid = Bisection.Divide(from, to, DenseOutput.Parts);
        double Value(StateFunction probe, double time)
        {
            dense.Fill(step, time, state);
            return probe.At(time, state);
        }

        // Each comparison is followed alone, through its turning points, so that neither a narrow window nor a grazed
        // peak slips between samples.
        List<double> candidates = [to];
        foreach (var difference in differences)
        {
            var (least, greatest) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (var time in grid)
            {
                var value = Value(difference, time);
                (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
            }

            // Most steps are further from the threshold than they move.
            if (Math.Max(least, -greatest) > greatest - least)
            {
                continue;
            }

            double[] times =
            [
                .. grid.Concat(Bisection.Turns(time => Value(difference, time), from, to, DenseOutput.Parts)).Order(),
            ];
            candidates.AddRange(Bisection.Changes(time => Value(difference, time) > 0, times));
            candidates.AddRange(Bisection.Changes(time => Value(difference, time) < 0, times));
        }

        List<double> onsets = [];
        foreach (var time in candidates.Order())
        {
            var now = Value(whole, time) == 1;
            if (now && !holds)
            {
                onsets.Add(time);
            }

            holds = now;
        }

        return onsets;
    }
}
