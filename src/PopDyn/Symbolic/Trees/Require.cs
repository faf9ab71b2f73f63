using PopDyn.Reporting;

namespace PopDyn.Symbolic.Trees;

/// <summary>Checks at the door, with messages for a beginner.</summary>
internal static class Require
{
    public static double Finite(double value, string what) =>
        double.IsFinite(value)
            ? value
            : throw new ArgumentException(
                double.IsNaN(value)
                    ? $"{what} is NaN (not a number). Give an ordinary number; NaN often comes from 0.0 / 0, or "
                        + "from the logarithm or square root of a negative number."
                    : $"{what} is infinity. Give an ordinary number; infinity often comes from dividing by 0."
            );

    public static int InRange(int value, int least, int most, string what) =>
        value >= least && value <= most
            ? value
            : throw new ArgumentException(
                $"{what} is {Words.Whole(value)}, but it must be from {Words.Whole(least)} to {Words.Whole(most)}."
            );
}
