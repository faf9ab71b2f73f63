using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Stopping;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// A model, its unknowns and the data: gives the misfits and their slopes for any estimate, within a budget of work.
/// </summary>
internal sealed class FitProblem
{
    /// <summary>In units of <see cref="Work"/>, apart from the runs.</summary>
    private const double WorkToStartTrial = 20;
    private const double EntriesInUnitOfWork = 4;

    /// <summary>Any longer, and sums of a lag and a time may overflow.</summary>
    private const double LongestLag = 1e300;

    /// <summary>Slopes only steer the search, so they may have this many times the error of the values.</summary>
    private const double SlopeLeniency = 10;

    private readonly double[] start;
    private readonly SensitivityModel plain;
    private readonly SensitivityModel? joined;
    private double otherWork;
    private double deadline = double.PositiveInfinity;

    public FitProblem(Model model, Observations data, FitOptions options)
    {
        options.Check(model);
        Model = model;
        Sample = new(model, data, options);
        start = options.Start(model, Sample);
        Unknowns = UnknownQuantities.Of(model, options, Sample, start);
        plain = new(model, []);
        IsExact = SensitivityModel.Suits(model, Unknowns);
        joined = IsExact ? new(model, Unknowns) : null;
    }

    public Model Model { get; }

    public ObservedSample Sample { get; }

    public UnknownQuantity[] Unknowns { get; }

    /// <summary>Whether the slopes come from the sensitivity equations, and not from differences.</summary>
    public bool IsExact { get; set; }

    /// <summary>See <see cref="SensitivityModel.Work"/>.</summary>
    public double Work => otherWork + plain.Work + (joined?.Work ?? 0);

    public double[] Guess => Array.ConvertAll(Unknowns, unknown => unknown.Guess);

    /// <summary>Once this much more work is done, every trial fails.</summary>
    public void Allow(double work) => deadline = Work + work;

    /// <summary>Counts work done elsewhere, and says whether the budget covers it.</summary>
    public bool Spend(double work)
    {
        Interruption.ThrowIfRequested();
        otherWork += work;
        return Work < deadline;
    }

    /// <summary>All the model's parameter values, and its start, under an estimate.</summary>
    public (double[] Values, double[] Start) Unpack(double[] estimate)
    {
        double[] values = [.. Model.Values];
        double[] state = [.. start];
        for (var j = 0; j < Unknowns.Length; j++)
        {
            var target = Unknowns[j].IsStart ? state : values;
            target[Unknowns[j].Position] = estimate[j];
        }

        return (values, state);
    }

    /// <summary>
    /// Tries an estimate on the first <paramref name="count"/> values, or on all. Null if the model cannot reach them.
    /// </summary>
    public TrialFit? Try(double[] estimate, double tolerance, int mostSteps, int? count = null)
    {
        var misfits = new double[count ?? Sample.Values.Length];
        if (!IsExact)
        {
            return TrialFit.ByDifferences(
                moved => Misfits(moved, Math.Min(tolerance, SolverEffort.ForDifferences), mostSteps, misfits.Length),
                estimate,
                Unknowns,
                () => plain.Steps
            );
        }

        var slopes = new double[misfits.Length * Unknowns.Length];
        return Fill(joined!, estimate, tolerance, mostSteps, misfits, slopes)
            ? TrialFit.Of(estimate, misfits, slopes, joined!.Steps)
            : null;
    }

    public double[]? Misfits(double[] estimate, double tolerance, int mostSteps, int? count = null)
    {
        var misfits = new double[count ?? Sample.Values.Length];
        return Fill(plain, estimate, tolerance, mostSteps, misfits, null) && Array.TrueForAll(misfits, double.IsFinite)
            ? misfits
            : null;
    }

    /// <summary>
    /// Writes the misfits, and the slopes if they are wanted. False if the model cannot reach the data.
    /// </summary>
    private bool Fill(
        SensitivityModel model,
        double[] estimate,
        double tolerance,
        int mostSteps,
        double[] misfits,
        double[]? slopes
    )
    {
        var (values, state) = Unpack(estimate);
        var entries = misfits.Length * (slopes is null ? 1 : 1 + estimate.Length);
        var isAffordable = Spend(WorkToStartTrial + entries / EntriesInUnitOfWork);
        if (!isAffordable || !Array.TrueForAll(estimate, double.IsFinite) || HasNegativeLag(values))
        {
            return false;
        }

        // One run serves all the values from first to end, which share an anchor.
        var data = Sample.Values;
        for (int first = 0, end; first < misfits.Length; first = end)
        {
            var anchor = Sample.AnchorFor(data[first].Time);
            end = first + 1;
            while (end < misfits.Length && ReferenceEquals(Sample.AnchorFor(data[end].Time), anchor))
            {
                end++;
            }

            var floors = slopes is null || Model is Map ? null : Floors(estimate, state);
            var run = model.Run(values, state, anchor, data[end - 1].Time, tolerance, mostSteps, floors);
            double[]? reached = null;
            for (var i = first; i < end; i++)
            {
                if (i == first || data[i].Time != data[i - 1].Time)
                {
                    reached = SensitivityModel.StateAt(run, anchor, data[i].Time);
                }

                if (reached is null)
                {
                    return false;
                }

                Compare(i, reached, misfits, slopes);
            }
        }

        return true;
    }

    /// <summary>Compares value i with the state that a run reached at its time.</summary>
    private void Compare(int i, double[] reached, double[] misfits, double[]? slopes)
    {
        var observed = Sample.Values[i];
        var fitted = reached[observed.Variable];
        misfits[i] = Sample.Scaled(fitted) - Sample.Scaled(observed.Value);
        for (var j = 0; slopes is not null && j < Unknowns.Length; j++)
        {
            var sensitivity = reached[(j + 1) * start.Length + observed.Variable];
            slopes[j * misfits.Length + i] = sensitivity / (Sample.LogErrors ? fitted : 1);
        }
    }

    /// <summary>
    /// A sensitivity passes through 0, so its error is judged against the size at which it would matter.
    /// </summary>
    private double[] Floors(double[] estimate, double[] state)
    {
        var floors = new double[state.Length * (estimate.Length + 1)];
        for (var i = state.Length; i < floors.Length; i++)
        {
            var j = i / state.Length - 1;
            var size = Math.Max(Sample.Largest, Math.Abs(state[i % state.Length]));
            floors[i] = SlopeLeniency * size / Unknowns[j].Size(estimate[j]);
        }

        return floors;
    }

    private bool HasNegativeLag(double[] values) =>
        Model is Flow
        && Model.Structure.Delays.Length > 0
        && !Array.TrueForAll(Model.Structure.Lags(values), lag => lag >= 0 && lag < LongestLag);
}
