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
        HoldsAtStart = whole.At(dense.Start, state) == 1;
        holds = HoldsAtStart;
    }

    public bool HoldsAtStart { get; }

    /// <summary>The onsets in one step. Steps must be asked for in order.</summary>
    public List<double> Onsets(int step)
    {
        var (from, to) = dense.Extent(step);
        var grid = Bisection.Divide(from, to, DenseOutput.Parts);

        // Each comparison is followed alone, through its turning points, so that neither a narrow window nor a grazed
        // peak slips between samples.
        List<double> candidates = [to];
        foreach (var difference in differences)
        {
            if (!IsFarFromZero(difference, step, grid))
            {
                candidates.AddRange(SignChanges(difference, step, grid));
            }
        }

        List<double> onsets = [];
        foreach (var time in candidates.Order())
        {
            var now = Value(whole, step, time) == 1;
            if (now && !holds)
            {
                onsets.Add(time);
            }

            holds = now;
        }

        return onsets;
    }

    /// <summary>Most steps are further from the threshold than they move.</summary>
    private bool IsFarFromZero(StateFunction difference, int step, double[] grid)
    {
        var least = double.PositiveInfinity;
        var greatest = double.NegativeInfinity;
        foreach (var time in grid)
        {
            var value = Value(difference, step, time);
            least = Math.Min(least, value);
            greatest = Math.Max(greatest, value);
        }

        return Math.Max(least, -greatest) > greatest - least;
    }

    private IEnumerable<double> SignChanges(StateFunction difference, int step, double[] grid)
    {
        double At(double time) => Value(difference, step, time);
        var (from, to) = dense.Extent(step);
        double[] times = [.. grid.Concat(Bisection.Turns(At, from, to, DenseOutput.Parts)).Order()];
        return Bisection.Changes(time => At(time) > 0, times).Concat(Bisection.Changes(time => At(time) < 0, times));
    }

    private double Value(StateFunction function, int step, double time)
    {
        dense.Fill(step, time, state);
        return function.At(time, state);
    }
}
