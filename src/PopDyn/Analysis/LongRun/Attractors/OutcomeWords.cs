using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Analysis.LongRun.Attractors;

/// <summary>The names of an orbit's fate, for legends and tables.</summary>
internal sealed class OutcomeWords(Model model, OrbitFate fate)
{
    private const int MostCoordinates = 4;

    // A smaller standard error is only rounding.
    private const double SmallestErrorShown = 1e-9;

    private readonly bool isMap = model is Map;
    private readonly Variable[] variables = model.Structure.Variables;

    public Variable[] DiedOut => fate.IsBounded ? Among(fate.Dead) : [];

    /// <summary>A few words for a legend, such as "period 2" or "fixed point, v dies out".</summary>
    public string Name => Kind + Losses;

    public string Kind =>
        fate.Kind switch
        {
            OutcomeKind.FixedPoint => Neutrality + RestingState,
            OutcomeKind.Cycle => Neutrality + Cycle,
            OutcomeKind.QuasiPeriodic => "quasi-periodic",
            OutcomeKind.Chaotic => "chaotic",
            OutcomeKind.Extinct => "extinct",
            OutcomeKind.Unbounded => "unbounded",
            _ => "undecided",
        };

    /// <summary>The part of the name that says who dies out, if any does.</summary>
    public string Losses
    {
        get
        {
            var lost = DiedOut;
            if (fate.Kind == OutcomeKind.Extinct || lost.Length == 0)
            {
                return "";
            }

            return $", {Labels(lost)} {(lost.Length == 1 ? "dies" : "die")} out";
        }
    }

    /// <summary>The name with enough numbers to tell it from another attractor of the same kind.</summary>
    public string Place
    {
        get
        {
            var hasOnePlace = fate.IsBounded && !fate.IsNeutral && fate.Kind != OutcomeKind.Extinct;
            return hasOnePlace ? Kind + Whereabouts() + Losses : Name;
        }
    }

    /// <summary>The evidence, or why there is not enough.</summary>
    public string Reason => new OutcomeEvidence(model, fate, this).Text;

    public string RestingState => isMap ? "fixed point" : "equilibrium";

    private string Neutrality => fate.IsNeutral ? "neutral " : "";

    private string Cycle
    {
        get
        {
            if (isMap)
            {
                return $"period {fate.PointCount}";
            }

            var cycle = fate.IsNeutral ? "cycle" : "limit cycle";
            return fate.PointCount > 1 ? $"{cycle} with {fate.PointCount} peaks" : cycle;
        }
    }

    public static string Label(Symbol symbol) => SymbolName.Of(symbol.Name).ToString();

    public static string Labels(Variable[] variables) => Words.List(variables.Select(Label));

    public static string Percent(double share) => Words.Number(100 * share, 3) + " %";

    public static string Rate(ExponentEstimate estimate)
    {
        var value = Words.Number(estimate.Value, 4);
        return estimate.Error > SmallestErrorShown ? $"{value} ± {Words.Number(estimate.Error, 1)}" : value;
    }

    /// <summary>The user's own variables in a set, without those that stand for delays.</summary>
    public Variable[] Among(VariableSet set) => [.. variables.Where((_, i) => set.Contains(i))];

    private string Whereabouts()
    {
        if (fate.Kind == OutcomeKind.FixedPoint)
        {
            return variables.Length == 1 ? $" {FirstPoint()}" : $" ({FirstPoint()})";
        }

        if (isMap && fate.Kind == OutcomeKind.Cycle && variables.Length > 1)
        {
            return $" through ({FirstPoint()})";
        }

        var moving = Enumerable.Range(0, variables.Length).FirstOrDefault(i => fate.High[i] > fate.Low[i]);
        var least = Words.Number(fate.Low[moving], 3);
        var greatest = Words.Number(fate.High[moving], 3);
        return $", {Label(variables[moving])} from {least} to {greatest}";
    }

    private string FirstPoint()
    {
        var shown = fate.Points.Take(Math.Min(variables.Length, MostCoordinates));
        var coordinates = string.Join(", ", shown.Select(value => Words.Number(value, 4)));
        return variables.Length > MostCoordinates ? coordinates + ", …" : coordinates;
    }
}
