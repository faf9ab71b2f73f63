using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using static PopDyn.Tests.Fitting.Cases;

namespace PopDyn.Tests.Fitting;

public sealed class FitInputTests
{
    [Fact]
    public void Names_pair_before_order_and_the_result_shows_the_pairing()
    {
        var (lynx, hare) = (new Variable("Lynx"), new Variable("hare"));
        var fit = new Flow { [lynx] = -C * lynx + D * hare * lynx, [hare] = A * hare - B * hare * lynx }.Fit(
            HareLynx,
            [A, B, C, D]
        );
        Assert.Equal(594.74456, fit.ResidualSumOfSquares, 5e-6);
        Assert.Contains("Lynx to \"lynx\" and hare to \"hare\":", fit.ToString());
        Assert.Contains(
            "x to \"hare\" and y to \"lynx\" (paired by order)",
            LotkaVolterra.Fit(HareLynx, [A]).ToString()
        );
    }

    [Fact]
    public void An_unclear_pairing_is_asked_for()
    {
        Refused("columns: [(x, \"hare\")]", () => Verhulst.Fit(HareLynx, [R]));
        Refused("columns: [(x, \"amount\")]", () => LotkaVolterra.Fit(Yeast, [A]));
        Refused("\"hare\" twice", () => LotkaVolterra.Fit(HareLynx, [A], columns: [(X, "hare"), (Y, "Hare")]));
        Refused("no column called \"fox\"", () => Verhulst.Fit(HareLynx, [R], columns: [(X, "fox")]));
        Refused("startGuess: [(y, 100)]", () => LotkaVolterra.Fit(HareLynx, [A], columns: [(X, "hare")]));
    }

    [Fact]
    public void Log_errors_refuse_a_zero_by_its_column_and_time() =>
        Refused("\"count\" is 0 at time 2003", () =>
            Malthus.Fit(Made(Times(6, 2000), t => Math.Abs(t - 2003)), [R], logErrors: true)
        );

    [Fact]
    public void A_time_between_two_steps_of_a_map_is_refused()
    {
        Refused("1890 falls between", () => Ricker.Fit(Datasets.Series("brazil-census"), [R, K], step: 10));
        Refused("write 1.0 / 12", () => Ricker.Fit(Yeast, [R], step: 0));
        Refused("which is the limit", () => Ricker.Fit(Yeast, [R], step: 1e-6));
    }

    [Fact]
    public void Options_that_make_no_sense_are_refused()
    {
        Refused("no parameter named a", () => Verhulst.Fit(Yeast, [A]));
        Refused("r is named twice", () => Verhulst.Fit(Yeast, [R, R]));
        Refused("x is named twice", () => Verhulst.Fit(Yeast, [R], fixedStart: [(X, 1)], startGuess: [(X, 2)]));
        Refused("K has a bound", () => Verhulst.Fit(Yeast, [R], positive: [K]));
        Refused("both positive and within", () => Verhulst.Fit(Yeast, [R], positive: [R], within: [R.In(-2, -1)]));
        Refused("nothing to estimate", () => Verhulst.Fit(Yeast, [], fixedStart: [(X, 9)]));
        Refused("is for a Map", () => Verhulst.Fit(Yeast, [R], oneStepAhead: true));
        Refused("no start of its own", () => Ricker.Fit(Yeast, [R], fixedStart: [(X, 9)], oneStepAhead: true));
        Refused("no later than the first value", () => Verhulst.Fit(Yeast, [R], from: 3));
        Refused("Every value of \"count\" is missing", () => Verhulst.Fit(Made(Times(5), _ => double.NaN), [R]));
        Refused("Change their unit", () => Verhulst.Fit(Yeast.Scale("amount", 1e150), [R]));
        Refused("up to 20 000 values", () => Verhulst.Fit(Made(Times(20_001), t => t), [R]));
    }
}
