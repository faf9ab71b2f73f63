using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Fitting.Descent;
using PopDyn.Fitting.Estimation;
using PopDyn.Fitting.Multistart;
using PopDyn.Tests.Stopping;
using static PopDyn.Tests.Fitting.Cases;

namespace PopDyn.Tests.Fitting;

public class StoppedFitTests
{
    private readonly Flow growth = new() { [X] = R * X };
    private readonly Observations data = Made(Times(8), time => 3 * Math.Exp(0.4 * time));

    [Fact]
    public void Fits_stop_and_the_model_can_be_fitted_again()
    {
        Stoppable.AssertStops(() =>
        {
            for (var i = 0; i < 100_000; i++)
            {
                growth.Fit(data, [R]);
            }
        });

        Close(0.4, growth.Fit(data, [R])[R]);
    }

    [Fact]
    public void No_phase_of_a_fit_takes_a_stop_for_a_failed_trial()
    {
        var problem = new FitProblem(growth, data, new([R]));
        TrialFit? Attempt(double[] estimate, int steps) => problem.Try(estimate, 1e-8, steps);
        var first = Attempt(problem.Guess, 1000)!;
        var matching = new GradientMatching(problem);

        StopAlready.AssertStops(() => MultistartSearch.Run(problem));
        StopAlready.AssertStops(() => matching.Improve(problem.Guess));
        StopAlready.AssertStops(() => LevenbergMarquardt.From(first, Attempt, problem.Unknowns, new(1e-4, 0, 60)));
        StopAlready.AssertStops(() => problem.Misfits(problem.Guess, 1e-8, 1000));
    }

    [Fact]
    public void A_prediction_stops_and_can_be_made_again()
    {
        var fit = growth.Fit(data, [R]);

        StopAlready.AssertStops(() => fit.Predict(10, X));

        Close(3 * Math.Exp(4), fit.Predict(10, X));
    }
}
