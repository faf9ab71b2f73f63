using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Analysis.Schemes;

/// <summary>Writes the state after one step of length h as formulas, by each scheme.</summary>
internal sealed class SchemeStep(Flow flow, Expr h)
{
    private readonly Expr[] now = [.. flow.Variables];
    private readonly Expr[] formulas = [.. flow.Equations.Select(equation => equation.Formula)];

    public Expr[] Euler() => Moved(h, Rates(now, 0));

    public Expr[] Trapezoid() => new TrapezoidStep(now, Rates(now, 0), Rates(now, 1), h / 2).Next();

    public Expr[] RungeKutta()
    {
        var first = Rates(now, 0);
        var second = Rates(Moved(h / 2, first), 0.5);
        var third = Rates(Moved(h / 2, second), 0.5);
        var fourth = Rates(Moved(h, third), 1);
        return Moved(h / 6, [.. first.Select((rate, i) => rate + 2 * second[i] + 2 * third[i] + fourth[i])]);
    }

    private Expr[] Moved(Expr time, Expr[] rates) => [.. now.Zip(rates, (value, rate) => value + time * rate)];

    /// <summary>The rates at a state, a share of the way through the step.</summary>
    private Expr[] Rates(Expr[] state, double share)
    {
        var replacements = now.Zip(state).ToDictionary();
        replacements[Clock.Instance] = (Clock.Instance + share) * h;
        return Tree.Substitute(formulas, replacements);
    }
}
