using Plotly.NET;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Figures.Engine.Geometry;
using PopDyn.Notebook.Figures.Engine.Rasters;
using PopDyn.Notebook.Figures.Engine.Style;
using PopDyn.Notebook.Figures.PhasePlanes;
using PopDyn.Stopping;
using static PopDyn.Notebook.Tests.Figures.Specimens;

namespace PopDyn.Notebook.Tests.Figures;

/// <summary>Stop ends a figure, even while it calls a function that knows nothing of Stop.</summary>
public class StopTests
{
    private static GenericChart Dot => Plot.Points([1], [2]);

    [Fact]
    public void A_slider_stops_and_does_not_call_that_a_position_which_cannot_be_drawn()
    {
        Stoppable.AssertStops(() => Plot.Slider("n", Enumerable.Range(0, 200), _ => Slowly(Dot)));
        Stoppable.AssertStops(() => Plot.Slider("r", 0, 1, _ => Slowly(Dot)));
    }

    [Fact]
    public void Regions_stop() =>
        Stoppable.AssertStops(() => Plot.Regions(X.In(0, 1), Y.In(0, 1), (x, y) => Slowly(x < y), count: 20));

    [Fact]
    public void The_graph_of_a_function_stops() => Stoppable.AssertStops(() => Plot.Function(Slowly, 0, 1));

    [Fact]
    public void A_list_that_is_made_as_it_is_read_stops() =>
        Stoppable.AssertStops(() => Plot.Histogram(Enumerable.Range(0, 500).Select(Slowly)));

    [Fact]
    public void Nullclines_stop()
    {
        var view = new Viewport(new(1, 2), new(1, 2));
        Stoppable.AssertStops(() => Nullclines.Of(point => point.X < 1.1 ? Slowly(1.0) : 1, view));
    }

    [Fact]
    public void A_raster_stops() =>
        Stoppable.AssertStops(() =>
            Raster.Categories(new(0, 1), new(0, 1), 1, 500, (_, _) => Slowly(0), [("all", Palette.Ink)])
        );

    [Fact]
    public void A_picture_that_was_stopped_while_it_was_written_is_whole_afterwards()
    {
        var stopped = OrbitDiagram(10);
        using (Interruption.By(new CancellationToken(canceled: true)))
        {
            Assert.Throws<OperationCanceledException>(() => stopped.DataUri());
        }

        Assert.Equal(OrbitDiagram(10).DataUri(), stopped.DataUri());
    }

    [Fact]
    public void A_phase_plane_stops_and_its_model_draws_afterwards()
    {
        Stoppable.AssertStops(() =>
            Plot.Grid(
                6,
                Enumerable
                    .Range(0, 36)
                    .Select(_ =>
                        Plot.Slider("top", 1.1, 2, top => Plot.PhasePlane(Competition, X.In(0, top), Y.In(0, top)))
                    )
            )
        );

        // Each species alone is stable.
        Assert.Equal(2, Plot.PhasePlane(Competition, X.In(0, 1.2), Y.In(0, 1.2)).Called("stable").Length);
    }

    private static T Slowly<T>(T value)
    {
        Thread.Sleep(50);
        return value;
    }
}
