using PopDyn.Analysis;
using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Benchmarks;

/// <summary>
/// The work that is timed, written as a student would write it. The peers' scripts hold the same numbers.
/// </summary>
/// <param name="scale">Multiplies the number of orbits, or the length of a run.</param>
internal sealed class Workloads(double scale)
{
    public const double QuickScale = 0.04;

    public static readonly Variable X = new("x"),
        Y = new("y");
    public static readonly Parameter R = new("r", 2),
        K = new("K", 10),
        A = new("a", 1.1),
        B = new("b", 0.4),
        C = new("c", 0.4),
        D = new("d", 0.1);

    public Workloads(bool isQuick, double scale = 1)
        : this(isQuick ? QuickScale * scale : scale) { }

    public Map Logistic => field ??= new() { [X] = R * X * (1 - X) };

    public Map Ricker => field ??= new() { [X] = X * Exp(R * (1 - X)) };

    public Map Beddington =>
        field ??= new() { [X] = X * Exp(R * (1 - X / K) - 0.2 * Y), [Y] = X * (1 - Exp(-0.2 * Y)) };

    public Map Rivals => field ??= new() { [X] = 1.2 * X * (1 - X - 2.5 * Y), [Y] = 1.2 * Y * (1 - Y - 2.5 * X) };

    public Flow LotkaVolterra => field ??= new() { [X] = A * X - B * X * Y, [Y] = D * X * Y - C * Y };

    public int Values => (int)Math.Round(4000 * scale);

    public int OutcomeSide => (int)Math.Round(400 * Math.Sqrt(scale));

    public int BasinSide => (int)Math.Round(500 * Math.Sqrt(scale));

    public OrbitDiagram LogisticOrbits() =>
        Logistic.OrbitDiagram(R.In(2.8, 4), [0.1], Values, discard: 2000, keep: 500);

    public OrbitDiagram RickerOrbits() => Ricker.OrbitDiagram(R.In(1.5, 4), [0.1], Values, discard: 2000, keep: 500);

    public LyapunovCurve Exponents() => Logistic.LyapunovCurve(R.In(2.8, 4), [0.1], Values, steps: 5000, discard: 0);

    public OutcomeMap Outcomes() => Beddington.OutcomeMap(R.In(0, 3), K.In(1, 40), [12, 1], OutcomeSide);

    public Basins Basins() => Rivals.Basins(X.In(0, 0.25), Y.In(0, 0.25), count: BasinSide);

    public Trajectory Cycles(double tolerance) => LotkaVolterra.Solve([10, 10], until: 200 * scale, tolerance);

    public FitResult<Flow> Fit(Observations counts) =>
        LotkaVolterra.With(A, 0.5).With(B, 0.025).With(C, 0.9).With(D, 0.025).Fit(counts, [A, B, C, D]);
}
