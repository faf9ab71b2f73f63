using PopDyn.Reporting;

namespace PopDyn.Fitting.Estimation;

/// <summary>
/// How the data's times meet the model's. A flow's time is the data's own; a map counts steps of a given length from
/// the origin.
/// </summary>
internal sealed record Timeline(double Origin, double? Step)
{
    public const int MostSteps = 100_000;

    /// <summary>Loose enough for months written as 0.083, 0.167, 0.25.</summary>
    private const double ShareOfStepForgiven = 0.01;

    public double ToModel(double time)
    {
        if (Step is not { } step)
        {
            return time;
        }

        var steps = (time - Origin) / step;
        if (Math.Abs(steps) > MostSteps)
        {
            throw new ArgumentException(
                $"From {Show(Origin)} to {Show(time)} is more than {Words.Whole(MostSteps)} steps of "
                    + $"{Show(step)}, which is the limit. "
                    + "Fit with a longer step:, or use a Flow."
            );
        }

        return Math.Abs(steps - Math.Round(steps)) <= ShareOfStepForgiven
            ? Math.Round(steps)
            : throw new ArgumentException(
                $"A map moves in whole steps, here of {Show(step)} from {Show(Origin)}, but the time {Show(time)} "
                    + "falls between two of them. "
                    + "Tell Fit how long a step is, with a length that divides every gap between the times (as in "
                    + "step: 0.5), or use a Flow, "
                    + "which has a value at every time."
            );
    }

    public double ToData(double modelTime) => Step is { } step ? Origin + modelTime * step : modelTime;

    public static string Show(double time) => Words.Number(time, 10);
}
