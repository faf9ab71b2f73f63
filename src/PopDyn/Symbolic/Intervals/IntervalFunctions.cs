using static PopDyn.Symbolic.Intervals.Rounding;

namespace PopDyn.Symbolic.Intervals;

/// <summary>Bounds on functions, over the part of an interval where they are defined.</summary>
internal static class IntervalFunctions
{
    public static Interval Abs(Interval a) =>
        a switch
        {
            { Low: >= 0 } => a,
            { High: <= 0 } => -a,
            { IsEmpty: true } => a,
            _ => new(0, a.Magnitude),
        };

    public static Interval Exp(Interval a) => Rising(a, Math.Exp, exactAt: 0).Intersect(Interval.NotNegative);

    public static Interval Log(Interval a) => Rising(a.Intersect(Interval.NotNegative), Math.Log, exactAt: 1);

    public static Interval Tanh(Interval a) => Rising(a, Math.Tanh, exactAt: 0).Intersect(new(-1, 1));

    public static Interval Sqrt(Interval a)
    {
        a = a.Intersect(Interval.NotNegative);
        var low = Math.Sqrt(a.Low);
        var high = Math.Sqrt(a.High);
        return new(
            ProductUp(low, low) > a.Low ? Math.BitDecrement(low) : low,
            ProductDown(high, high) < a.High ? Math.BitIncrement(high) : high
        );
    }

    public static Interval Sin(Interval a) => Wave(a, Math.Sin, peak: 0.25);

    public static Interval Cos(Interval a) => Wave(a, Math.Cos, peak: 0);

    public static bool IsWhole(Interval a) => a.Low == a.High && double.IsInteger(a.Low) && a.Magnitude < int.MaxValue;

    public static Interval Pow(Interval a, Interval power)
    {
        if (a.IsEmpty || power.IsEmpty)
        {
            // Math.Pow gives 1 for an undefined number to the power 0, and for 1 to an undefined power.
            return power.Contains(0) || a.Contains(1) ? 1 : Interval.Empty;
        }

        if (IsWhole(power))
        {
            return power.Low < 0 ? 1 / WholePower(a, (int)-power.Low) : WholePower(a, (int)power.Low);
        }

        if (a.Low < 0 && Math.Floor(power.High) >= power.Low)
        {
            return Interval.Everything;
        }

        a = a.Intersect(Interval.NotNegative);
        return a.IsEmpty
            ? a
            : Corner(a.Low, power.Low)
                .Hull(Corner(a.Low, power.High))
                .Hull(Corner(a.High, power.Low))
                .Hull(Corner(a.High, power.High));
    }

    private static Interval Corner(double a, double power)
    {
        var value = Math.Pow(Math.Abs(a), power);
        return a == 1 || power == 0 || (a == 0 && power > 0)
            ? value
            : new Interval(Math.Max(0, Below(value)), Above(value));
    }

    private static Interval WholePower(Interval a, int power)
    {
        if (power % 2 == 0)
        {
            a = Abs(a);
        }

        return new(Of(a.Low).Low, Of(a.High).High);

        Interval Of(double end)
        {
            Interval result = 1;
            Interval square = new(Math.Min(Math.Abs(end), double.MaxValue), Math.Abs(end));
            for (var rest = power; rest > 0; rest /= 2)
            {
                result = rest % 2 == 1 ? result * square : result;
                square = rest > 1 ? square * square : square;
            }

            return end < 0 ? -result : result;
        }
    }

    private static Interval Rising(Interval a, Func<double, double> function, double exactAt)
    {
        var low = function(a.Low);
        var high = a.High == a.Low ? low : function(a.High);
        return new(a.Low == exactAt ? low : Below(low), a.High == exactAt ? high : Above(high));
    }

    // The peak is given in turns, and the trough is half a turn later.
    private static Interval Wave(Interval a, Func<double, double> function, double peak)
    {
        if (a.IsEmpty || a.IsZero)
        {
            return function(a.Low);
        }

        var turns = a / new Interval(Math.Tau, Math.BitIncrement(Math.Tau));
        bool Reaches(double phase)
        {
            var shifted = turns - phase;
            return Math.Floor(shifted.High) >= shifted.Low;
        }

        var first = function(a.Low);
        var last = function(a.High);
        return new(
            Reaches(peak + 0.5) ? -1 : Math.Max(-1, Below(Math.Min(first, last))),
            Reaches(peak) ? 1 : Math.Min(1, Above(Math.Max(first, last)))
        );
    }
}
