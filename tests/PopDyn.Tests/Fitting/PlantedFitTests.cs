using PopDyn.Data;
using PopDyn.Dynamics;
using static PopDyn.Symbolic.Functions;
using static PopDyn.Tests.Fitting.Cases;

namespace PopDyn.Tests.Fitting;

public sealed class PlantedFitTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_flow_is_recovered_at_any_scale_from_uneven_repeated_and_missing_points(int seed)
    {
        var random = new Random(seed);
        var (r, k) = (Math.Pow(10, 4 * random.NextDouble() - 3), Math.Pow(10, 14 * random.NextDouble() - 4));
        double[] times =
        [
            .. Enumerable.Range(0, 12).Select(_ => 1900 + 8 * random.NextDouble() / r).SelectMany(t => new[] { t, t }),
        ];
        var fit = Verhulst.Fit(
            Made(times, t => random.Next(6) == 0 ? double.NaN : k / (1 + 40 * Math.Exp(-r * (t - 1900)))),
            [R, K],
            logErrors: seed % 2 == 0
        );
        Close(r, fit[R]);
        Close(k, fit[K]);
        Assert.True(fit.Converged);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_map_is_recovered_from_every_tenth_year(int seed)
    {
        var random = new Random(seed);
        var (r, k) = (0.3 + 1.5 * random.NextDouble(), Math.Pow(10, 8 * random.NextDouble()));
        var run = Ricker.With(R, r).With(K, k).Simulate([k / 200], 20);
        var fit = Ricker.Fit(Made(Times(21, 1800, 10), t => run.At((t - 1800) / 10, X)), [R, K], step: 10);
        Close(r, fit[R]);
        Close(k, fit[K]);
        Close(run[X][20], fit.Model.Simulate(fit.Start, 20)[X][20]);
    }

    [Fact]
    public void A_delay_is_recovered()
    {
        var run = Hutchinson.With(R, 0.8).With(K, 100).With(Tau, 1.7).Solve([10], until: 30);
        var fit = Hutchinson.Fit(Made(Times(31), t => run.At(t, X)), [R, K, Tau]);
        Close(1.7, fit[Tau]);
        Close(0.8, fit[R]);
    }

    [Fact]
    public void The_time_in_a_flow_is_the_calendar_and_the_step_in_a_map_counts_from_the_first_row()
    {
        Close(
            0.3,
            new Flow { [X] = A * (Time - 1990) }.Fit(
                Made(Times(8, 2000), t => 5 + 0.15 * (t - 1990) * (t - 1990)),
                [A]
            )[A]
        );
        var triangular = Made(Times(8, 2000), t => 5 + (t - 2000) * (t - 2001));
        Assert.All([false, true], oneStep =>
            Close(2, new Map { [X] = X + A * Step }.Fit(triangular, [A], oneStepAhead: oneStep)[A])
        );
    }

    [Fact]
    public void An_unobserved_predator_and_its_start_are_recovered()
    {
        var run = LotkaVolterra.With(A, 0.7).With(C, 0.6).With(D, 0.02).Solve([40, 9], until: 25);
        var fit = LotkaVolterra.Fit(
            Made(Times(26), t => run.At(t, X)),
            [A, C, D],
            columns: [(X, "count")],
            fixedStart: [(X, 40)],
            startGuess: [(Y, 20)]
        );
        Close(9, fit[Y]);
        Close(0.6, fit[C]);
        Close(run.At(25, Y), fit.Predict([25])["y"][0]);
    }

    [Fact]
    public void A_start_may_lie_before_the_first_observation() =>
        Close(2, Malthus.Fit(Made(Times(6, 5), t => 2 * Math.Exp(0.3 * t)), [R], from: 0)[X]);

    [Fact]
    public void Negative_rates_are_reached_from_positive_guesses()
    {
        var decay = Malthus.Fit(Made(Times(15), t => 500 * Math.Exp(-0.3 * t)), [R]);
        var collapse = Verhulst.Fit(Made(Times(15), t => 500 / (1 + 0.02 * Math.Exp(0.6 * t))), [R, K]);
        Close(-0.3, decay[R]);
        Close(-0.6, collapse[R]);
        Close(500, collapse[K]);
        Warns(decay, "negative r");
    }

    [Fact]
    public void A_noisy_chaotic_series_needs_one_step_ahead_and_the_fit_says_so()
    {
        var (random, counts) = (new Random(1), new List<double> { 20 });
        while (counts.Count < 60)
        {
            counts.Add(counts[^1] * Math.Exp(3 * (1 - counts[^1] / 100) + 0.2 * (random.NextDouble() - 0.5)));
        }

        var data = new Observations(Times(60), ("count", counts));
        var fit = Ricker.Fit(data, [R, K], logErrors: true, oneStepAhead: true);

        // On the log scale this is the regression of ln(x'/x) on x.
        var (intercept, slope) = MathNet.Numerics.Fit.Line(
            [.. counts.SkipLast(1)],
            [.. counts.Zip(counts.Skip(1), (now, next) => Math.Log(next / now))]
        );
        Close(intercept, fit[R]);
        Close(-intercept / slope, fit[K]);
        Close(fit.Model.Evaluate([counts[^1]])[0], fit.Predict(60, X));
        Assert.Equal(59, fit.Count);
        Warns(Ricker.Fit(data, [R, K]), "oneStepAhead: true");
    }

    [Fact]
    public void One_step_ahead_reads_delays_from_the_data_and_steps_over_gaps()
    {
        var model = new Map { [X] = X * Exp(R * (1 - X.Delayed(1) / K)) };
        var run = model
            .With(R, 1.3)
            .With(K, 50)
            .Simulate(
                [10],
                30,
                past:
                [
                    [3],
                ]
            );
        var fit = model.Fit(Made(Times(31), t => t == 12 ? double.NaN : run.At(t, X)), [R, K], oneStepAhead: true);
        Close(1.3, fit[R]);
        Close(50, fit[K]);
        Assert.Equal(28, fit.Count);
    }

    [Fact]
    public void A_stiff_flow_is_fitted()
    {
        var model = new Flow { [X] = R * X * (1 - Y / K), [Y] = 1e5 * (X - Y) };
        var fit = model.With(K, 600).Fit(Yeast, [R, K], columns: [(X, "amount")], fixedStart: [(Y, 9)]);
        Close(663.022, fit[K], 1e-4);
    }
}
