using PopDyn.Analysis.LongRun.Attractors;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>Where an orbit ends up, with the evidence in words.</summary>
public sealed class Outcome : IReportable
{
    private const int MostColumns = 10;

    private readonly Model model;
    private readonly OrbitFate fate;
    private readonly OutcomeWords words;

    internal Outcome(Model model, OrbitFate fate)
    {
        this.model = model;
        this.fate = fate;
        words = new(model, fate);
    }

    /// <summary>Fixed point, cycle, quasi-periodic, chaotic, extinct, unbounded or undecided.</summary>
    public OutcomeKind Kind => fate.Kind;

    /// <summary>A few words, such as "period 2" or "fixed point, v dies out".</summary>
    public string Name => words.Name;

    /// <summary>The evidence, or why there is not enough.</summary>
    public string Reason => words.Reason;

    /// <summary>
    /// The steps or time after which the orbit repeats: 1 at a map's fixed point, and 0 when there is no period.
    /// </summary>
    public double Period => fate.IsBounded ? fate.Period : 0;

    /// <summary>The variables that tend to 0, or never leave it.</summary>
    public IReadOnlyList<Variable> DiedOut => words.DiedOut;

    /// <summary>
    /// True for a resting state or cycle that is not seen to attract, as around the centre of Lotka and Volterra's
    /// model.
    /// </summary>
    public bool IsNeutral => fate.IsNeutral;

    internal string Place => words.Place;

    /// <summary>
    /// A variable's value at the fixed point, or its values round the cycle. For a flow's cycle these are its values at
    /// the peaks of one variable.
    /// </summary>
    public IReadOnlyList<double> this[Variable variable]
    {
        get
        {
            if (Kind is not (OutcomeKind.FixedPoint or OutcomeKind.Cycle or OutcomeKind.Extinct))
            {
                var advice = fate.IsBounded ? "Least and Greatest give its range." : Reason;
                throw new InvalidOperationException(
                    $"This outcome is {words.Kind}, so it has no list of points. {advice}"
                );
            }

            var position = model.Structure.PositionOf(variable);
            var points = Enumerable.Range(0, fate.PointCount);
            return [.. points.Select(point => fate.Points[point * fate.Dimension + position])];
        }
    }

    /// <summary>The least value that a variable takes in the long run.</summary>
    public double Least(Variable variable) => Extreme(fate.Low, variable);

    /// <summary>The greatest value that a variable takes in the long run.</summary>
    public double Greatest(Variable variable) => Extreme(fate.High, variable);

    /// <inheritdoc/>
    public Report ToReport()
    {
        var text = $"Outcome: {Name}. {Reason}";
        var report = Kind == OutcomeKind.Undecided ? Report.Empty.Caution(text) : Report.Empty.Text(text);
        if (!fate.IsBounded || Kind == OutcomeKind.Extinct)
        {
            return report;
        }

        var variables = model.Structure.Variables.Take(MostColumns).ToArray();
        if (Kind == OutcomeKind.FixedPoint || (Kind == OutcomeKind.Cycle && model is Map))
        {
            var columns = Array.ConvertAll(variables, variable => this[variable]);
            return report.LongTable([.. variables.Select(OutcomeWords.Label)], fate.PointCount, point =>
                columns.Select(column => Words.Number(column[point]))
            );
        }

        string[] RangeRow(Variable variable) =>
            [OutcomeWords.Label(variable), Words.Number(Least(variable)), Words.Number(Greatest(variable))];
        return report.Table(["variable", "least", "greatest"], variables.Select(RangeRow));
    }

    /// <summary>The outcome and its evidence as plain text.</summary>
    public override string ToString() => ToReport().ToString();

    private double Extreme(double[] extremes, Variable variable) =>
        fate.IsBounded
            ? extremes[model.Structure.PositionOf(variable)]
            : throw new InvalidOperationException($"This outcome is {Name}, so it has no range. {Reason}");
}
