using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Analysis.LongRun;

/// <summary>The models that the sweeps are tried on.</summary>
internal static class Textbook
{
    public static readonly Variable X = new("x"),
        Y = new("y"),
        Z = new("z");
    public static readonly Parameter R = new("r", 1),
        K = new("K", 10);

    public static readonly Map Logistic = new() { [X] = R * X * (1 - X) };
    public static readonly Map Ricker = new() { [X] = X * Exp(R * (1 - X)) };
    public static readonly Map DelayedRicker = new() { [X] = X * Exp(R * (1 - X.Delayed(1))) };
    public static readonly Map Henon = new() { [X] = 1 - 1.4 * X * X + Y, [Y] = 0.3 * X };
    public static readonly Map Beddington = HostAndParasitoid(K);

    /// <summary>Beddington's model with the K at which the hosts' equilibrium is 0.4 K.</summary>
    public static readonly Map BeddingtonFamily = HostAndParasitoid(3 * R / (1 - Exp(-0.6 * R)) / 0.4);

    public static readonly Map Rivals = new() { [X] = 1.2 * X * (1 - X - 2.5 * Y), [Y] = 1.2 * Y * (1 - Y - 2.5 * X) };
    public static readonly Flow Lorenz = new()
    {
        [X] = 10 * (Y - X),
        [Y] = X * (28 - Z) - Y,
        [Z] = X * Y - 8.0 / 3 * Z,
    };
    public static readonly Flow Rossler = new()
    {
        [X] = -Y - Z,
        [Y] = X + 0.2 * Y,
        [Z] = 0.2 + Z * (X - R),
    };
    public static readonly Flow HollingTanner = new()
    {
        [X] = X * (1 - X / K) - X * Y / (1 + X),
        [Y] = R * Y * (1 - Y / X),
    };
    public static readonly Flow LotkaVolterra = new() { [X] = 1.1 * X - 0.4 * X * Y, [Y] = -0.4 * Y + 0.1 * X * Y };

    private static Map HostAndParasitoid(Expr capacity) =>
        new() { [X] = X * Exp(R * (1 - X / capacity) - 0.2 * Y), [Y] = X * (1 - Exp(-0.2 * Y)) };
}
