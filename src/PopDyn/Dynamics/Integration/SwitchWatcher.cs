using PopDyn.Symbolic;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Dynamics.Integration;

/// <summary>
/// Watches the conditions in a flow's equations. The error estimate notices one jump in a step, but not a short pulse
/// that begins and ends between two stages, so a step may hold only one.
/// </summary>
internal sealed class SwitchWatcher(RateFunction function, Evaluator differences, int count)
{
    private const int Parts = DenseOutput.Parts;

    /// <summary>A second difference below this share of the values is rounding, and no turn.</summary>
    private const double LeastBend = 1e-11;

    private readonly double[][] samples = [.. Enumerable.Range(0, Parts + 1).Select(_ => new double[count])];

    /// <summary>Null when the flow has nothing to watch.</summary>
    public static SwitchWatcher? For(ModelStructure structure, RateFunction function)
    {
        var (differences, count) = structure.Derived(nameof(SwitchWatcher), () =>
        {
            // A kink in the state is continuous and needs no watching, but Max(0, Sin(Time) - 0.99) is a pulse too.
            var timed = Tree.Switches(structure.Formulas, kinks: true)
                .Where(difference => !Tree.Inputs([difference]).Any(input => input is Variable));
            Expr[] all = [.. Tree.Switches(structure.Formulas, kinks: false).Union(timed)];
            return (all.Length == 0 ? null : structure.Compile(all), all.Length);
        });
        return differences is null ? null : new(function, differences, count);
    }

    /// <summary>
    /// How many switches the step crosses; 2 stands also for a condition that wavers too quickly to tell.
    /// </summary>
    public int Crossings(TrialStep step)
    {
        for (var k = 0; k <= Parts; k++)
        {
            var s = (double)k / Parts;
            for (var i = 0; i < function.Dimension; i++)
            {
                // Hermite's cubic through the ends of the step.
                var change = step.NewState[i] - step.State[i];
                var first = step.Length * step.Rates[i] - change;
                var last = change - step.Length * step.NewRates[i];
                function.Inputs[i] = step.State[i] + s * (change + (1 - s) * ((1 - s) * first + s * last));
            }

            function.Evaluate(differences, step.Time + s * step.Length, samples[k]);
        }

        return Enumerable.Range(0, count).Sum(CrossingsOf);
    }

    private int CrossingsOf(int j)
    {
        var crossings = 0;
        var turns = 0;
        for (var k = 1; k <= Parts; k++)
        {
            crossings += (samples[k][j] > 0) != (samples[k - 1][j] > 0) ? 1 : 0;
            turns += k < Parts ? TurnsNear(k, samples[k - 1][j], samples[k][j], samples[k + 1][j]) : 0;
        }

        return turns > 1 ? 2 : crossings;
    }

    /// <summary>
    /// 1 if the parabola through three samples turns by the middle one, and 2 if it does so near enough to zero to
    /// cross it unseen.
    /// </summary>
    private static int TurnsNear(int k, double before, double middle, double after)
    {
        var bend = before - 2 * middle + after;
        var vertex = (before - after) / (2 * bend);
        var isRounding = Math.Abs(bend) < LeastBend * Math.Max(1, Math.Abs(middle));

        // Each sample answers for half a part on either side, and the outer ones for the ends too.
        var isNear = vertex >= (k == 1 ? -1 : -0.5) && vertex < (k == Parts - 1 ? 1 : 0.5);
        if (isRounding || !isNear)
        {
            return 0;
        }

        return Math.Abs(middle) < Math.Abs(bend) ? 2 : 1;
    }
}
