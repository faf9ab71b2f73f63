using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Fitting.Estimation;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Fitting.Cases;

namespace PopDyn.Tests.Fitting;

public sealed class SensitivityTests
{
    private static readonly Dictionary<string, (Model Model, bool OneStep)> Models = new()
    {
        ["two species"] = (LotkaVolterra, false),
        ["a season"] = (new Flow { [X] = R * (1 + A * Sin(Time)) * X * (1 - X / K) }, false),
        ["a fitted delay"] = (Hutchinson.With(Tau, 1.3), false),
        ["two delays and the time"] = (
            new Flow { [X] = A * Y.Delayed(2 * Tau) - B * X * Sin(Time), [Y] = -B * X.Delayed(0.7) }.With(Tau, 0.8),
            false
        ),
        ["a kink"] = (new Flow { [X] = Min(A * X, 0.1 * K) - B * X }, false),
        ["a map"] = (Ricker, false),
        ["a map with a delay and the step"] = (new Map { [X] = X * Exp(A * (1 - X.Delayed(2) / K)) + B * Step }, false),
        ["the same, one step ahead"] = (new Map { [X] = X * Exp(A * (1 - X.Delayed(2) / K)) + B * Step }, true),
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Exact_slopes_agree_with_differences(string name)
    {
        var (model, oneStep) = Models[name];
        var data = model.Variables.Count == 2 ? HareLynx.Since(1895).Until(15) : Yeast.From(2).Until(12);
        var problem = new FitProblem(
            model,
            data,
            new(model.Parameters) { OneStepAhead = oneStep, LogErrors = model is Map }
        );
        var exact = problem.Try(problem.Guess, 1e-12, 100_000)!;
        var rough = TrialFit.ByDifferences(
            estimate => problem.Misfits(estimate, 1e-13, 100_000),
            problem.Guess,
            problem.Unknowns,
            () => 0
        )!;
        Assert.True(problem.IsExact);
        Assert.All(Enumerable.Range(0, problem.Unknowns.Length), j =>
            Assert.InRange(
                (exact.Slopes.Column(j) - rough.Slopes.Column(j)).L2Norm() / rough.Slopes.Column(j).L2Norm(),
                0,
                2e-6
            )
        );
    }

    [Fact]
    public void The_moment_of_a_switch_is_fitted_by_differences_and_the_report_says_so()
    {
        var model = new Flow { [X] = If(Time < Tau, A, -B) * X }.With(Tau, 5);
        var fit = model.Fit(
            Made(Times(15), t => 3 * Math.Exp(0.4 * Math.Min(t, 6.5) - 0.2 * Math.Max(t - 6.5, 0))),
            [A, B, Tau]
        );
        Close(6.5, fit[Tau]);
        Close(0.2, fit[B]);
        Assert.Contains("finite differences", fit.ToString());
    }

    [Fact]
    public void An_infinite_slope_at_the_start_does_not_stop_a_fit()
    {
        var model = new Flow { [X] = A, [Y] = C * Sqrt(X) };
        var fit = model.Fit(
            Made(Times(8), t => 1 + 2 * Math.Pow(t, 1.5)),
            [C],
            columns: [(Y, "count")],
            fixedStart: [(X, 0)]
        );
        Close(3 / Math.Sqrt(0.5), fit[C]);
    }
}
