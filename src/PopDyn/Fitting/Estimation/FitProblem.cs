using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Stopping;
using PopDyn.Symbolic.Compiling;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// A model, its unknowns and the data: gives the misfits and their slopes for any estimate, within a budget of work.
/// </summary>
internal sealed class FitProblem
{
    private readonly double[] start;
    private readonly SensitivityModel plain;
    private readonly SensitivityModel? joined;
    private double otherWork;
    private double deadline = double.PositiveInfinity;

    public FitProblem(Model model, Observations data, FitOptions options)
    {
        options.Check(model);
        (Model, Sample) = (model, new(model, data, options));
        start = options.Start(model, Sample);
        Unknowns = options.Unknowns(model, Sample, start);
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
        double[] values = [.. Model.Values],
            state = [.. start];
        for (var j = 0; j < Unknowns.Length; j++)
        {
            (Unknowns[j].IsStart ? state : values)[Unknowns[j].Position] = estimate[j];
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
            // Differences magnify the solver's error.
            return TrialFit.ByDifferences(
                moved => Misfits(moved, Math.Min(tolerance, 1e-9), mostSteps, misfits.Length),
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

    /// <summary>The length of each of the model's delays.</summary>
    public double[] Lags(double[] values)
    {
        var structure = Model.Structure;
        return structure
            .Derived(nameof(Lags), () =>
                new Tape([.. structure.Delays.Select(delay => delay.Lag)], structure.Parameters)
            )
            .Evaluate(values);
    }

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
        if (
            !Spend(20 + misfits.Length * (slopes is null ? 1 : 1 + estimate.Length) / 4.0)
            || !Array.TrueForAll(estimate, double.IsFinite)
            || HasNegativeLag(values)
        )
        {
            return false;
        }

        var (data, n) = (Sample.Values, state.Length);
        for (int first = 0, end; first < misfits.Length; first = end)
        {
            var anchor = Sample.AnchorFor(data[first].Time);
            for (end = first + 1; end < misfits.Length && ReferenceEquals(Sample.AnchorFor(data[end].Time), anchor); )
            {
                end++;
            }

            var run = model.Run(
                values,
                state,
                anchor,
                data[end - 1].Time,
                tolerance,
                mostSteps,
                slopes is null || Model is Map ? null : Floors(estimate, state)
            );
            double[]? now = null;
            for (var i = first; i < end; i++)
            {
                now =
                    i > first && data[i].Time == data[i - 1].Time
                        ? now
                        : SensitivityModel.StateAt(run, anchor, data[i].Time);
                if (now is null)
                {
                    return false;
                }

                var fitted = now[data[i].Variable];
                misfits[i] = Sample.Scaled(fitted) - Sample.Scaled(data[i].Value);
                for (var j = 0; slopes is not null && j < estimate.Length; j++)
                {
                    slopes[j * misfits.Length + i] =
                        now[(j + 1) * n + data[i].Variable] / (Sample.LogErrors ? fitted : 1);
                }
            }
        }

        return true;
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
            floors[i] =
                10 * Math.Max(Sample.Largest, Math.Abs(state[i % state.Length])) / Unknowns[j].Size(estimate[j]);
        }

        return floors;
    }

    private bool HasNegativeLag(double[] values) =>
        Model is Flow
        && Model.Structure.Delays.Length > 0
        && !Array.TrueForAll(Lags(values), lag => lag >= 0 && lag < 1e300);
}
