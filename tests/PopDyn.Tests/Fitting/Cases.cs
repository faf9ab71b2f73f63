using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Fitting;

/// <summary>Models with a beginner's guesses, r = 1 and K = 1000, and ways to make data.</summary>
internal static class Cases
{
    public static readonly Variable X = new("x"),
        Y = new("y");
    public static readonly Parameter R = new("r", 1),
        K = new("K", 1000),
        Theta = new("theta", 1),
        Tau = new("tau", 1);
    public static readonly Parameter A = new("a", 0.5),
        B = new("b", 0.025),
        C = new("c", 0.9),
        D = new("d", 0.025);

    public static readonly Flow Malthus = new() { [X] = R * X };
    public static readonly Flow Verhulst = new() { [X] = R * X * (1 - X / K) };
    public static readonly Flow Hutchinson = new() { [X] = R * X * (1 - X.Delayed(Tau) / K) };
    public static readonly Flow LotkaVolterra = new() { [X] = A * X - B * X * Y, [Y] = -C * Y + D * X * Y };
    public static readonly Map Ricker = new() { [X] = X * Exp(R * (1 - X / K)) };

    public static readonly Observations Yeast = Datasets.Series("yeast");
    public static readonly Observations HareLynx = Datasets.Series("hare-lynx");

    public static double[] Times(int count, double first = 0, double gap = 1) =>
        [.. Enumerable.Range(0, count).Select(i => first + i * gap)];

    public static Observations Made(double[] times, Func<double, double> value) =>
        new(times, ("count", times.Select(value)));

    public static void Close(double expected, double actual, double share = 1e-6) =>
        Assert.Equal(expected, actual, share * Math.Abs(expected));

    public static void Warns(FitResult fit, string words) =>
        Assert.Contains(fit.Cautions, caution => caution.Contains(words, StringComparison.Ordinal));

    public static void Refused(string words, Func<object> action) =>
        Assert.Contains(words, Assert.Throws<ArgumentException>(action).Message, StringComparison.Ordinal);
}
