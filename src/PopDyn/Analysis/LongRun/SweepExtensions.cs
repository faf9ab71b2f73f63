using PopDyn.Analysis.LongRun.Sweeps;
using PopDyn.Dynamics;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>Orbit diagrams and Lyapunov exponents, for any map or flow.</summary>
public static class SweepExtensions
{
    // One run can afford a tighter tolerance than a sweep, and it keeps the vectors perpendicular for longer.
    private const double SpectrumTolerance = 1e-9;

    /// <summary>
    /// The Lyapunov exponents of an orbit, largest first, each with its uncertainty. A positive one is the mark of
    /// chaos.
    /// </summary>
    /// <remarks>
    /// The exact Jacobian carries a set of perpendicular vectors along the orbit, and a QR decomposition straightens
    /// them at every step.
    /// </remarks>
    /// <param name="map">The model.</param>
    /// <param name="start">One value for each variable. With delays, nothing changed before the start.</param>
    /// <param name="steps">How many steps to average over, after those discarded.</param>
    /// <param name="discard">How many steps to leave out first, while the orbit settles.</param>
    public static LyapunovSpectrum Lyapunov(
        this Map map,
        IReadOnlyList<double> start,
        int steps = 100_000,
        int discard = 1000
    )
    {
        var setup = new SweepSetup(map, start);
        return new(setup.Model, MapExponents.Spectrum(setup, steps, discard), steps);
    }

    /// <summary>
    /// The Lyapunov exponents of a solution, largest first, each with its uncertainty. A positive one is the mark of
    /// chaos.
    /// </summary>
    /// <remarks>
    /// The flow is solved together with a set of perpendicular vectors that turn with it (the continuous QR method).
    /// </remarks>
    /// <param name="flow">The model, with no delays and up to 10 variables.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="until">The time at which to stop. It should span hundreds of oscillations.</param>
    /// <param name="discard">
    /// The time to leave out first, while the solution settles: a tenth of the run unless given.
    /// </param>
    public static LyapunovSpectrum Lyapunov(
        this Flow flow,
        IReadOnlyList<double> start,
        double until = 1000,
        double? discard = null
    )
    {
        var setup = new SweepSetup(flow, start);
        var from = SweepLimits.TimeToDiscard(discard, until, usualShare: 0.1);
        var exponents = new FlowExponents(flow, SpectrumTolerance, SweepLimits.SolverStepsEach(runs: 1));
        return new(flow, exponents.Spectrum(setup.Start, from, until), until - from);
    }

    /// <summary>
    /// The largest Lyapunov exponent at each of many values of a parameter, always from the same start.
    /// </summary>
    /// <param name="map">The model.</param>
    /// <param name="range">The parameter and its range, as in <c>r.In(2.8, 4)</c>.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="count">How many values of the parameter.</param>
    /// <param name="steps">How many steps to average over, after those discarded.</param>
    /// <param name="discard">How many steps to leave out first.</param>
    public static LyapunovCurve LyapunovCurve(
        this Map map,
        SymbolRange range,
        IReadOnlyList<double> start,
        int count = 2000,
        int steps = 5000,
        int discard = 1000
    ) => MapSweeps.LyapunovCurve(new SweepSetup(map, start), range, count, steps, discard);

    /// <summary>
    /// The largest Lyapunov exponent at each of many values of a parameter, always from the same start.
    /// </summary>
    /// <param name="flow">The model, with no delays.</param>
    /// <param name="range">The parameter and its range, as in <c>c.In(2, 6)</c>.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="count">How many values of the parameter.</param>
    /// <param name="until">The time at which each run stops.</param>
    /// <param name="discard">The time to leave out first: a fifth of the run unless given.</param>
    public static LyapunovCurve LyapunovCurve(
        this Flow flow,
        SymbolRange range,
        IReadOnlyList<double> start,
        int count = 150,
        double until = 1000,
        double? discard = null
    )
    {
        var setup = new SweepSetup(flow, start);
        var from = SweepLimits.TimeToDiscard(discard, until, usualShare: 0.2);
        return FlowSweeps.LyapunovCurve(setup, range, count, from, until);
    }

    /// <summary>
    /// The values that a variable visits in the long run, at each of many values of a parameter, always from the same
    /// start.
    /// </summary>
    /// <param name="map">The model.</param>
    /// <param name="range">The parameter and its range, as in <c>r.In(2.8, 4)</c>.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="count">How many values of the parameter.</param>
    /// <param name="discard">How many steps to leave out first, while the orbit settles.</param>
    /// <param name="keep">How many steps to keep after those.</param>
    /// <param name="of">The variable to keep: the first unless given.</param>
    public static OrbitDiagram OrbitDiagram(
        this Map map,
        SymbolRange range,
        IReadOnlyList<double> start,
        int count = 2400,
        int discard = 2000,
        int keep = 500,
        Variable? of = null
    ) => MapSweeps.OrbitDiagram(new SweepSetup(map, start), range, count, discard, keep, of ?? map.Variables[0]);

    /// <summary>
    /// The maxima of a variable in the long run (or its last value, if it has none), at each of many values of a
    /// parameter.
    /// </summary>
    /// <param name="flow">The model.</param>
    /// <param name="range">The parameter and its range, as in <c>c.In(2, 6)</c>.</param>
    /// <param name="start">One value for each variable.</param>
    /// <param name="count">How many values of the parameter.</param>
    /// <param name="until">The time at which each run stops.</param>
    /// <param name="discard">The time to leave out first: half of the run unless given.</param>
    /// <param name="of">The variable whose maxima to keep: the first unless given.</param>
    public static OrbitDiagram OrbitDiagram(
        this Flow flow,
        SymbolRange range,
        IReadOnlyList<double> start,
        int count = 400,
        double until = 1000,
        double? discard = null,
        Variable? of = null
    )
    {
        var setup = new SweepSetup(flow, start);
        var from = SweepLimits.TimeToDiscard(discard, until, usualShare: 0.5);
        return FlowSweeps.OrbitDiagram(setup, range, count, from, until, of ?? flow.Variables[0]);
    }
}
