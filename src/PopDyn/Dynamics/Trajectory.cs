using PopDyn.Dynamics.Integration;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Dynamics;

/// <summary>A run of a model: <c>run[x]</c> holds the values of x, at the times in <see cref="Times"/>.</summary>
public sealed class Trajectory : IReportable
{
    private readonly Lazy<(double[] Times, double[][] Columns)> samples;

    internal Trajectory(Map map, double[][] columns, Ending ending, string? message)
    {
        Model = map;
        Ending = ending;
        EndingMessage = message;
        EndTime = columns[0].Length - 1;
        samples = new(() => ([.. Enumerable.Range(0, columns[0].Length).Select(step => (double)step)], columns));
    }

    internal Trajectory(Flow flow, DenseOutput dense, Ending ending, string? message)
    {
        Model = flow;
        Dense = dense;
        Ending = ending;
        EndingMessage = message;
        StartTime = dense.Start;
        EndTime = dense.End;
        samples = new(dense.Sample);
    }

    /// <summary>The model that was run.</summary>
    public Model Model { get; }

    /// <summary>
    /// The steps of a map. For a flow, evenly spaced times, close enough together to draw the solution.
    /// </summary>
    public Series Times => new(TimeName, this, samples.Value.Times);

    /// <summary>The number of times, the start included.</summary>
    public int Count => samples.Value.Times.Length;

    /// <summary>The time at which the run began.</summary>
    public double StartTime { get; }

    /// <summary>The last time or step that the run reached.</summary>
    public double EndTime { get; }

    /// <summary>The last state, which can start another run.</summary>
    public double[] Final => At(EndTime);

    /// <summary>Why the run ended.</summary>
    public Ending Ending { get; }

    /// <summary>
    /// Why and when the run ended early, or why its later part is in doubt. Null for an ordinary run.
    /// </summary>
    public string? EndingMessage { get; }

    internal DenseOutput? Dense { get; }

    internal string TimeName => Dense is null ? "step" : "time";

    internal string? Warning => Ending is Ending.Event ? null : EndingMessage;

    /// <summary>
    /// The values of a variable, or of any formula such as <c>x + y</c>, at each of the <see cref="Times"/>.
    /// </summary>
    public Series this[Expr quantity]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(quantity);
            var (times, columns) = samples.Value;
            if (quantity is Variable variable)
            {
                return new(
                    SymbolName.Of(variable.Name).ToString(),
                    this,
                    columns[Model.Structure.PositionOf(variable)]
                );
            }

            var function = new StateFunction(Model, quantity);
            return new(quantity.ToString(), this, [.. times.Select((time, i) => function.At(time, Row(i)))]);
        }
    }

    /// <summary>The state at a step of a map, or at any time in a flow, to the solver's full accuracy.</summary>
    public double[] At(double time)
    {
        if (!(time >= StartTime && time <= EndTime) || (Dense is null && !double.IsInteger(time)))
        {
            var extent = Dense is null ? "has the whole steps" : "runs";
            var message =
                $"This run has no {TimeName} {Words.Number(time, 10)}: it {extent} "
                + $"from {Words.Number(StartTime, 10)} to {Words.Number(EndTime, 10)}. {EndingMessage}";
            throw new ArgumentException(message.TrimEnd());
        }

        return Dense?.At(time) ?? Row((int)time);
    }

    /// <summary>The value of a variable or formula at a step of a map, or at any time in a flow.</summary>
    public double At(double time, Expr quantity) =>
        quantity is Variable variable
            ? At(time)[Model.Structure.PositionOf(variable)]
            : new StateFunction(Model, quantity).At(time, At(time));

    /// <summary>
    /// Each time at which a condition turns from false to true, as in <c>run.TimesWhen(x &gt; 4)</c>. The start does
    /// not count.
    /// </summary>
    public double[] TimesWhen(Condition condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        if (Dense is null)
        {
            var holds = this[condition.Indicator];
            return
            [
                .. Enumerable
                    .Range(1, Count - 1)
                    .Where(step => holds[step] == 1 && holds[step - 1] != 1)
                    .Select(step => (double)step),
            ];
        }

        var finder = new EventFinder(Model, condition, Dense);
        return [.. Enumerable.Range(0, Dense.Steps).SelectMany(finder.Onsets)];
    }

    /// <summary>
    /// The greatest value of a variable, and when it is first reached. In a flow it is found exactly, between the
    /// <see cref="Times"/> too.
    /// </summary>
    public (double Time, double Value) Peak(Variable variable) => Extreme(variable, sign: 1);

    /// <summary>
    /// The least value of a variable, and when it is first reached. In a flow it is found exactly, between the
    /// <see cref="Times"/> too.
    /// </summary>
    public (double Time, double Value) Trough(Variable variable) => Extreme(variable, sign: -1);

    /// <summary>The mean of a variable or formula: over the states of a map, or over time in a flow.</summary>
    public double Average(Expr quantity)
    {
        if (Dense is null || Dense.Steps == 0)
        {
            return this[quantity].Average();
        }

        var function = new StateFunction(Model, quantity);
        return Dense.Integrate(time => function.At(time, Dense.At(time))) / (EndTime - StartTime);
    }

    /// <inheritdoc/>
    public Report ToReport()
    {
        const int MostColumns = 10;
        var variables = Model.Variables.Take(MostColumns).ToArray();
        string[] headers = [TimeName, .. variables.Select(variable => SymbolName.Of(variable.Name).ToString())];
        IEnumerable<string> Line(double time) =>
            At(time).Take(MostColumns).Prepend(time).Select(value => Words.Number(value));
        var report = Ending is Ending.Event ? Report.Empty.Text(EndingMessage!) : Report.Empty.Caution(Warning);
        report = Dense is null
            ? report.LongTable(headers, Count, step => Line(step))
            : report.Table(headers, TimesShown().Select(Line));
        return variables.Length < Model.Variables.Count
            ? report.Text($"These are the first {MostColumns} of {Model.Variables.Count} variables.")
            : report;
    }

    /// <summary>The run as a table in plain text.</summary>
    public override string ToString() => ToReport().ToString();

    internal Trajectory OrThrow() =>
        Ending is Ending.Undefined or Ending.Stalled ? throw new UnfinishedRunException(this) : this;

    private IEnumerable<double> TimesShown()
    {
        const int Intervals = 10;
        var before = Enumerable.Range(0, Intervals).Select(i => StartTime + (EndTime - StartTime) * i / Intervals);
        return before.Append(EndTime).Distinct();
    }

    private double[] Row(int index) => Array.ConvertAll(samples.Value.Columns, column => column[index]);

    private (double Time, double Value) Extreme(Variable variable, int sign)
    {
        var column = Model.Structure.PositionOf(variable);
        var candidates = Dense?.TurningPoints(column)
            ?? this[variable].Select((value, step) => (Time: (double)step, Value: value));
        return candidates.MaxBy(candidate => sign * candidate.Value);
    }
}
