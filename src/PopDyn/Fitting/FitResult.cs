using PopDyn.Dynamics;
using PopDyn.Fitting.Estimation;
using PopDyn.Fitting.Inference;
using PopDyn.Fitting.Multistart;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Data;

/// <summary>
/// A model fitted to data: <c>fit[K]</c> is an estimate, and <c>fit.StandardError(K)</c> its uncertainty.
/// </summary>
public abstract partial class FitResult : IReportable
{
    /// <summary>Below this share of the data, misfits are the solver's own, and none is better than another.</summary>
    private const double LeastMisfit = 1e-9;

    private readonly UnknownQuantity[] unknowns;
    private readonly FitDiagnosis diagnosis;
    private readonly (int Agreeing, int Tried) starts;
    private readonly bool isExact;

    private protected FitResult(FitProblem problem)
    {
        (var search, diagnosis) = MultistartSearch.Run(problem);
        var (values, start) = problem.Unpack(diagnosis.Trial.Estimate);
        Sample = problem.Sample;
        unknowns = problem.Unknowns;
        starts = (search.Agreeing, search.Tried);
        isExact = problem.IsExact;
        Model = problem.Model.WithValues(values);
        Start = start.AsReadOnly();
        Cautions = new FitCautions(problem, diagnosis, search.Minima, search.Agreeing).All().AsReadOnly();
        Predictor = new(Model, Sample, start);
    }

    /// <summary>The model with the estimates as its values.</summary>
    public Model Model { get; }

    /// <summary>The observations that it was fitted to.</summary>
    public Observations Data => Sample.Data;

    /// <summary>The state at <see cref="StartTime"/>, estimated or fixed, in the order of the equations.</summary>
    public IReadOnlyList<double> Start { get; }

    /// <summary>The time of the start, in the data's calendar.</summary>
    public double StartTime => Sample.Timeline.ToData(Sample.Anchors[0].Time);

    /// <summary>Whether the search came to rest at a minimum. Read the <see cref="Cautions"/> too.</summary>
    public bool Converged => diagnosis.Converged;

    /// <summary>The reasons, if any, not to take this fit at face value.</summary>
    public IReadOnlyList<string> Cautions { get; }

    /// <summary>The parameters and starts that the data do not determine, or cannot tell apart.</summary>
    public IReadOnlyList<Symbol> Undetermined =>
        [
            .. unknowns
                .Where((_, j) => diagnosis.Standings[j] is not (Identifiability.Determined or Identifiability.OnBound))
                .Select(unknown => unknown.Symbol),
        ];

    /// <summary>The number of values that were fitted.</summary>
    public int Count => Sample.Values.Length;

    /// <summary>
    /// The k of <see cref="Aicc"/>: the estimated parameters and starts, and one more for the variance of the errors.
    /// </summary>
    public int ParameterCount => unknowns.Length + 1;

    /// <summary>The number of values, less the number of separate quantities estimated from them.</summary>
    public int DegreesOfFreedom => diagnosis.DegreesOfFreedom;

    /// <summary>The sum of the squared <see cref="Residuals"/>, which the fit makes as small as it can.</summary>
    public double ResidualSumOfSquares => diagnosis.Trial.SumOfSquares;

    /// <summary>The typical size of a residual: √(sum of squares / degrees of freedom).</summary>
    public double ResidualStandardError => Math.Sqrt(diagnosis.Variance);

    /// <summary>
    /// Akaike's criterion for small samples, −2 ln L + 2k + 2k(k + 1)/(n − k − 1): lower is better. NaN with too few
    /// points. L is the likelihood of the values as they were measured, so fits with plain and with log errors can be
    /// compared.
    /// </summary>
    public double Aicc
    {
        get
        {
            var n = Count;
            var k = ParameterCount;
            var squares = Math.Max(ResidualSumOfSquares, Math.Pow(LeastMisfit * Sample.Size, 2));
            var changeOfScale = Sample.LogErrors ? 2 * Sample.Values.Sum(value => Math.Log(value.Value)) : 0;
            return n > k + 1
                ? n * (Math.Log(2 * Math.PI * squares / n) + 1) + changeOfScale + 2.0 * k * n / (n - k - 1)
                : double.NaN;
        }
    }

    /// <summary>
    /// Observed minus fitted, under the names of the data's columns; with log errors, the difference of the logarithms.
    /// </summary>
    public Observations Residuals
    {
        get
        {
            var columns = Sample
                .Pairing.Columns.Select(_ => Enumerable.Repeat(double.NaN, Data.Count).ToArray())
                .ToArray();
            foreach (var (i, value) in Sample.Values.Index())
            {
                columns[value.Variable][value.Row] = -diagnosis.Trial.Misfits[i];
            }

            int[] observed = [.. Sample.Pairing.Observed];
            return Table(
                [.. Data.Times],
                [.. observed.Select(i => Sample.LogErrors ? HeadingOf(i) with { Unit = "log ratio" } : HeadingOf(i))],
                [.. observed.Select(i => columns[i])]
            );
        }
    }

    internal ObservedSample Sample { get; }

    internal Predictor Predictor { get; }

    /// <summary>
    /// The estimate of a parameter, or of a variable's start. One that was not fitted gives its fixed value.
    /// </summary>
    public double this[Symbol symbol] =>
        symbol switch
        {
            Parameter parameter => Model[parameter],
            Variable variable => Start[Model.Structure.PositionOf(variable)],
            _ => diagnosis.Trial.Estimate[PositionOf(symbol)],
        };

    /// <summary>
    /// The standard error of a parameter, or of a variable's start, from the model linearised at the estimates and
    /// independent errors of one size. It is NaN where a number would mislead, and the <see cref="Cautions"/> say why.
    /// </summary>
    public double StandardError(Symbol symbol) => diagnosis.StandardError(PositionOf(symbol));

    /// <summary>
    /// The confidence interval: the estimate ± Student's t times the standard error, cut off at any bound.
    /// </summary>
    /// <param name="symbol">A parameter, or a variable for its start.</param>
    /// <param name="level">The confidence, between 0 and 1.</param>
    public (double Low, double High) Interval(Symbol symbol, double level = 0.95)
    {
        if (!(level is > 0 and < 1))
        {
            throw new ArgumentException(
                $"The level is {Words.Number(level)}, but it must lie between 0 and 1: write 0.95 for 95%."
            );
        }

        var unknown = unknowns[PositionOf(symbol)];
        var reach = diagnosis.Quantile(level) * StandardError(symbol);
        return (unknown.Clamp(this[symbol] - reach), unknown.Clamp(this[symbol] + reach));
    }

    /// <summary>
    /// The correlation of two estimates. Near 1 or −1, the data can hardly tell a change in one from a change in the
    /// other.
    /// </summary>
    public double Correlation(Symbol first, Symbol second) =>
        diagnosis.Covariance(PositionOf(first), PositionOf(second)) / StandardError(first) / StandardError(second);

    /// <summary>
    /// The fitted model at any times in the data's calendar, as in <c>fit.Predict([2030, 2040])["population"]</c>.
    /// A one-step-ahead fit goes on from the latest observation before each time.
    /// </summary>
    public Observations Predict(IEnumerable<double> times)
    {
        double[] all = [.. times.Take(Timeline.MostSteps + 1)];
        if (all.Length is 0 or > Timeline.MostSteps)
        {
            throw new ArgumentException(
                $"Give from 1 to {Words.Whole(Timeline.MostSteps)} times to predict, as in fit.Predict([10, 20])."
            );
        }

        var states = StatesAt(all);
        return Table(
            all,
            [.. Start.Select((_, i) => HeadingOf(i))],
            [.. Start.Select((_, i) => Array.ConvertAll(states, state => state[i]))]
        );
    }

    /// <summary>
    /// One variable of the fitted model at a time in the data's calendar, as in <c>fit.Predict(2050, N)</c>.
    /// </summary>
    public double Predict(double time, Variable variable) => StatesAt([time])[0][Model.Structure.PositionOf(variable)];

    /// <summary>
    /// Tests the fit on observations that it has not seen, such as <c>data.After(1950)</c> for a fit to
    /// <c>data.Until(1950)</c>.
    /// </summary>
    public Forecast Forecast(Observations heldOut) => new(this, heldOut);

    internal double[][] StatesAt(IReadOnlyList<double> times)
    {
        var (states, failure) = Predictor.At(times);
        return Array.FindIndex(states, state => !Array.TrueForAll(state, double.IsFinite)) is >= 0 and var lost
            ? throw new InvalidOperationException(
                $"The fitted model has no value at {Timeline.Show(times[lost])}. {failure}"
            )
            : states;
    }

    /// <summary>A variable goes by the name of its column, if it has one.</summary>
    internal Heading HeadingOf(int variable)
    {
        var name = Model.Structure.Variables[variable].Name;
        return Sample.Pairing.Columns[variable] is { } column
            ? new(column, Data.Unit(column))
            : new(Sample.Pairing.Columns.Contains(name) ? $"unobserved {name}" : name);
    }

    private Observations Table(double[] times, Heading[] headings, double[][] columns) =>
        new(new Heading(Data.TimeName, Data.TimeUnit), times, headings, columns, [], null);

    private int PositionOf(Symbol symbol) =>
        Array.FindIndex(unknowns, unknown => unknown.Symbol.Equals(symbol)) is >= 0 and var position
            ? position
            : throw new ArgumentException($"{symbol} was not estimated. This fit estimated {Words.List(unknowns)}.");
}

/// <summary>A fit whose <see cref="Model"/> is known to be a <see cref="Map"/>, or a <see cref="Flow"/>.</summary>
/// <typeparam name="TModel">The kind of model.</typeparam>
public sealed class FitResult<TModel> : FitResult
    where TModel : Model
{
    internal FitResult(FitProblem problem)
        : base(problem) { }

    /// <summary>The model with the estimates as its values.</summary>
    public new TModel Model => (TModel)base.Model;
}
