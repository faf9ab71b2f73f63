using PopDyn.Data;
using PopDyn.Dynamics;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Drawings;
using PopDyn.Symbolic;

namespace PopDyn.Notebook.Tests.Figures.Fits;

public sealed class FitFigureTests
{
    private static readonly Variable X = new("x");
    private static readonly Parameter A = new("a", 1);
    private static readonly Flow Steady = new() { [X] = A };

    // The least-squares line is 10 + 2(t − 2000), with residuals 1, −2, 0, 2, −1.
    private static readonly Observations Counts = new(
        "year",
        [2000, 2001, 2002, 2003, 2004],
        ("birds (pairs)", [11, 10, 14, 18, 17])
    );

    [Fact]
    public void A_fit_is_drawn_in_the_calendar_over_its_residuals()
    {
        var figure = Plot.Fit(Steady.Fit(Counts, [A]), until: 2010).ToDrawing();
        var curve = figure.Traces.First();
        Assert.Equal(2010, Values(curve, "x")[^1]);
        Assert.Equal(30, Values(curve, "y")[^1], 1e-4);
        Assert.Equal(
            [1, -2, 0, 2, -1],
            Values(figure.Traces.Single(trace => trace.Panel == 1), "y").Select(value => Math.Round(value, 4) + 0)
        );
        Assert.Equal("birds (pairs)", figure.Panels[0].Layout.Get("yaxis.title.text"));
    }

    [Fact]
    public void A_map_is_drawn_at_its_steps()
    {
        var figure = Plot.Fit(new Map { [X] = X + A }.Fit(Counts, [A], step: 0.5), residuals: false).ToDrawing();
        Assert.Equal(Enumerable.Range(0, 9).Select(step => 2000 + step / 2.0), Values(figure.Traces.First(), "x"));
        Assert.Single(figure.Panels);
    }

    [Fact]
    public void Several_fits_share_one_set_of_points_and_must_share_their_data()
    {
        var (line, growth) = (Steady.Fit(Counts, [A]), new Flow { [X] = A * X }.Fit(Counts, [A], logErrors: true));
        var figure = Plot.Fit(("line", line), ("growth", growth)).ToDrawing();
        Assert.Equal(
            ["line", "growth", "observed"],
            figure.Traces.Where(trace => trace.Panel == 0).Select(trace => trace.Props.Get("name"))
        );
        Assert.Equal(11 - growth[X], Values(figure.Traces.Last(), "y")[0], 1e-5);
        Assert.Throws<ArgumentException>(() => Plot.Fit(("all", line), ("early", Steady.Fit(Counts.Until(2003), [A]))));
    }

    [Fact]
    public void A_forecast_reaches_the_points_held_out()
    {
        var figure = Plot.Forecast(Steady.Fit(Counts.Until(2002), [A]).Forecast(Counts.After(2002))).ToDrawing();
        Assert.Equal(2004, Values(figure.Traces.First(), "x")[^1]);
        Assert.Equal([18, 17], Values(figure.Traces.Single(trace => trace.Props.Get("name") is "held out"), "y"));
    }

    private static double[] Values(FigureItem trace, string axis) => (double[])trace.Props.Get(axis)!;
}
