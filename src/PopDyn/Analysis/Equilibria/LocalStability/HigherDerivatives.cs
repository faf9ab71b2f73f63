using PopDyn.Analysis.Equilibria.RootFinding;
using PopDyn.Reporting;
using PopDyn.Symbolic.Intervals;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Equilibria.LocalStability;

/// <summary>
/// Settles a borderline case in one variable by the first term of the Taylor series that is not 0.
/// A slope of −1 is judged by the map applied twice, whose third derivative is −2f‴ − 3f″².
/// </summary>
internal static class HigherDerivatives
{
    private const int HighestOrder = 9;
    private const int LongestFormula = 4000;

    public static StabilityVerdict? Settle(
        StabilityVerdict borderline,
        FormulaSystem rule,
        Interval[] orbit,
        bool isMap
    )
    {
        var slope = !isMap ? 0 : Math.Sign(borderline.Eigenvalues[0].Real);
        var series = Array.ConvertAll(orbit, _ => new List<Interval> { 0 });
        var (derivative, factorial) = (rule, 1.0);
        for (
            var order = 1;
            order <= HighestOrder
                && derivative.Formulas
                    is {
                        Tape.Instructions.Length: <= LongestFormula,
                        Formulas: [{ Depth: < Operation.GreatestDepth / 4 }]
                    };
            order++
        )
        {
            (derivative, factorial) = (rule.With(derivative.Formulas.Jacobian), factorial * order);
            foreach (var (point, terms) in orbit.Zip(series))
            {
                var bounds = derivative.PlainBound([point.Inflated()]);
                if (bounds.Flaws != Flaws.None || !bounds.Values[0].IsBounded)
                {
                    return null;
                }

                terms.Add(bounds.Values[0] / factorial);
            }

            var once = series.Aggregate((inner, outer) => Composed(outer, inner));
            var term = (slope < 0 ? Composed(once, once) : once)[order] * factorial;
            if (order > 1 && term.Sign != 0)
            {
                return Worded(borderline, slope, order, term.Middle, orbit.Length > 1);
            }
        }

        return null;
    }

    private static StabilityVerdict Worded(
        StabilityVerdict borderline,
        int slope,
        int order,
        double value,
        bool isCycle
    )
    {
        var f = isCycle ? "g" : "f";
        var name =
            slope < 0 ? (order == 3 ? $"−2{f}‴ − 3{f}″²" : $"derivative {order} of {f}({f}(x))")
            : order == 2 ? $"{f}″"
            : order == 3 ? $"{f}‴"
            : $"derivative {order} of {f}";
        var between =
            slope < 0 && order == 3 || order == 2 ? ""
            : slope >= 0 && order == 3 ? $", {f}″ = 0"
            : ", the derivatives between are 0";
        var test =
            $"{f}′ = {Words.Number(slope)}{between} and {name} = {Words.Number(value)} {(value > 0 ? '>' : '<')} "
            + $"0{(isCycle ? ", where g is one turn of the cycle" : "")}";
        return order % 2 == 0
            ? borderline with
            {
                Stability = Stability.SemiStable,
                Cause =
                    $"{test}: it attracts from {(value > 0 ? "below" : "above")} and repels "
                    + $"{(value > 0 ? "above" : "below")}",
            }
            : borderline with
            {
                Stability = value < 0 ? Stability.Stable : Stability.Unstable,
                Cause = test,
            };
    }

    // Both series lack a constant term, so Horner's rule can drop the high powers as it goes.
    private static List<Interval> Composed(List<Interval> outer, List<Interval> inner)
    {
        var result = new Interval[inner.Count];
        for (var power = outer.Count - 1; power >= 1; power--)
        {
            result[0] += outer[power];
            result =
            [
                .. result.Select(
                    (_, k) => Enumerable.Range(0, k).Aggregate((Interval)0, (sum, j) => sum + result[j] * inner[k - j])
                ),
            ];
        }

        return [.. result];
    }
}
