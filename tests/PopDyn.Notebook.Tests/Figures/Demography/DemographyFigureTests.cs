using Plotly.NET;
using PopDyn.Demography;
using PopDyn.Models;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Demography;
using PopDyn.Notebook.Figures.Engine.Charts;
using PopDyn.Notebook.Figures.Engine.Style;

namespace PopDyn.Notebook.Tests.Figures.Demography;

public class DemographyFigureTests
{
    private static readonly ProjectionMatrix Beetle = StageModels.Beetle;

    [Fact]
    public void Every_arrow_of_the_courses_life_cycles_joins_its_stages_and_has_room_for_its_number() =>
        Assert.All(Catalogue.All.Matrices.Values, matrix =>
        {
            var routes = LifeCycleLayout.Routes(matrix);
            Assert.Equal(matrix.ToArray().Cast<double>().Count(entry => entry > 0), routes.Count);
            Assert.All(routes, route =>
            {
                Assert.NotNull(route.Label);
                Assert.Equal(matrix[route.Transition.To, route.Transition.From], route.Transition.Value);
                Assert.Equal(
                    LifeCycleLayout.Level(route.Transition.From),
                    route.Path[0].Y,
                    LifeCycleLayout.BoxHalfHeight + 0.1
                );
                Assert.Equal(
                    LifeCycleLayout.Level(route.Transition.To),
                    route.Path[^1].Y,
                    LifeCycleLayout.BoxHalfHeight + 0.1
                );
                Assert.All(route.Path, point => Assert.True(Math.Abs(point.X) < LifeCycleLayout.HalfWidth));
            });
        });

    [Fact]
    public void Births_are_dashed_and_names_stay_text()
    {
        Assert.Equal(
            4,
            Plot.LifeCycle(StageModels.Teasel)
                .ToDrawing()
                .Traces.Count(trace => trace.Props.Get("line.dash") is Dash.Dashed)
        );
        Assert.Contains("&lt;b&gt;", Texts(Plot.LifeCycle(new ProjectionMatrix(new double[1, 1], ["<b>"]))));
        Assert.Contains(
            "up to 16",
            Assert.Throws<ArgumentException>(() => Plot.LifeCycle(new ProjectionMatrix(new double[17, 17]))).Message
        );
    }

    [Fact]
    public void A_projection_is_drawn_as_counts_shares_ratios_and_bars()
    {
        var run = Beetle.Project([10, 0, 0], 2);
        Assert.Equal([10, 0, 20], Heights(Plot.Projection(run))[0]);
        Assert.Equal([1, 0, 20 / 21.25], Heights(Plot.StageShares(run))[0]);
        Assert.Equal([0.5, 4.25], Heights(Plot.GrowthRatio(run))[0]);
        Assert.Equal([0, 1, 0], Heights(Plot.StageStructure(run, step: 1))[0]);
        Assert.Equal(0.72, Heights(Plot.StageStructure(run))[1][0], 12);
    }

    [Fact]
    public void Shares_that_never_settle_are_still_drawn_and_say_so()
    {
        Assert.Contains(Texts(Plot.StageShares(StageModels.BreedsOnce.Project([1, 0, 0], 9))), text =>
            text.Contains("cycle every 3 steps")
        );
        Assert.Contains(
            "This matrix has no single stable structure.",
            Texts(Plot.StageShares(new ProjectionMatrix(new double[2, 2]).Project([1, 1], 3)))
        );
    }

    [Fact]
    public void A_heat_map_puts_each_number_where_its_entry_is()
    {
        var label = Plot.Sensitivities(StageModels.RightWhale)
            .ToDrawing()
            .Items.Single(item => item.Props.Get("text") is "0.706");
        Assert.Equal([2.0, 0.0], [label.Props.Get("x"), label.Props.Get("y")]);
        Assert.Contains("0.526", Texts(Plot.Elasticities(StageModels.RightWhale)));
    }

    [Fact]
    public void Survivorship_is_logarithmic_and_leaves_out_the_age_that_nobody_reaches()
    {
        var figure = Plot.Survivorship([("cohort", new LifeTable([100, 10, 1, 0]))], relativeAge: true);
        Assert.Equal("log", figure.ToDrawing().Panels[0].Layout.Get("yaxis.type"));
        Assert.Equal([1, 0.1, 0.01], Heights(figure)[0]);
        Assert.Equal([0, 50, 100], (double[])figure.ToDrawing().Traces.First().Props.Get("x")!);
    }

    [Fact]
    public void Each_figure_works_inside_a_slider()
    {
        Func<ProjectionMatrix, GenericChart>[] figures =
        [
            Plot.LifeCycle,
            Plot.Elasticities,
            Plot.StageStructure,
            matrix => Plot.StageShares(matrix.Project([1, 0, 0], 9)),
        ];
        Assert.All(figures, draw =>
            Assert.DoesNotContain(
                Texts(Plot.Slider("survival", 0.1, 0.9, survival => draw(Beetle.With(1, 0, survival)))),
                text => text.StartsWith("Nothing can be drawn", StringComparison.Ordinal)
            )
        );
    }

    private static double[][] Heights(GenericChart chart) =>
        [.. chart.ToDrawing().Traces.Select(trace => (double[])trace.Props.Get("y")!)];

    private static string[] Texts(GenericChart chart) =>
        [.. chart.ToDrawing().Items.Select(item => item.Props.Get("text")).OfType<string>()];
}
