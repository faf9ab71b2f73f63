using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Reporting;
using PopDyn.Stopping;
using PopDyn.Symbolic.Intervals;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Settles a borderline case in one variable by the first term of the Taylor series that is not 0.
/// A slope of −1 is judged by the map applied twice, whose third derivative is −2f‴ − 3f″².
/// </summary>
internal static class HigherDerivatives
{
    private const int HighestOrder = 9;

    /// <summary>The verdict, or null if the case stays undecided.</summary>
    public static StabilityVerdict? Settle(
        StabilityVerdict borderline,
        FormulaSystem rule,
        Interval[] orbit,
        bool isMap
    )
    {
        var slope = isMap ? Math.Sign(borderline.Eigenvalues[0].Real) : 0;
        var seriesAtPoints = Array.ConvertAll(orbit, _ => new List<Interval> { 0 });
        var derivative = rule;
        var factorial = 1.0;
        for (var order = 1; order <= HighestOrder && derivative.Formulas.CanDifferentiate(0); order++)
        {
            Interruption.ThrowIfRequested();
            derivative = rule.With(derivative.Formulas.Jacobian);
            factorial *= order;
            foreach (var (point, series) in orbit.Zip(seriesAtPoints))
            {
                var bounds = derivative.PlainBound([point.Inflated()]);
                if (bounds.Flaws != Flaws.None || !bounds.Values[0].IsBounded)
                {
                    return null;
                }

                series.Add(bounds.Values[0] / factorial);
            }

            var oneTurn = seriesAtPoints.Aggregate((inner, outer) => Composed(outer, inner));
            var judged = slope < 0 ? Composed(oneTurn, oneTurn) : oneTurn;
            var term = judged[order] * factorial;
            if (order > 1 && term.Sign != 0)
            {
                return Settled(borderline, order, term.Middle, Evidence(slope, order, term.Middle, orbit.Length > 1));
            }
        }

        return null;
    }

    private static StabilityVerdict Settled(StabilityVerdict borderline, int order, double value, string evidence)
    {
        if (order % 2 == 1)
        {
            return borderline with { Stability = value < 0 ? Stability.Stable : Stability.Unstable, Cause = evidence };
        }

        var sides = value > 0 ? "attracts from below and repels above" : "attracts from above and repels below";
        return borderline with { Stability = Stability.SemiStable, Cause = $"{evidence}: it {sides}" };
    }

    private static string Evidence(int slope, int order, double value, bool isCycle)
    {
        var f = isCycle ? "g" : "f";
        var name = order switch
        {
            3 when slope < 0 => $"−2{f}‴ − 3{f}″²",
            _ when slope < 0 => $"derivative {order} of {f}({f}(x))",
            2 => $"{f}″",
            3 => $"{f}‴",
            _ => $"derivative {order} of {f}",
        };
        var between = order switch
        {
            2 => "",
            3 when slope < 0 => "",
            3 => $", {f}″ = 0",
            _ => ", the derivatives between are 0",
        };
        var sign = value > 0 ? "> 0" : "< 0";
        var meaning = isCycle ? ", where g is one turn of the cycle" : "";
        return $"{f}′ = {Words.Number(slope)}{between} and {name} = {Words.Number(value)} {sign}{meaning}";
    }

    // Both series lack a constant term, so Horner's rule can drop the high powers as it goes.
    private static List<Interval> Composed(List<Interval> outer, List<Interval> inner)
    {
        var result = new Interval[inner.Count];
        for (var power = outer.Count - 1; power >= 1; power--)
        {
            result[0] += outer[power];
            result = TruncatedProduct(result, inner);
        }

        return [.. result];
    }

    private static Interval[] TruncatedProduct(Interval[] series, List<Interval> withoutConstant)
    {
        var product = new Interval[series.Length];
        for (var power = 0; power < product.Length; power++)
        {
            for (var j = 0; j < power; j++)
            {
                product[power] += series[j] * withoutConstant[power - j];
            }
        }

        return product;
    }
}
